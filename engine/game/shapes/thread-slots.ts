import type { Wire } from '../../../net/wire/wire.js';
import type { Sequence } from '../../assets/sequence.js';
import { Thread } from '../../assets/thread.js';
import { checkRange } from '../../math/limits.js';
import { DamageState, type Health } from './health.js';
import type { PartOwner } from './part-owner.js';
import { ShapeMask } from './shape-mask.js';

const THREAD_SLOTS = 4;
/** The threads below this are the class's own animation, which scripts' threads override. */
const FIRST_SCRIPT_THREAD = 2;
const DAMAGE_THREAD = FIRST_SCRIPT_THREAD + THREAD_SLOTS;
const HULK_THREAD = DAMAGE_THREAD + 1;
/** From here on, a class can add sequences on top of all others. */
export const FIRST_OVERLAY_THREAD = HULK_THREAD + 1;

export interface ThreadOwner extends PartOwner {
  readonly health: Health;
}

/** The sequences that scripts play on a shape. */
export class ThreadSlots {
  /** The slots whose end has not been reported yet. */
  private readonly awaited = new Set<number>();

  constructor(private readonly owner: ThreadOwner) {}

  /** A tick is needed to report the end of a sequence, or to move riders on animated nodes. */
  get needsTick(): boolean {
    const { instance, riders } = this.owner;
    return (
      this.awaited.size > 0 || (riders.length > 0 && instance.threads.some((thread) => thread?.isPaused === false))
    );
  }

  /** @throws ScriptError */
  at(slot: number): Thread | undefined {
    return this.owner.instance.threads[FIRST_SCRIPT_THREAD + checkRange('a thread slot', slot, 0, THREAD_SLOTS - 1)];
  }

  /** @throws ScriptError */
  start(slot: number, name: string): void {
    const { world } = this.owner;
    const speed = this.at(slot)?.speed ?? 1;
    const thread = Object.assign(new Thread(name, world.time), { speed });
    if (speed < 0) thread.seek(1, world.time);
    this.set(slot, thread);
  }

  /** Returns false if the slot is empty. */
  change(slot: number, change: (thread: Thread, time: number) => void): boolean {
    const thread = this.at(slot);
    const { time } = this.owner.world;
    if (!thread) return false;
    thread.settle(time, this.sequenceOf(thread));
    change(thread, time);
    this.set(slot, thread);
    return true;
  }

  set(slot: number, thread: Thread | undefined): void {
    const { owner } = this;
    owner.instance.threads[FIRST_SCRIPT_THREAD + slot] = thread;
    this.awaited.add(slot);
    owner.setMaskBits(ShapeMask.Threads);
    owner.wake();
  }

  showDamage(): void {
    const { rules, health, data, instance } = this.owner;
    if (!rules.showsDamage || !instance.shape) return;
    const isDestroyed = health.state === DamageState.Destroyed;
    const share = isDestroyed ? 0 : Math.min(health.damage / data.destroyedLevel, 1) || 0;
    if (instance.shape.findSequence('damage')) instance.threads[DAMAGE_THREAD] = new Thread('damage', 0).hold(share);
    if (instance.shape.findSequence('visibility'))
      instance.threads[HULK_THREAD] = new Thread('visibility', 0).hold(Number(isDestroyed));
  }

  tick(): void {
    const { owner } = this;
    owner.moveRiders(false);
    for (const slot of owner.instance.isLoading ? [] : [...this.awaited]) {
      const thread = this.at(slot);
      const sequence = thread && this.sequenceOf(thread);
      const hasEnded = sequence !== undefined && thread?.hasEnded(owner.world.time, sequence);
      if (!sequence || sequence.isCyclic || thread.isPaused || hasEnded) this.awaited.delete(slot);
      if (hasEnded && !thread?.isPaused) owner.callbacks?.onEndSequenceCallback(owner, slot, sequence.name);
    }
  }

  replicate(wire: Wire): void {
    const { instance, world } = this.owner;
    for (let slot = 0; slot < THREAD_SLOTS; slot++) {
      const thread = wire.flag(this.at(slot) !== undefined) ? (this.at(slot) ?? new Thread('', world.time)) : undefined;
      thread?.replicate(wire, world.time);
      if (thread ?? this.at(slot)) instance.threads[FIRST_SCRIPT_THREAD + slot] = thread;
    }
  }

  private sequenceOf({ sequenceName }: Thread): Sequence | undefined {
    return this.owner.instance.shape?.findSequence(sequenceName);
  }
}
