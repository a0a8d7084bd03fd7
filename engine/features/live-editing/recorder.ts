import { Signal } from '../../../console/base/signal.js';
import { toText, type Value } from '../../../console/base/value.js';
import { crc32 } from '../../../console/files/crc.js';
import { encodeText } from '../../../console/files/text-encoding.js';
import { isSameValue, type Setting } from '../../../console/runtime/overrides.js';
import { FieldSetting } from '../../../console/runtime/settings.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import { Rerun, walkEffects, type Declaration, type Effect, type Step, type Write } from './journal.js';
import { LoadState, type Cell } from './load-state.js';

/** A step that is running. */
interface OpenStep {
  readonly step: Step;
  readonly fileKey: string;
  /** For a declaration's callbacks, the statement that holds the declaration. */
  readonly statement?: OpenStep;
  /** What it has probed or written. Later reads of these tell nothing new. */
  readonly known: Set<unknown>;
  /** Its writes since its last effect of another kind, which are merged: a loop may write one cell a million times. */
  readonly writes: Map<Cell, Write>;
  readonly mark: number;
}

/** Adds what scripts read, write and make to the step that is running. */
export class Recorder {
  readonly state = new LoadState();
  /** The declaration that each recorded object has now. */
  readonly declarations = new WeakMap<SimObject, Declaration>();
  /** Fires for each error of a statement that has turned out to start play, and so will never run again. */
  readonly errorReleased = new Signal<[text: string]>();
  /** Set while scripts run whose effects belong to no step. */
  isSuspended = false;
  /** Rises with each effect that can be undone. */
  effectCount = 0;
  private open: OpenStep | undefined = undefined;

  /** The running step, even one that has started play. */
  get step(): Step | undefined {
    return this.isSuspended ? undefined : this.open?.step;
  }

  get isRecording(): boolean {
    return this.step !== undefined && (this.open?.statement ?? this.open)?.step.rerun !== Rerun.Never;
  }

  get fileKey(): string {
    return this.open?.fileKey ?? '';
  }

  /** Runs a top-level statement of a file. */
  recordStatement<Result>(step: Step, fileKey: string, work: () => Result): Result {
    return this.within({ step, fileKey, known: new Set(), writes: new Map(), mark: this.state.mark() }, work);
  }

  /** Runs the callbacks of an object that the running step adds. */
  recordCallbacks<Result>(step: Step, work: () => Result): Result {
    const { fileKey, open, state } = this;
    const statement = open?.statement ?? open;
    return this.within({ step, fileKey, statement, known: new Set(), writes: new Map(), mark: state.mark() }, work);
  }

  suspended<Result>(work: () => Result): Result {
    const wasSuspended = this.isSuspended;
    this.isSuspended = true;
    try {
      return work();
    } finally {
      this.isSuspended = wasSuspended;
    }
  }

  /** Adds a declaration or a nested file to the running step. */
  addNested(effect: Effect): void {
    this.open?.writes.clear();
    this.step?.effects.push(effect);
    if (effect.kind === 'declaration') this.declarations.set(effect.object, effect);
  }

  addUndo(undo: () => void): void {
    this.step?.undoActions.push(undo);
    this.effectCount++;
  }

  /** Records an input, once for each `key`. */
  probe(key: unknown, measure: () => unknown): void {
    const { open } = this;
    if (!open || !this.isRecording || open.known.has(key)) return;
    open.known.add(key);
    open.writes.clear();
    open.step.effects.push({ kind: 'probe', measure, value: measure() });
  }

  probeSetting(setting: Setting<unknown>): void {
    if (!this.isRecording) return;
    const { state, declarations } = this;
    const cell = state.cellOf(setting);
    const declared = (): Value | undefined =>
      setting instanceof FieldSetting
        ? declarations.get(setting.holder)?.blueprint?.fields.get(setting.key)?.value
        : undefined;
    this.probe(cell, () => (state.has(cell) ? state.get(cell) : declared()));
  }

  /** The input is which object has the name, and what that object contains. */
  probeName(key: string): void {
    if (!this.isRecording) return;
    const cell = this.state.markerOf(this, key);
    this.probe(cell, () => {
      const object = this.state.get(cell) as SimObject | undefined;
      return object && `${object.id} ${this.contentsOf(object)}`;
    });
  }

  /** The input is every field of an object, and what it contains. */
  probeObject(object: SimObject): void {
    const { state } = this;
    this.probe(object, () => {
      const fields = state.writtenCellsOf(object).filter(({ setting }) => setting instanceof FieldSetting);
      const written = fields.map((cell) => `${cell.setting.key}=${toText(state.get(cell) as Value)}`).sort();
      return [this.declarations.get(object)?.blueprint?.signature, this.contentsOf(object), ...written].join('\n');
    });
  }

  /** Records that a setting has changed from `previous`. */
  write(setting: Setting<unknown>, previous: unknown, value: unknown = setting.read()): void {
    if (!this.isRecording) return;
    const cell = this.state.cellOf(setting);
    if (!this.state.has(cell)) cell.base = previous;
    this.writeCell(cell, value);
    this.effectCount++;
  }

  writeName(object: SimObject): void {
    if (object.name) this.writeCell(this.state.markerOf(this, object.name.toLowerCase()), object);
  }

  /** A checksum of what an object holds apart from its fields: its members, and what engine methods have put in it. */
  contentsOf(object: SimObject): number {
    return Number(this.state.get(this.state.markerOf(object, 'contents')) ?? 0);
  }

  /** Mixes a description of a change into an object's `contentsOf`. */
  writeContents(object: SimObject, change: string): void {
    const checksum = crc32(encodeText(`${this.contentsOf(object)} ${change}`));
    this.writeCell(this.state.markerOf(object, 'contents'), checksum);
  }

  /** The running statement has acted on the game. */
  noteAction(): void {
    const { open } = this;
    if (open && !open.statement && this.isRecording) open.step.rerun = Rerun.AfterErrors;
  }

  /** The running statement has started play. Of its effects, only the files that it runs stay in the journal. */
  notePlayStarted(): void {
    const { open, state } = this;
    if (!open || open.statement || !this.isRecording) return;
    const { step } = open;
    for (const effect of step.effects) if (effect.kind === 'declaration') this.declarations.delete(effect.object);
    step.rerun = Rerun.Never;
    step.effects = step.effects.filter(({ kind }) => kind === 'run');
    step.undoActions.length = 0;
    for (const text of step.errors.splice(0)) this.errorReleased.emit(text);
    step.alteredObjects.clear();
    step.filledSets.clear();
    state.rollBack(open.mark);
    this.noteWrites(step.effects);
  }

  /** Notes the values that recorded effects wrote, without writing them again. */
  noteWrites(effects: readonly Effect[]): void {
    for (const effect of walkEffects(effects)) if (effect.kind === 'write') this.state.set(effect.cell, effect.value);
  }

  /**
   * Whether a step would read anything different if it ran now. Inputs after a nested file do not count, since that
   * file has not been replayed yet.
   */
  hasNewInputs(step: Step): boolean {
    const mark = this.state.mark();
    try {
      for (const effect of walkEffects(step.effects)) {
        if (effect.kind === 'run') break;
        if (effect.kind === 'write') this.state.set(effect.cell, effect.value);
        else if (effect.kind === 'probe' && !isSameValue(effect.measure(), effect.value)) return true;
      }
      return false;
    } finally {
      this.state.rollBack(mark);
    }
  }

  private writeCell(cell: Cell, value: unknown): void {
    const { open } = this;
    if (!open || !this.isRecording) return;
    const write = open.writes.get(cell) ?? { kind: 'write', cell, value };
    if (!open.writes.has(cell)) open.step.effects.push(write);
    write.value = value;
    open.writes.set(cell, write);
    open.known.add(cell);
    this.state.set(cell, value);
  }

  private within<Result>(open: OpenStep, work: () => Result): Result {
    const outer = this.open;
    this.open = open;
    try {
      return work();
    } finally {
      this.open = outer;
    }
  }
}
