import { CleanupRegistry } from '../../../console/runtime/cleanup-registry.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { SimDataBlock } from '../../../console/sim/sim-datablock.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import { GuiCanvas } from '../../../gui/canvas/canvas.js';
import { NetObject } from '../../../net/ghosts/net-object.js';
import { GameBaseData } from '../../game/game-base.js';
import { Rerun, type Declaration, type FileRun, type Step } from './journal.js';
import type { Recorder } from './recorder.js';
import { takeGuests, takePlace, takeSets } from './takeover.js';

/**
 * What discarded steps leave behind. A statement that runs in their place may reuse their objects and their runs of
 * files. The rest is deleted when the replay ends.
 */
export class Leftovers {
  /** Objects that a replay has not reached. Scripts cannot find them by name, as they could not after a restart. */
  readonly hidden = new Set<SimObject>();
  /** Objects that must be made anew, since a discarded step changed them in a way that cannot be undone. */
  readonly spoiled = new Set<SimObject>();
  /** Runs of files whose `exec` is gone. */
  readonly spareRuns: FileRun[] = [];
  /** Runs of files that a discarded step started for play, such as the mission. They stay in force. */
  readonly playRuns: FileRun[] = [];

  /** For each object, the steps that changed its contents and that the replay has not reached. */
  private readonly stepsAhead = new Map<SimObject, Set<Step>>();
  private readonly spare = new Set<Declaration>();
  private readonly byMatchKey = new Map<string, Declaration[]>();
  private replaced: (readonly [old: Declaration, successor: Declaration])[] = [];

  constructor(
    private readonly console: ScriptConsole,
    private readonly recorder: Recorder,
  ) {}

  get objects(): SimObject[] {
    return Array.from(this.spare, ({ object }) => object);
  }

  /** Call it as a replay starts, with every step of the journal. */
  expect(steps: readonly Step[]): void {
    for (const step of steps) {
      for (const object of [...step.alteredObjects, ...step.filledSets])
        this.stepsAhead.set(object, (this.stepsAhead.get(object) ?? new Set()).add(step));
    }
  }

  /** The replay has reached a step. */
  pass(step: Step): void {
    for (const object of [...step.alteredObjects, ...step.filledSets]) this.stepsAhead.get(object)?.delete(step);
  }

  /** A statement calls an engine method of an object, whose contents cannot be rewound to what it should see. */
  noteUse(object: SimObject, isReading: boolean): void {
    const isAhead = [...(this.stepsAhead.get(object) ?? [])].some(
      (step) => isReading || step.alteredObjects.has(object),
    );
    if (isAhead && this.canRemake(object)) this.spoiled.add(object);
  }

  /** Undoes what a step did, apart from its writes, which the replay has rewound. */
  discard(step: Step): void {
    this.pass(step);
    this.recorder.suspended(() => {
      for (const undo of step.undoActions.splice(0).reverse()) undo();
    });
    for (const object of step.alteredObjects) if (this.canRemake(object)) this.spoiled.add(object);
    for (const effect of step.effects) {
      if (effect.kind === 'run') (step.rerun === Rerun.Never ? this.playRuns : this.spareRuns).push(effect);
      else if (effect.kind === 'declaration') this.offer(effect);
    }
  }

  /** Takes the oldest spare declaration with that key. */
  take(matchKey: string): Declaration | undefined {
    const found = this.byMatchKey.get(matchKey)?.shift();
    if (found) this.spare.delete(found);
    return found;
  }

  /** Makes a declaration spare. */
  offer(declaration: Declaration): void {
    this.spare.add(declaration);
    const key = declaration.blueprint?.matchKey;
    if (key === undefined) {
      // Such as a clone, whose successor must find the same name free.
      if (declaration.object.isRegistered) declaration.object.name = '';
      return;
    }
    const namesakes = this.byMatchKey.get(key) ?? [];
    namesakes.push(declaration);
    this.byMatchKey.set(key, namesakes);
  }

  /** Notes that a new object takes the place of one that `take` has returned. */
  replace(old: Declaration, successor: Declaration): void {
    this.replaced.push([old, successor]);
  }

  /**
   * Deletes the spare objects, and those that have been replaced.
   * @param faultyFiles Their spare objects stay until the next replay, so that a mistake destroys nothing.
   */
  sweep(faultyFiles: ReadonlySet<string>): void {
    const replaced = this.replaced.splice(0);
    const doomed = replaced.map(([old]) => old);
    const kept: Declaration[] = [];
    // Discarding a declaration's callbacks may add to the set.
    for (const declaration of this.spare) {
      if (faultyFiles.has(declaration.fileKey)) kept.push(declaration);
      else if (!(declaration.object instanceof SimDataBlock)) this.discard(declaration.added);
      if (!faultyFiles.has(declaration.fileKey)) doomed.push(declaration);
    }
    const outgoing = new Set([...doomed, ...kept].map(({ object }) => object));
    const pairs = replaced.filter(([old, successor]) => old.object.isRegistered && successor.object.isRegistered);
    for (const [{ object }, successor] of pairs.toReversed())
      takeGuests(object, successor.object, (member) => member.declaredIn !== undefined && !outgoing.has(member));
    for (const [old, successor] of pairs) handOver(old, successor);

    this.delete(doomed.filter(({ object }) => !(object instanceof GameBaseData)));
    const blocks = doomed.filter(({ object }) => object instanceof GameBaseData);
    const inUse = blocks.filter(({ object }) => object instanceof GameBaseData && object.users.size > 0);
    this.delete(blocks.filter((block) => !inUse.includes(block)));
    // Deleting such a datablock would delete the players who use it.
    for (const { object } of inUse) object.name = '';

    this.stepsAhead.clear();
    this.spare.clear();
    this.byMatchKey.clear();
    for (const declaration of [...kept, ...inUse]) if (declaration.object.isRegistered) this.offer(declaration);
    for (const object of outgoing) this.spoiled.delete(object);
  }

  private delete(declarations: readonly Declaration[]): void {
    const objects = declarations.map(({ object }) => object).reverse();
    for (const object of objects) this.recorder.declarations.delete(object);
    this.console.service(CleanupRegistry).delete(objects.filter(({ isRegistered }) => isRegistered));
  }

  /** The state of scene objects, and all that refers to a datablock or to the canvas, belongs to play. */
  private canRemake(object: SimObject): boolean {
    const isShared = object instanceof NetObject || object instanceof SimDataBlock || object instanceof GuiCanvas;
    return this.recorder.declarations.has(object) && (!isShared || !object.isRegistered);
  }
}

/** Passes on what play has done to an object: where it is, the sets that it has joined, and the fields that it has got. */
function handOver({ object: old, blueprint, home, parent }: Declaration, { object: successor }: Declaration): void {
  for (const { name, value } of old.dynamicFields.list()) {
    const wasDeclared = blueprint?.fields.has(name.toLowerCase());
    if (!wasDeclared && successor.getField(name) === '') successor.setField(name, value);
  }
  takeSets(old, successor, parent);
  if (old.group !== home) takePlace(old, successor);
}
