/**
 * The journal records what each top-level statement of each script file did when it ran. After an edit it is replayed:
 * a statement runs again only if its text or one of its inputs has changed, and otherwise its recorded effects are
 * applied. This file has the journal's records; `replay.ts` has the algorithm.
 */
import { pathKey } from '../../../console/files/paths.js';
import type { FieldSnapshot } from '../../../console/runtime/settings.js';
import { VariableTable } from '../../../console/runtime/variables.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import type { Cell } from './load-state.js';
import type { Script } from './script.js';

export const MISSION_FILE = /\.mis$/i;

/** An input of a statement. The statement must run again if `measure` no longer returns `value`. */
export interface Probe {
  readonly kind: 'probe';
  readonly measure: () => unknown;
  readonly value: unknown;
}

export interface Write {
  readonly kind: 'write';
  readonly cell: Cell;
  value: unknown;
}

/** What a declaration said, apart from its children. */
export interface Blueprint {
  readonly name: string;
  readonly fields: FieldSnapshot;
  /** All that cannot be changed in an object that exists, such as its class and its arguments. */
  readonly frame: string;
  /** The frame and the fields, as one text. */
  readonly signature: string;
  /** Declarations with the same key may stand for the same object. */
  readonly matchKey: string;
}

/** An object that a statement made. */
export interface Declaration {
  readonly kind: 'declaration';
  readonly object: SimObject;
  /** The file whose statement made it, in `pathKey` form. */
  readonly fileKey: string;
  /** Undefined for an object that an engine function made, which is never reused. */
  readonly blueprint?: Blueprint;
  /** The object that it was declared inside. */
  readonly parent?: SimObject;
  /** The group that the declaration put it in. */
  home?: SimObject;
  /** What its `onAdd` callbacks did. */
  readonly added: Step;
}

export type Effect = Probe | Write | Declaration | FileRun;

/** When a statement whose text is unchanged may run again. */
export enum Rerun {
  WhenInputsChange,
  /** It acted on the game, as `schedule` does, so a second run would act twice. */
  AfterErrors,
  /** It started a server, a mission or a connection. All that it did is the state of play, and is not recorded. */
  Never,
}

/** One run of a top-level statement, or of the callbacks of an object that such a statement added. */
export class Step {
  /** In the order in which they happened. */
  effects: Effect[] = [];
  /** These undo the effects that are neither writes nor objects. */
  readonly undoActions: (() => void)[] = [];
  /** Objects that engine methods changed in some way that cannot be undone. */
  readonly alteredObjects = new Set<SimObject>();
  /** Sets that it gave or took members. */
  readonly filledSets = new Set<SimObject>();
  readonly errors: string[] = [];
  rerun = Rerun.WhenInputsChange;
  /** For an `if`, the branch that it chose; 0 for other statements; undefined if the statement ended its file. */
  outcome: number | undefined = undefined;
  /** Whether a limit or an assertion stopped it, or a file that it ran. */
  wasStopped = false;
  /** Whether an edit introduced the statement. */
  isEdit = false;

  /** @param shape The statement without its layout and comments. */
  constructor(readonly shape: string = '') {}

  /** This step and the steps of its declarations, without those of the files that it ran. */
  *withCallbacks(): Generator<Step> {
    yield this;
    for (const effect of this.effects) if (effect.kind === 'declaration') yield* effect.added.withCallbacks();
  }

  get hasErrors(): boolean {
    return [...this.withCallbacks()].some(({ errors }) => errors.length > 0);
  }
}

/** One `exec` of a file. */
export class FileRun {
  readonly kind = 'run';
  readonly key: string;
  /** In the order in which they ran. The statements inside an `if` follow it. */
  steps: Step[] = [];
  readonly locals = new VariableTable();
  /** Set when its mod is disabled. The next replay undoes it. */
  isWithdrawn = false;

  /** @param instantGroup The value of `$instantGroup` when the file started. */
  constructor(
    public script: Script,
    readonly instantGroup: SimObject | undefined,
  ) {
    this.key = pathKey(script.source.path);
  }

  get isMission(): boolean {
    return MISSION_FILE.test(this.key);
  }

  /** Whether it is a mission that has ended, which an edit must not bring back. */
  get hasEnded(): boolean {
    if (!this.isMission) return false;
    const made = this.steps.flatMap(({ effects }) => effects.filter((effect) => effect.kind === 'declaration'));
    const isEmptied = made.length > 0 && made.every(({ object }) => !object.isRegistered);
    return isEmptied || this.instantGroup?.isRegistered === false;
  }
}

/** Visits effects in the order in which they happened, with those of callbacks and of nested files. */
export function* walkEffects(
  effects: readonly Effect[],
  enters: (run: FileRun) => boolean = (): boolean => true,
): Generator<Effect> {
  for (const effect of effects) {
    yield effect;
    if (effect.kind === 'declaration') yield* walkEffects(effect.added.effects, enters);
    else if (effect.kind === 'run' && enters(effect))
      for (const step of effect.steps) yield* walkEffects(step.effects, enters);
  }
}

export function runsIn(effects: readonly Effect[]): FileRun[] {
  return [...walkEffects(effects)].filter((effect) => effect.kind === 'run');
}

/** The steps of the runs' statements and of their declarations' callbacks. */
export function stepsOf(runs: readonly FileRun[]): Step[] {
  return runs.flatMap(({ steps }) => steps).flatMap((step) => [...step.withCallbacks()]);
}
