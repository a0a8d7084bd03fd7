import { ScriptError } from '../console/runtime/errors.js';
import { Signal } from '../console/runtime/signal.js';
import type { ClassInfo } from '../console/sim/classes.js';
import { ProtocolError, type BitStream } from './bit-stream.js';
import { EVERYTHING } from './ghost-record.js';
import { INDEX_WIDTH_BITS, MAX_GHOSTS } from './ghost-sender.js';
import { EPOCH_BITS } from './ghosting-start.js';
import type { NetConnection } from './net-connection.js';
import type { NetObject } from './net-object.js';

/** The client's half of ghosting. The ghosts are members of the connection, and are deleted with it. */
export class GhostReceiver {
  /** With the parts that have arrived. */
  readonly updated = new Signal<[ghost: NetObject, mask: number]>();
  readonly removed = new Signal<[index: number]>();
  private readonly ghosts = new Map<number, NetObject>();
  private epoch = 0;
  /** How many of the objects that come before the mission starts are still to arrive. */
  private expected = 0;

  constructor(private readonly connection: NetConnection) {}

  get count(): number {
    return this.ghosts.size;
  }

  at(index: number): NetObject | undefined {
    const ghost = this.ghosts.get(index);
    return ghost?.isRegistered ? ghost : undefined;
  }

  all(): NetObject[] {
    return [...this.ghosts.values()].filter(({ isRegistered }) => isRegistered);
  }

  expect(count: number): void {
    this.expected = count;
    this.connection.onGhostAlwaysStartedCallback(count);
  }

  read(stream: BitStream): void {
    const { connection } = this;
    const epoch = stream.readInt(EPOCH_BITS);
    if (epoch !== this.epoch) for (const index of this.ghosts.keys()) this.remove(index);
    this.epoch = epoch;
    if (!stream.readFlag()) return;
    const indexBits = stream.readInt(INDEX_WIDTH_BITS);
    const unpack = (ghost: NetObject): void => ghost.unpackUpdate(connection, stream);
    while (connection.isOpen && stream.readFlag()) {
      const index = stream.readInt(indexBits);
      const type = stream.readFlag() ? connection.network.classes.readGhostClass(stream) : this.classAt(index);
      if (type) this.apply(index, type, unpack);
      else this.remove(index);
    }
  }

  /** Has `unpack` update a ghost, which is made first if there is none. */
  apply(index: number, type: ClassInfo, unpack: (ghost: NetObject) => void): void {
    const known = this.ghosts.get(index);
    if (!(index < MAX_GHOSTS)) throw new ProtocolError('a ghost is numbered past the limit');
    if (known && known.classInfo !== type) throw new ProtocolError('a ghost has changed its class');
    const ghost = known ?? Object.assign(type.create() as NetObject, { source: this.connection, ghostIndex: index });
    if (!known) this.ghosts.set(index, ghost);
    // Even one that a script has deleted must read its update, or the rest of the packet makes no sense.
    unpack(ghost);
    if (!known) this.add(ghost);
    if (ghost.isRegistered) this.updated.emit(ghost, known ? this.connection.updateReader.sectionsRead : EVERYTHING);
    ghost.announceChanges();
  }

  remove(index: number): void {
    const ghost = this.ghosts.get(index);
    this.ghosts.delete(index);
    ghost?.delete();
    this.removed.emit(index);
  }

  private classAt(index: number): ClassInfo {
    const ghost = this.ghosts.get(index);
    if (!ghost) throw new ProtocolError('an update is for a ghost that does not exist');
    return ghost.classInfo;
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
      connection.onGhostAlwaysObjectReceivedCallback();
    }
  }
}
