/**
 * The server's half of ghosting on one connection.
 *
 * State is never queued. A record only remembers which parts of an object the client lacks, and the object is packed
 * as it is when there is room. A lost packet makes its parts dirty again, unless a later packet has carried them.
 */
import { bitsFor, type BitStream } from './bit-stream.js';
import { EVERYTHING, GhostRecord } from './ghost-record.js';
import { EPOCH_BITS, GhostingStartEvent } from './ghosting-start.js';
import type { NetConnection } from './net-connection.js';
import { NetMask } from './net-mask.js';
import type { NetObject } from './net-object.js';
import type { DeliveryNote } from './packet-window.js';
import { UpdateQueue, waitFor } from './update-queue.js';

export const MAX_GHOSTS = 2 ** 18;
export const INDEX_WIDTH_BITS = 5;
/** A removal goes by this mask, which no update has. */
const REMOVAL = 0;

/** The updates in one packet. It is used again once the packet's fate is known. */
class Manifest {
  packet = 0;
  count = 0;
  readonly records: (GhostRecord | undefined)[] = [];
  readonly masks: number[] = [];
  readonly stamps: number[] = [];
}

export class GhostSender {
  phase: 'off' | 'announcing' | 'loading' | 'active' = 'off';
  /** The record whose object is being packed. */
  current: GhostRecord | undefined;
  /** Changes when ghosting is reset. A client that sees a new one drops all of its ghosts. */
  private epoch = 0;
  private records: (GhostRecord | undefined)[] = [];
  private freeIndices: number[] = [];
  private queue = new UpdateQueue();
  /** What the client must have before loading is over. */
  private readonly awaited = new Set<GhostRecord>();
  /** The others stay in scope wherever the camera is. */
  private readonly unpinned = new Set<GhostRecord>();
  private readonly spareManifests: Manifest[] = [];
  private pass = 0;
  private packets = 0;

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
    for (const record of this.records) if (record) this.awaited.add(record);
    this.connection.postEvent(new GhostingStartEvent(this.epoch, this.awaited.size));
  }

  startLoading(epoch: number): void {
    if (epoch === this.epoch && this.phase === 'announcing') this.phase = 'loading';
  }

  /** Ends the loading phase if the client has all that it was promised. Returns whether it did. */
  finishLoading(): boolean {
    if (this.phase !== 'loading' || this.awaited.size > 0) return false;
    this.phase = 'active';
    return true;
  }

  reset(): void {
    for (const record of this.records) if (record) this.detach(record);
    this.records = [];
    this.freeIndices = [];
    this.queue = new UpdateQueue();
    this.epoch = (this.epoch + 1) % 2 ** EPOCH_BITS;
    this.phase = 'off';
  }

  /** Keeps an object in scope past the next `dropUnseen`, and looks at its priority again. */
  keepInScope(object: NetObject): GhostRecord | undefined {
    const known = object.ghostRecords.get(this.connection);
    const record = known ?? this.createRecord(object);
    if (!record) return undefined;
    record.seenIn = this.pass + 1;
    record.wait = waitFor(object.getUpdatePriority(this.connection), record.index);
    if (!known) this.queue.add(record);
    return record;
  }

  /** Takes out of scope whatever is not pinned, and has not been kept since the last call. */
  dropUnseen(): void {
    this.pass++;
    for (const record of this.unpinned) if (record.seenIn < this.pass) this.withdraw(record);
  }

  pin(object: NetObject): void {
    const record = this.keepInScope(object);
    if (record) this.unpinned.delete(record);
  }

  unpin(object: NetObject): void {
    const record = object.ghostRecords.get(this.connection);
    if (record) this.unpinned.add(record);
  }

  /** Has the client delete the ghost. Its index is free once that is known to have happened. */
  withdraw(record: GhostRecord): void {
    this.detach(record);
    record.wait = 1;
    if (!record.isQueued) this.queue.add(record);
  }

  /** Writes updates, most important first, until the stream has passed `budget` bytes. One always goes. */
  write(stream: BitStream, budget: number, notes: DeliveryNote[]): void {
    const { queue } = this;
    stream.writeInt(this.epoch, EPOCH_BITS);
    if (!stream.writeFlag(queue.size > 0 && (this.phase === 'loading' || this.phase === 'active'))) return;
    const indexBits = bitsFor(this.records.length - 1);
    stream.writeInt(indexBits, INDEX_WIDTH_BITS);

    const manifest = this.spareManifests.pop() ?? new Manifest();
    manifest.packet = ++this.packets;
    const later: GhostRecord[] = [];
    // Packing one object can queue another, or itself again, and that must not go on for ever.
    for (let turns = queue.size; turns > 0 && (manifest.count === 0 || stream.byteLength < budget); turns--) {
      const record = queue.take();
      if (!record) break;
      const { object } = record;
      if (!object && record.lastPacket === 0) this.free(record);
      else if (object && !record.isConfirmed && !this.mayIntroduce(record, object)) later.push(record);
      else if (this.writeUpdate(stream, record, indexBits, manifest)) later.push(record);
    }
    for (const record of later) queue.add(record);
    stream.writeFlag(false);
    this.connection.network.traffic.updatesSent += manifest.count;
    notes.push((wasDelivered) => this.settle(manifest, wasDelivered));
  }

  private createRecord(object: NetObject): GhostRecord | undefined {
    if (!object.isRegistered || object.isBeingDeleted || !object.isGhostedTo(this.connection)) return undefined;
    if (this.count >= MAX_GHOSTS) {
      this.connection.complain(`more than ${MAX_GHOSTS} objects are in scope, and the rest are not sent`);
      return undefined;
    }
    const record = new GhostRecord(this.queue, this.freeIndices.pop() ?? this.records.length, object);
    this.records[record.index] = record;
    object.ghostRecords.set(this.connection, record);
    this.unpinned.add(record);
    return record;
  }

  private detach(record: GhostRecord): void {
    if (!record.isQueued) record.object?.changes.release(record);
    record.object?.ghostRecords.delete(this.connection);
    record.object = undefined;
    this.unpinned.delete(record);
    this.awaited.delete(record);
  }

  private free(record: GhostRecord): void {
    this.records[record.index] = undefined;
    this.freeIndices.push(record.index);
  }

  private mayIntroduce(record: GhostRecord, object: NetObject): boolean {
    return (this.phase === 'active' || this.awaited.has(record)) && object.isReadyFor(this.connection);
  }

  /**
   * Until a creation is confirmed, every update is a whole one, so that the client can start from any of them. Returns
   * whether some of it had to be put off.
   */
  private writeUpdate(stream: BitStream, record: GhostRecord, indexBits: number, manifest: Manifest): boolean {
    const { object, index } = record;
    const namesClass = !object || !record.isConfirmed;
    // A 1 for "another update", the index, and whether a class follows.
    stream.writeInt(1 | (index << 1) | (Number(namesClass) << (indexBits + 1)), indexBits + 2);
    if (namesClass) this.connection.network.classes.writeGhostClass(stream, object?.classInfo);

    let mask = REMOVAL;
    if (object) {
      const { changes } = object;
      mask = namesClass ? EVERYTHING : record.dirty | changes.changesSince(record.version) || NetMask.Motion;
      record.version = changes.version;
      this.current = record;
      record.dirty = object.packUpdate(this.connection, mask, stream);
    }
    const slot = manifest.count++;
    manifest.records[slot] = record;
    manifest.masks[slot] = record.lastMask = mask;
    manifest.stamps[slot] = object?.motionStamp ?? 0;
    record.lastPacket = manifest.packet;
    if (object && record.dirty !== 0) return true;
    record.isQueued = false;
    object?.changes.rest(record);
    return false;
  }

  private settle(manifest: Manifest, wasDelivered: boolean): void {
    const { records, masks, stamps, packet } = manifest;
    for (let slot = 0; slot < manifest.count; slot++) {
      const record = records[slot];
      const mask = masks[slot] ?? REMOVAL;
      records[slot] = undefined;
      if (record?.queue !== this.queue) continue;
      if (!wasDelivered) this.resend(record, mask, packet);
      else if (mask === REMOVAL) this.free(record);
      else this.confirm(record, mask & NetMask.Motion ? (stamps[slot] ?? 0) : record.confirmedStamp);
    }
    manifest.count = 0;
    this.spareManifests.push(manifest);
  }

  private confirm(record: GhostRecord, stamp: number): void {
    record.confirmedStamp = stamp;
    if (record.isConfirmed) return;
    record.isConfirmed = true;
    this.awaited.delete(record);
  }

  private resend(record: GhostRecord, mask: number, packet: number): void {
    const lost = record.lastPacket > packet ? mask & ~record.lastMask : mask;
    if (record.object ? lost === 0 : mask !== REMOVAL) return;
    record.dirty |= lost;
    if (record.isQueued) return;
    record.object?.changes.release(record);
    this.queue.add(record);
  }
}
