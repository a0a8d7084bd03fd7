/**
 * The server's half of ghosting on one connection.
 *
 * State is never queued. A record only remembers which parts of an object the client lacks, and the object is packed
 * as it is when there is room. A lost packet makes its parts dirty again, unless a later packet has carried them.
 */
import { bitsFor, type BitStream } from './bit-stream.js';
import type { NetConnection } from './net-connection.js';
import { NetEvent } from './net-event.js';
import type { NetObject } from './net-object.js';
import type { DeliveryNote } from './packet-window.js';
import type { Wire } from './wire.js';

export const MAX_GHOSTS = 2 ** 18;
export const EPOCH_BITS = 8;
export const INDEX_WIDTH_BITS = 5;
const REMOVAL_PRIORITY = 10_000;
const EVERYTHING = -1;

export class GhostRecord {
  dirty = EVERYTHING;
  /** The masks of its updates that are under way, oldest first. */
  readonly inFlight: number[] = [];
  /** Whether the client is known to have the ghost. */
  isConfirmed = false;
  wasSent = false;
  /** Whether it stays in scope wherever the camera is. */
  isPinned = false;
  /** The last scoping pass that found it. */
  seenIn = 0;
  skips = 0;
  priority = 0;

  /** @param object Undefined once the ghost is to be removed. */
  constructor(
    readonly sender: GhostSender,
    readonly index: number,
    public object: NetObject | undefined,
  ) {}
}

/** Tells the client how many objects it gets before the mission starts. */
export class GhostingStartEvent extends NetEvent {
  constructor(
    private epoch: number = 0,
    private count: number = 0,
  ) {
    super();
  }

  replicate(wire: Wire): void {
    this.epoch = wire.int(this.epoch, EPOCH_BITS);
    this.count = wire.count(this.count);
  }

  process(connection: NetConnection): void {
    connection.ghostReceiver.expect(this.count);
  }

  override onDelivered(connection: NetConnection): void {
    connection.ghostSender.startLoading(this.epoch);
  }
}

export class GhostSender {
  phase: 'off' | 'announcing' | 'loading' | 'active' = 'off';
  /** Changes when ghosting is reset. A client that sees a new one drops all of its ghosts. */
  private epoch = 0;
  private records: (GhostRecord | undefined)[] = [];
  private freeIndices: number[] = [];
  private readonly dirty = new Set<GhostRecord>();
  private readonly unpinned = new Set<GhostRecord>();
  /** What the client must have before loading is over. */
  private readonly awaited = new Set<GhostRecord>();
  private pass = 0;

  constructor(private readonly connection: NetConnection) {}

  get count(): number {
    return this.records.length - this.freeIndices.length;
  }

  objectAt(index: number): NetObject | undefined {
    return this.records[index]?.object;
  }

  /** -1 until the client is known to have the ghost. */
  indexOf(object: NetObject): number {
    const record = object.ghostRecords.get(this.connection);
    return record?.isConfirmed ? record.index : -1;
  }

  activate(scopeAlways: Iterable<NetObject>): void {
    if (this.phase !== 'off') return;
    this.phase = 'announcing';
    for (const object of scopeAlways) this.pin(object);
    for (const record of this.dirty) this.awaited.add(record);
    this.connection.postEvent(new GhostingStartEvent(this.epoch, this.awaited.size));
  }

  startLoading(epoch: number): void {
    if (epoch === this.epoch && this.phase === 'announcing') this.phase = 'loading';
  }

  reset(): void {
    for (const record of this.records) record?.object?.ghostRecords.delete(this.connection);
    for (const set of [this.dirty, this.unpinned, this.awaited]) set.clear();
    this.records = [];
    this.freeIndices = [];
    this.epoch = (this.epoch + 1) % 2 ** EPOCH_BITS;
    this.phase = 'off';
  }

  /** Puts an object in scope for the next packet. */
  keepInScope(object: NetObject): GhostRecord | undefined {
    const record = object.ghostRecords.get(this.connection) ?? this.createRecord(object);
    if (record) record.seenIn = this.pass + 1;
    return record;
  }

  pin(object: NetObject): void {
    const record = this.keepInScope(object);
    if (!record) return;
    record.isPinned = true;
    this.unpinned.delete(record);
  }

  unpin(object: NetObject): void {
    const record = object.ghostRecords.get(this.connection);
    if (!record) return;
    record.isPinned = false;
    this.unpinned.add(record);
  }

  markDirty(record: GhostRecord, mask: number): void {
    if (record.dirty === 0 && mask !== 0) this.dirty.add(record);
    record.dirty |= mask;
  }

  /** Has the client delete the ghost. Its index is free once that is known to have happened. */
  withdraw(record: GhostRecord): void {
    record.object?.ghostRecords.delete(this.connection);
    record.object = undefined;
    this.unpinned.delete(record);
    this.awaited.delete(record);
    if (record.wasSent) this.markDirty(record, EVERYTHING);
    else this.free(record);
  }

  /** Writes updates, most important first, until the stream has passed `budget` bytes. */
  write(stream: BitStream, budget: number, notes: DeliveryNote[]): void {
    stream.writeInt(this.epoch, EPOCH_BITS);
    if (this.phase === 'active') this.updateScope();
    const queue = this.phase === 'loading' || this.phase === 'active' ? this.prioritize() : [];
    if (!stream.writeFlag(queue.length > 0)) return;

    const indexBits = bitsFor(this.records.length - 1);
    stream.writeInt(indexBits, INDEX_WIDTH_BITS);
    const sent: GhostRecord[] = [];
    for (const record of queue) {
      if (sent.length > 0 && stream.byteLength >= budget) break;
      stream.writeFlag(true);
      stream.writeInt(record.index, indexBits);
      this.writeUpdate(stream, record);
      sent.push(record);
    }
    stream.writeFlag(false);
    notes.push((wasDelivered) => {
      for (const record of sent) if (this.records[record.index] === record) this.settle(record, wasDelivered);
    });
  }

  /** Ends the loading phase if the client has all that it was promised. Returns whether it did. */
  finishLoading(): boolean {
    if (this.phase !== 'loading' || this.awaited.size > 0) return false;
    this.phase = 'active';
    return true;
  }

  private createRecord(object: NetObject): GhostRecord | undefined {
    if (!object.isRegistered || object.isBeingDeleted || !object.isGhostedTo(this.connection)) return undefined;
    if (this.count >= MAX_GHOSTS) {
      this.connection.complain(`more than ${MAX_GHOSTS} objects are in scope, and the rest are not sent`);
      return undefined;
    }
    const record = new GhostRecord(this, this.freeIndices.pop() ?? this.records.length, object);
    this.records[record.index] = record;
    object.ghostRecords.set(this.connection, record);
    this.dirty.add(record);
    this.unpinned.add(record);
    return record;
  }

  private free(record: GhostRecord): void {
    this.dirty.delete(record);
    this.records[record.index] = undefined;
    this.freeIndices.push(record.index);
  }

  private updateScope(): void {
    this.connection.findObjectsInScope?.(this);
    this.pass++;
    for (const record of this.unpinned) if (record.seenIn < this.pass) this.withdraw(record);
  }

  private prioritize(): GhostRecord[] {
    const queue: GhostRecord[] = [];
    for (const record of this.dirty) {
      const { object } = record;
      if (object && !record.isConfirmed && !object.isReadyFor(this.connection)) continue;
      if (object && this.phase === 'loading' && !this.awaited.has(record)) continue;
      record.priority = object?.getUpdatePriority(this.connection, ++record.skips) ?? REMOVAL_PRIORITY;
      queue.push(record);
    }
    return queue.sort((a, b) => b.priority - a.priority);
  }

  /** Until a creation is confirmed, every update is a whole one, so that the client can start from any of them. */
  private writeUpdate(stream: BitStream, record: GhostRecord): void {
    const { object, isConfirmed } = record;
    const mask = isConfirmed ? record.dirty : EVERYTHING;
    this.dirty.delete(record);
    record.dirty = record.skips = 0;
    record.wasSent = true;
    if (stream.writeFlag(!object || !isConfirmed))
      this.connection.network.classes.writeGhostClass(stream, object?.classInfo);
    const postponed = object?.packUpdate(this.connection, mask, stream) ?? 0;
    // A removal goes by the mask 0, which no update has.
    record.inFlight.push(object ? mask : 0);
    this.markDirty(record, postponed);
  }

  private settle(record: GhostRecord, wasDelivered: boolean): void {
    const mask = record.inFlight.shift() ?? 0;
    if (mask === 0) {
      if (wasDelivered) this.free(record);
      else this.markDirty(record, EVERYTHING);
    } else if (wasDelivered) {
      record.isConfirmed = true;
      this.awaited.delete(record);
    } else if (record.object) {
      this.markDirty(
        record,
        record.inFlight.reduce((lost, later) => lost & ~later, mask),
      );
    }
  }
}
