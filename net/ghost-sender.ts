/**
 * The server's half of ghosting on one connection.
 *
 * State is never queued. The table only remembers which parts of an object the client lacks, and the object is packed
 * as it is when there is room. A lost packet makes its parts dirty again, unless a later packet has carried them.
 */
import { bitsFor, type BitStream } from './bit-stream.js';
import { Column, GhostFlag, GhostTable, ROW_LENGTH } from './ghost-table.js';
import { EPOCH_BITS, GhostingStartEvent } from './ghosting-start.js';
import { Part, type MotionList } from './motion-list.js';
import type { NetConnection } from './net-connection.js';
import { EVERYTHING, NetMask } from './net-mask.js';
import type { NetObject } from './net-object.js';
import type { DeliveryNote } from './packet-window.js';
import { SentUpdates } from './sent-updates.js';
import { MAX_MOTION_BITS } from './short-motion.js';
import { UpdateQueue, waitFor } from './update-queue.js';

export const MAX_GHOSTS = 2 ** 18;
export const INDEX_WIDTH_BITS = 5;
export const UPDATE_KIND_BITS = 2;
const INDEX_SHIFT = 1 + UPDATE_KIND_BITS;
/** A removal goes by this mask, which no update has. */
const REMOVAL = 0;
const DEFAULT_PRIORITY = 0.25;
/** With more of the ghosts than this waiting, it pays to fetch the whole table. */
const BUSY_SHARE = 1 / 16;

export enum UpdateKind {
  Motion,
  Parts,
  /** With its class, so that the client can make the ghost. */
  Whole,
  Removal,
}

export class GhostSender {
  phase: 'off' | 'announcing' | 'loading' | 'active' = 'off';
  /** For the object that is being packed: the stamp of the newest motion that the client is known to have. */
  confirmedStamp = 0;
  /** Whether a packet has been too small since the last `dropUnseen`. Until one is, priorities decide nothing. */
  isCrowded = false;
  /** Changes when ghosting is reset. A client that sees a new one drops all of its ghosts. */
  private epoch = 0;
  private table = new GhostTable();
  private queue = new UpdateQueue(this.table);
  /** What the client must have before loading is over. */
  private readonly awaited = new Set<number>();
  /** Packets whose fate is known, and has yet to be entered in the table. */
  private readonly reported: SentUpdates[] = [];
  private readonly spareLists: SentUpdates[] = [];
  private packets = 0;

  constructor(private readonly connection: NetConnection) {}

  get count(): number {
    return this.table.count;
  }

  objectAt(index: number): NetObject | undefined {
    return this.table.objects[index];
  }

  has(object: NetObject): boolean {
    return this.table.indices.get(object.id) !== undefined;
  }

  /** -1 until the client is known to have the ghost. */
  indexOf(object: NetObject): number {
    const index = this.table.indices.get(object.id);
    return index !== undefined && this.table.is(index, GhostFlag.Confirmed) ? index : -1;
  }

  activate(scopeAlways: Iterable<NetObject>): void {
    if (this.phase !== 'off') return;
    this.phase = 'announcing';
    for (const object of scopeAlways) this.pin(object);
    this.table.objects.forEach((object, index) => object && this.awaited.add(index));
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
    for (const object of this.table.objects) object?.ghostIndices.delete(this.connection);
    this.awaited.clear();
    this.reported.length = 0;
    this.table = new GhostTable();
    this.queue = new UpdateQueue(this.table);
    this.epoch = (this.epoch + 1) % 2 ** EPOCH_BITS;
    this.phase = 'off';
  }

  /**
   * Keeps an object in scope past the next `dropUnseen`.
   * @param priority From 0 to 1. When packets are full, twice the priority is sent twice as often, and 1 goes first.
   */
  keepInScope(object: NetObject, priority: number = DEFAULT_PRIORITY): void {
    if (this.renew(object.id, priority)) return;
    const index = this.enrol(object);
    if (index === undefined) return;
    this.renew(object.id, priority);
    this.queue.add(index);
  }

  /** Before a search that renews most of what is in scope. */
  prepareToRenew(): void {
    this.table.indices.prefetch();
  }

  /** Like `keepInScope`, by the id of an object that is in scope already. Returns whether it is. */
  renew(id: number, priority: number | undefined): boolean {
    const { table } = this;
    const index = table.indices.get(id);
    if (index === undefined) return false;
    table.mark(index, GhostFlag.Seen, true);
    if (priority !== undefined) table.setWait(index, waitFor(priority, index));
    return true;
  }

  /** Sends parts of an object, if it is in scope, to this client alone and ahead of other ghosts. */
  hurry(object: NetObject, mask: number): void {
    const { table } = this;
    const index = table.indices.get(object.id);
    if (index === undefined) return;
    table.setDirty(index, table.dirtyOf(index) | mask);
    table.setWait(index, waitFor(1, index));
    this.queue.add(index);
  }

  /** Takes out of scope whatever is not pinned, and has not been kept since the last call. */
  dropUnseen(): void {
    const { table } = this;
    for (let index = 0; index < table.objects.length; index++) {
      if (!table.is(index, GhostFlag.Seen | GhostFlag.Pinned) && table.objects[index]) this.withdraw(index);
      table.mark(index, GhostFlag.Seen, false);
    }
    this.isCrowded = false;
  }

  pin(object: NetObject): void {
    this.keepInScope(object);
    const index = this.table.indices.get(object.id);
    if (index !== undefined) this.table.mark(index, GhostFlag.Pinned, true);
  }

  unpin(object: NetObject): void {
    const index = this.table.indices.get(object.id);
    if (index !== undefined) this.table.mark(index, GhostFlag.Pinned, false);
  }

  /** The object has changed. */
  wake(index: number): void {
    this.queue.add(index);
  }

  /** Has the client delete the ghost. Its index is free once that is known to have happened. */
  withdraw(index: number): void {
    const { table } = this;
    table.objects[index]?.ghostIndices.delete(this.connection);
    table.forgetObject(index);
    table.setWait(index, 1);
    this.awaited.delete(index);
    this.queue.add(index);
  }

  /** Runs before scoping and writing. All of a tick's work on the table is done together, while it is in the cache. */
  prepare(): void {
    const { table, reported } = this;
    if (this.queue.size > BUSY_SHARE * table.count) table.prefetch();
    for (const sent of reported) this.settle(sent);
    reported.length = 0;
  }

  /** Writes updates, most important first, until the stream has passed `budget` bytes. One always goes. */
  write(stream: BitStream, budget: number, notes: DeliveryNote[]): void {
    const { table } = this;
    const isSending = this.phase === 'loading' || this.phase === 'active';
    stream.writeInt(this.epoch, EPOCH_BITS);
    if (!stream.writeFlag(isSending && this.queue.size > 0)) return;
    const indexBits = bitsFor(table.objects.length - 1);
    stream.writeInt(indexBits, INDEX_WIDTH_BITS);

    const sent = this.spareLists.pop() ?? new SentUpdates();
    sent.packet = this.packets = (this.packets % 2 ** 30) + 1;
    this.writeQueued(stream, 8 * (budget - 1), indexBits, sent);
    stream.writeFlag(false);
    this.expectAgain(sent);

    this.connection.network.traffic.updatesSent += sent.count;
    notes.push((wasDelivered) => {
      sent.wasDelivered = wasDelivered;
      if (table === this.table) this.reported.push(sent);
    });
  }

  /** @param end The last position at which an update may start. */
  private writeQueued(stream: BitStream, end: number, indexBits: number, sent: SentUpdates): void {
    const { queue } = this;
    const heldBack: number[] = [];
    // What packing one object adds to the queue waits for the next packet: its index may be too wide for this one.
    const rows = this.table.objects.length;
    const headingBits = INDEX_SHIFT + indexBits;
    for (let turns = queue.size; turns > 0 && (stream.position <= end || sent.count === 0);) {
      const sureToFit = 1 + Math.floor(Math.max(end - stream.position, 0) / (headingBits + MAX_MOTION_BITS));
      const first = sent.motions.count;
      const other = this.takeMotions(Math.min(sureToFit, turns), sent.motions);
      this.connection.network.motions.writeAll(sent.motions, first, stream, headingBits);
      turns -= sent.motions.count - first + (other === undefined ? 0 : 1);
      if (other !== undefined && (other >= rows || !this.writeUpdate(stream, other, indexBits, sent)))
        heldBack.push(other);
    }
    this.isCrowded ||= queue.size > 0;
    for (const index of heldBack) queue.add(index);
  }

  /** What has just been sent will mostly change again. Waiting for that is cheaper than being woken by it. */
  private expectAgain({ motions, others }: SentUpdates): void {
    const { queue } = this;
    for (let entry = 0; entry < motions.count; entry++) queue.add(motions.get(entry, Part.Heading) >> INDEX_SHIFT);
    for (const { index, mask } of others) if (mask !== REMOVAL) queue.add(index);
  }

  private enrol(object: NetObject): number | undefined {
    const { table, connection } = this;
    if (!object.isRegistered || object.isBeingDeleted || !object.isGhostedTo(connection)) return undefined;
    if (table.count >= MAX_GHOSTS) {
      connection.complain(`more than ${MAX_GHOSTS} objects are in scope, and the rest are not sent`);
      return undefined;
    }
    object.motionRow ||= object.motions.claim();
    const index = table.add(object);
    object.ghostIndices.set(connection, index);
    return index;
  }

  /**
   * Moves ghosts from the queue to the list for as long as the short form is all that they need. Returns the first that
   * needs more. This touches no object.
   */
  private takeMotions(most: number, list: MotionList): number | undefined {
    const { queue } = this;
    const { cells } = this.table;
    const { motions } = this.connection.network;
    list.reserve(most);
    for (let left = most; left > 0; left--) {
      const index = queue.take();
      const at = index * ROW_LENGTH;
      const row = cells[at + Column.MotionRow] ?? 0;
      const state = cells[at + Column.State] ?? 0;
      if (state & GhostFlag.Dirty || !(state & GhostFlag.Confirmed)) return index;
      if (!motions.suffices(row, cells[at + Column.Version] ?? 0)) return index;
      cells[at + Column.Version] = motions.versionOf(row);
      list.add(headingOf(index, UpdateKind.Motion), row, cells[at + Column.Stamp] ?? 0);
    }
    return undefined;
  }

  /** Returns false if the client is not ready for the object. */
  private writeUpdate(stream: BitStream, index: number, indexBits: number, sent: SentUpdates): boolean {
    const { table, connection } = this;
    const object = table.objects[index];
    // Until a creation is confirmed, every update is a whole one, so that the client can start from any of them.
    const isWhole = !table.is(index, GhostFlag.Confirmed);
    if (!object) return this.writeRemoval(stream, index, indexBits, sent);
    if (isWhole && !((this.phase === 'active' || this.awaited.has(index)) && object.isReadyFor(connection)))
      return false;
    const { changes } = object;
    const lacking = table.dirtyOf(index) | changes.changesSince(table.get(index, Column.Version));
    if (lacking === 0) return (changes.hasSleepers = true);

    const mask = isWhole ? EVERYTHING : lacking;
    writeHeading(stream, index, indexBits, isWhole ? UpdateKind.Whole : UpdateKind.Parts);
    if (isWhole) connection.network.classes.writeGhostClass(stream, object.classInfo);
    table.set(index, Column.Version, changes.version);
    this.confirmedStamp = table.get(index, Column.Stamp);
    table.setDirty(index, object.packUpdate(connection, mask, stream));
    this.noteSent(index, mask, object.motions.stampOf(object.motionRow), sent);
    return true;
  }

  private writeRemoval(stream: BitStream, index: number, indexBits: number, sent: SentUpdates): true {
    if (this.table.lastPackets[index] === 0) {
      this.table.free(index);
    } else {
      writeHeading(stream, index, indexBits, UpdateKind.Removal);
      this.noteSent(index, REMOVAL, 0, sent);
    }
    return true;
  }

  private noteSent(index: number, mask: number, stamp: number, sent: SentUpdates): void {
    sent.others.push({ index, mask, stamp });
    this.table.lastPackets[index] = sent.packet;
    this.table.lastMasks[index] = mask;
  }

  /** A lost short form is never sent again: its object is still moving, or is about to be sent exactly. */
  private settle(sent: SentUpdates): void {
    const { table } = this;
    const { motions, wasDelivered } = sent;
    for (let entry = 0; wasDelivered && entry < motions.count; entry++)
      table.set(motions.get(entry, Part.Heading) >> INDEX_SHIFT, Column.Stamp, motions.get(entry, Part.Stamp));
    for (const { index, mask, stamp } of sent.others) {
      if (!wasDelivered) this.resend(index, mask, sent.packet);
      else if (mask === REMOVAL) table.free(index);
      else if (mask & NetMask.Motion) this.confirm(index, stamp);
    }
    sent.clear();
    this.spareLists.push(sent);
  }

  private confirm(index: number, stamp: number): void {
    const { table } = this;
    table.set(index, Column.Stamp, stamp);
    if (table.is(index, GhostFlag.Confirmed)) return;
    table.mark(index, GhostFlag.Confirmed, true);
    this.awaited.delete(index);
  }

  private resend(index: number, mask: number, packet: number): void {
    const { table } = this;
    const lost = table.lastPackets[index] === packet ? mask : mask & ~(table.lastMasks[index] ?? 0);
    if (table.objects[index] ? lost === 0 : mask !== REMOVAL) return;
    table.setDirty(index, table.dirtyOf(index) | lost);
    this.queue.add(index);
  }
}

/** A 1 for "another update", its kind, and the index. */
function headingOf(index: number, kind: UpdateKind): number {
  return 1 | (kind << 1) | (index << INDEX_SHIFT);
}

function writeHeading(stream: BitStream, index: number, indexBits: number, kind: UpdateKind): void {
  stream.writeInt(headingOf(index, kind), INDEX_SHIFT + indexBits);
}
