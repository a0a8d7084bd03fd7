/**
 * The server's half of ghosting on one connection.
 *
 * Updates are never queued as data. The table records which sections of each object the client lacks, and the object's
 * current state is packed when a packet has room. A lost packet makes its sections dirty again, unless a later packet
 * has carried them.
 */
import { bitsFor, type BitStream } from '../wire/bit-stream.js';
import { Column, GhostFlag, GhostTable, ROW_LENGTH } from './ghost-table.js';
import type { MotionBoard } from './motion-board.js';
import { Part, type MotionList } from './motion-list.js';
import { EVERYTHING, NetMask } from './sections.js';
import type { NetObject } from './net-object.js';
import type { DeliveryNote } from '../channel/packet-window.js';
import { Ghosting } from './ghosting.js';
import { SentUpdates } from './sent-updates.js';
import { MAX_MOTION_BITS } from './short-motion.js';
import { FASTEST_LANE, laneFor, UpdateQueue, URGENT_LANE } from './update-queue.js';
import type { GhostPeer, GhostScope } from './update-wire.js';

export const MAX_GHOSTS = 2 ** 18;
export const EPOCH_BITS = 8;
export const INDEX_WIDTH_BITS = 5;
export const UPDATE_KIND_BITS = 2;
const INDEX_SHIFT = 1 + UPDATE_KIND_BITS;
/** The mask that marks a removal in the list of sent updates. No real update has an empty mask. */
const REMOVAL = 0;
const DEFAULT_PRIORITY = 0.25;
/** A scratch buffer for the indices of the next ghosts to send. */
const upcoming = new Int32Array(128);

export enum UpdateKind {
  Motion,
  Parts,
  /** An update that includes the class, so that the client can create the ghost. */
  Whole,
  Removal,
}

export class GhostSender implements GhostScope {
  phase: 'off' | 'announcing' | 'loading' | 'active' = 'off';
  /** For the object that is being packed: the stamp of the newest motion that the client is known to have. */
  confirmedStamp = 0;
  /** Whether a packet has run out of room since the last `dropUnseen`. If not, priorities make no difference. */
  isCrowded = false;
  /** Changes when ghosting is reset. A client that sees a new epoch drops all of its ghosts. */
  epoch = 0;
  private table = new GhostTable();
  private queue = new UpdateQueue(this.table);
  /** The indices of the ghosts that the client must confirm before loading ends. */
  private readonly awaited = new Set<number>();
  /** Packets that are known to be delivered or lost. `prepare` applies them to the table. */
  private readonly reported: SentUpdates[] = [];
  private readonly spareLists: SentUpdates[] = [];
  private packets = 0;
  private readonly ghosting: Ghosting;
  private readonly motions: MotionBoard;

  constructor(private readonly connection: GhostPeer) {
    this.ghosting = connection.console.service(Ghosting);
    this.motions = this.ghosting.motions;
  }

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

  /** Pins every scope-always object. Returns how many ghosts the client must have before loading ends. */
  activate(): number {
    this.phase = 'announcing';
    this.ghosting.activeScopes.add(this);
    for (const object of this.ghosting.scopeAlways) this.pin(object as NetObject);
    this.table.objects.forEach((object, index) => object && this.awaited.add(index));
    return this.awaited.size;
  }

  startLoading(epoch: number): void {
    if (epoch === this.epoch && this.phase === 'announcing') this.phase = 'loading';
  }

  /** Ends the loading phase if the client has confirmed every awaited ghost. Returns whether it ended. */
  finishLoading(): boolean {
    if (this.phase !== 'loading' || this.awaited.size > 0) return false;
    this.phase = 'active';
    return true;
  }

  reset(): void {
    for (const object of this.table.objects) object?.ghostIndices.delete(this.connection);
    this.ghosting.activeScopes.delete(this);
    this.awaited.clear();
    this.reported.length = 0;
    this.table = new GhostTable();
    this.queue = new UpdateQueue(this.table);
    this.epoch = (this.epoch + 1) % 2 ** EPOCH_BITS;
    this.phase = 'off';
  }

  /**
   * Keeps an object in scope past the next `dropUnseen`.
   * @param priority From 0 to 1, where 1 is sent first. Lower values are rounded to a power of two. When packets are
   * full, an object with twice the priority is sent twice as often.
   */
  keepInScope(object: NetObject, priority: number = DEFAULT_PRIORITY): void {
    if (this.renew(object.id, priority)) return;
    const index = this.enrol(object);
    if (index === undefined) return;
    this.renew(object.id, priority);
    this.queue.add(index);
  }

  /** Loads the table into the CPU's cache, before a scope search that will look up most of its ghosts. */
  prepareToRenew(): void {
    this.table.indices.prefetch();
  }

  /** Like `keepInScope`, but by id and only for an object that is in scope already. Returns whether it was. */
  renew(id: number, priority: number | undefined): boolean {
    const { table } = this;
    const index = table.indices.get(id);
    if (index === undefined) return false;
    table.mark(index, GhostFlag.Seen, true);
    if (priority !== undefined) table.wantLane(index, laneFor(priority));
    return true;
  }

  /** Sends sections of an object in scope to this client alone, ahead of other ghosts. Call it between packets. */
  hurry(object: NetObject, mask: number): void {
    const { table } = this;
    const index = table.indices.get(object.id);
    if (index === undefined) return;
    table.setDirty(index, table.dirtyOf(index) | mask);
    table.wantLane(index, URGENT_LANE);
    this.queue.add(index);
    this.queue.review(index);
  }

  /** Takes out of scope each object that is not pinned, and has not been kept since the last call. */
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

  /** Queues a ghost again, because its object has changed. */
  wake(index: number): void {
    this.queue.add(index);
  }

  /** Tells the client to delete the ghost. The index is reused only after the client has confirmed that. */
  withdraw(index: number): void {
    const { table } = this;
    table.objects[index]?.ghostIndices.delete(this.connection);
    table.forgetObject(index);
    table.wantLane(index, FASTEST_LANE);
    this.awaited.delete(index);
    this.queue.add(index);
  }

  /**
   * Applies deliveries and losses. It runs just before scoping and writing, so all three find the table in the cache.
   */
  prepare(): void {
    const { reported } = this;
    for (const sent of reported) this.settle(sent);
    reported.length = 0;
  }

  /** Writes updates by priority until the stream has passed `budget` bytes. It always writes at least one. */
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

    this.ghosting.updatesSent += sent.count;
    notes.push((wasDelivered) => {
      sent.wasDelivered = wasDelivered;
      if (table === this.table) this.reported.push(sent);
    });
  }

  /** @param end The last position at which an update may start. */
  private writeQueued(stream: BitStream, end: number, indexBits: number, sent: SentUpdates): void {
    const { queue } = this;
    // Packing an object may add rows. Those wait for the next packet, as their indices may not fit in `indexBits`.
    const rows = this.table.objects.length;
    const headingBits = INDEX_SHIFT + indexBits;
    queue.startPacket();
    while (queue.waiting > 0 && (stream.position <= end || sent.count === 0)) {
      queue.peek(upcoming, 1);
      const index = upcoming[0] ?? 0;
      if (this.needsMotionAlone(index)) {
        const sureToFit = 1 + Math.floor(Math.max(end - stream.position, 0) / (headingBits + MAX_MOTION_BITS));
        const first = sent.motions.count;
        this.listMotions(Math.min(sureToFit, upcoming.length), sent.motions);
        this.motions.writeAll(sent.motions, first, stream, headingBits);
      } else {
        queue.pass(upcoming, 1);
        if (index < rows) this.writeUpdate(stream, index, indexBits, sent);
      }
    }
    this.isCrowded ||= queue.waiting > 0;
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

  /** Whether a short motion update would bring the ghost up to date. This reads only arrays, and not the object. */
  private needsMotionAlone(index: number): boolean {
    const { cells } = this.table;
    const at = index * ROW_LENGTH;
    const state = cells[at + Column.State] ?? 0;
    return (
      (state & GhostFlag.Confirmed) !== 0 &&
      (state & GhostFlag.Dirty) === 0 &&
      this.motions.suffices(cells[at + Column.MotionRow] ?? 0, cells[at + Column.Version] ?? 0)
    );
  }

  /** Takes ghosts from the queue for as long as they need only a short motion update. The first one must. */
  private listMotions(most: number, list: MotionList): void {
    const { queue, motions } = this;
    const { cells } = this.table;
    const count = queue.peek(upcoming, most);
    let listed = 0;
    list.reserve(count);
    do {
      const index = upcoming[listed] ?? 0;
      const at = index * ROW_LENGTH;
      const row = cells[at + Column.MotionRow] ?? 0;
      cells[at + Column.Version] = motions.versionOf(row);
      list.add(headingOf(index, UpdateKind.Motion), row, cells[at + Column.Stamp] ?? 0);
    } while (++listed < count && this.needsMotionAlone(upcoming[listed] ?? 0));
    queue.pass(upcoming, listed);
  }

  /** A ghost stays queued after it is sent. It will probably change again, and checking is cheaper than waking it. */
  private writeUpdate(stream: BitStream, index: number, indexBits: number, sent: SentUpdates): void {
    const { table, connection } = this;
    const object = table.objects[index];
    // Until the ghost is confirmed, every update is complete, so that the client can create it from any of them.
    const isWhole = !table.is(index, GhostFlag.Confirmed);
    if (!object) return this.writeRemoval(stream, index, indexBits, sent);
    if (isWhole && !((this.phase === 'active' || this.awaited.has(index)) && object.isReadyFor(connection))) return;
    const { changes } = object;
    const lacking = table.dirtyOf(index) | changes.changesSince(table.get(index, Column.Version));
    if (lacking === 0) {
      changes.hasSleepers = true;
      return this.queue.remove(index);
    }

    const mask = isWhole ? EVERYTHING : lacking;
    writeHeading(stream, index, indexBits, isWhole ? UpdateKind.Whole : UpdateKind.Parts);
    if (isWhole) this.ghosting.classes.writeGhostClass(stream, object.classInfo);
    table.set(index, Column.Version, changes.version);
    this.confirmedStamp = table.get(index, Column.Stamp);
    table.setDirty(index, object.packUpdate(connection, mask, stream));
    this.noteSent(index, mask, object.motions.stampOf(object.motionRow), sent);
  }

  private writeRemoval(stream: BitStream, index: number, indexBits: number, sent: SentUpdates): void {
    this.queue.remove(index);
    if (this.table.lastPackets[index] === 0) {
      this.table.free(index);
    } else {
      writeHeading(stream, index, indexBits, UpdateKind.Removal);
      this.noteSent(index, REMOVAL, 0, sent);
    }
  }

  private noteSent(index: number, mask: number, stamp: number, sent: SentUpdates): void {
    sent.others.push({ index, mask, stamp });
    this.table.lastPackets[index] = sent.packet;
    this.table.lastMasks[index] = mask;
  }

  /** A lost short motion update is not resent: the object is still moving, or its exact pose is about to be sent. */
  private settle(sent: SentUpdates): void {
    const { table, queue } = this;
    const { motions, wasDelivered } = sent;
    for (let entry = 0; entry < motions.count; entry++) {
      const index = motions.get(entry, Part.Heading) >> INDEX_SHIFT;
      if (wasDelivered) table.set(index, Column.Stamp, motions.get(entry, Part.Stamp));
      queue.review(index);
    }
    for (const { index, mask, stamp } of sent.others) {
      queue.review(index);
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

/** The bits before each update: a 1 for "another update follows", the kind, and the ghost's index. */
function headingOf(index: number, kind: UpdateKind): number {
  return 1 | (kind << 1) | (index << INDEX_SHIFT);
}

function writeHeading(stream: BitStream, index: number, indexBits: number, kind: UpdateKind): void {
  stream.writeInt(headingOf(index, kind), INDEX_SHIFT + indexBits);
}
