/** What the process list needs of an object. */
export interface Tickable {
  readonly isRegistered: boolean;
  readonly needsTick: boolean;
  readonly ticksAfterPhysics: boolean;
  /** The object that must be ticked before it. */
  readonly afterObject: Tickable | undefined;
  /** Set by the list, so that nothing is ticked twice. */
  lastTick: number;
  processTick(): void;
}

/** The objects that have something to do each tick. Idle objects leave the list, and cost nothing. */
export class ProcessList {
  private readonly awake = new Set<Tickable>();
  private tickNumber = 0;

  get size(): number {
    return this.awake.size;
  }

  add(object: Tickable): void {
    this.awake.add(object);
  }

  remove(object: Tickable): void {
    this.awake.delete(object);
  }

  /**
   * Ticks platforms, then steps physics, then ticks the players that may stand on them. An object that wakes during a
   * tick is first ticked in the next, so objects that keep creating others cannot make a tick endless.
   */
  tick(stepPhysics: () => void): void {
    this.tickNumber++;
    const objects = [...this.awake];
    for (const object of objects) if (!followsPhysics(object)) this.process(object);
    stepPhysics();
    for (const object of objects) this.process(object);
  }

  private process(object: Tickable): void {
    if (object.lastTick === this.tickNumber) return;
    object.lastTick = this.tickNumber;
    if (object.afterObject?.isRegistered) this.process(object.afterObject);
    if (!this.awake.has(object)) return;
    object.processTick();
    if (!object.needsTick) this.awake.delete(object);
  }
}

function followsPhysics(object: Tickable): boolean {
  return object.ticksAfterPhysics || (object.afterObject?.isRegistered === true && followsPhysics(object.afterObject));
}
