import { ScriptError } from '../../console/base/errors.js';
import { Signal } from '../../console/base/signal.js';
import type { ClassInfo } from '../../console/sim/classes.js';
import { ProtocolError, type BitStream } from '../wire/bit-stream.js';
import { EPOCH_BITS, INDEX_WIDTH_BITS, MAX_GHOSTS, UPDATE_KIND_BITS, UpdateKind } from './ghost-sender.js';
import { Ghosting } from './ghosting.js';
import { EVERYTHING, NetMask } from './sections.js';
import type { NetObject } from './net-object.js';
import type { GhostPeer } from './update-wire.js';

const KINDS = [UpdateKind.Motion, UpdateKind.Parts, UpdateKind.Whole, UpdateKind.Removal];

/** The client's half of ghosting. The ghosts are members of the connection, and are deleted with it. */
export class GhostReceiver {
  /** Fires after each update, with the sections that it contained. */
  readonly updated = new Signal<[ghost: NetObject, mask: number]>();
  readonly removed = new Signal<[index: number]>();
  count = 0;
  private readonly ghosts: (NetObject | undefined)[] = [];
  private readonly ghosting: Ghosting;
  private epoch = 0;
  /** How many scope-always objects must still arrive before the mission can start. */
  private expected = 0;

  /** @param onExpected Called for each scope-always object that arrives while the mission loads. */
  constructor(
    private readonly connection: GhostPeer,
    private readonly onExpected: () => void,
  ) {
    this.ghosting = connection.console.service(Ghosting);
  }

  /** Whether some of the objects that are always in scope are still to arrive. */
  get isLoading(): boolean {
    return this.expected > 0;
  }

  at(index: number): NetObject | undefined {
    const ghost = this.ghosts[index];
    return ghost?.isRegistered ? ghost : undefined;
  }

  all(): NetObject[] {
    return this.ghosts.flatMap((ghost) => (ghost?.isRegistered ? [ghost] : []));
  }

  expect(count: number): void {
    this.expected = count;
  }

  read(stream: BitStream): void {
    const { connection } = this;
    const epoch = stream.readInt(EPOCH_BITS);
    if (epoch !== this.epoch) this.ghosts.forEach((ghost, index) => ghost && this.remove(index));
    this.epoch = epoch;
    if (!stream.readFlag()) return;
    const indexBits = stream.readInt(INDEX_WIDTH_BITS);
    const unpack = (ghost: NetObject): void => ghost.unpackUpdate(connection, stream);
    while (connection.isOpen && stream.readFlag()) {
      const kind = KINDS[stream.readInt(UPDATE_KIND_BITS)];
      const index = stream.readInt(indexBits);
      this.ghosting.updatesReceived++;
      if (kind === UpdateKind.Motion) this.move(this.require(index), stream);
      else if (kind === UpdateKind.Parts) this.apply(index, this.require(index).classInfo, unpack);
      else if (kind === UpdateKind.Whole) this.apply(index, this.ghosting.classes.readGhostClass(stream), unpack);
      else this.remove(index);
    }
  }

  /** Calls `unpack` with the ghost at an index, which is created first if need be. */
  apply(index: number, type: ClassInfo, unpack: (ghost: NetObject) => void): void {
    const known = this.ghosts[index];
    if (!(index >= 0 && index < MAX_GHOSTS)) throw new ProtocolError('a ghost is numbered past the limit');
    if (known && known.classInfo !== type) throw new ProtocolError('a ghost has changed its class');
    const ghost = known ?? (this.ghosting.factory.obtain(type) as NetObject);
    const isNew = ghost.source === undefined;
    if (isNew) ghost.becomeGhost(this.connection, index);
    // V8 would turn an array with a long gap into a hash table.
    while (this.ghosts.length < index) this.ghosts.push(undefined);
    this.ghosts[index] = ghost;
    if (!known) this.count++;
    // A ghost that a script has deleted must still read its update, to reach the rest of the packet.
    unpack(ghost);
    if (isNew) this.add(ghost);
    if (ghost.isRegistered) this.updated.emit(ghost, known ? this.connection.updateReader.sectionsRead : EVERYTHING);
    ghost.announceChanges();
  }

  remove(index: number): void {
    const ghost = this.ghosts[index];
    if (!ghost) return;
    this.ghosts[index] = undefined;
    this.count--;
    this.ghosting.factory.discard(ghost);
    this.removed.emit(index);
  }

  private move(ghost: NetObject, stream: BitStream): void {
    if (!ghost.readShortMotion) throw new ProtocolError('a ghost that cannot move has moved');
    ghost.readShortMotion(stream);
    if (ghost.isRegistered) this.updated.emit(ghost, NetMask.Motion);
  }

  private require(index: number): NetObject {
    const ghost = this.ghosts[index];
    if (!ghost) throw new ProtocolError('an update is for a ghost that does not exist');
    return ghost;
  }

  private add(ghost: NetObject): void {
    const { connection } = this;
    try {
      connection.console.sim.add(ghost, connection);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      connection.complain(`a ghost of class ${ghost.classInfo.name} cannot be made: ${error.message}`);
    }
    if (this.expected > 0) {
      this.expected--;
      this.onExpected();
    }
  }
}
