import { ScriptError } from '../console/runtime/errors.js';
import { ProtocolError, type BitStream } from './bit-stream.js';
import { EPOCH_BITS, INDEX_WIDTH_BITS, MAX_GHOSTS } from './ghost-sender.js';
import type { NetConnection } from './net-connection.js';
import type { NetObject } from './net-object.js';

/** The client's half of ghosting. The ghosts are members of the connection, and are deleted with it. */
export class GhostReceiver {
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

  expect(count: number): void {
    this.expected = count;
    this.connection.onGhostAlwaysStartedCallback(count);
  }

  read(stream: BitStream): void {
    const epoch = stream.readInt(EPOCH_BITS);
    if (epoch !== this.epoch) this.clear();
    this.epoch = epoch;
    if (!stream.readFlag()) return;
    const indexBits = stream.readInt(INDEX_WIDTH_BITS);
    while (this.connection.isOpen && stream.readFlag()) this.readUpdate(stream, stream.readInt(indexBits));
  }

  private clear(): void {
    for (const ghost of this.ghosts.values()) ghost.delete();
    this.ghosts.clear();
  }

  private readUpdate(stream: BitStream, index: number): void {
    const { connection } = this;
    const known = this.ghosts.get(index);
    const ghostClass = stream.readFlag() ? connection.network.classes.readGhostClass(stream) : known?.classInfo;
    if (index >= MAX_GHOSTS) throw new ProtocolError('a ghost is numbered past the limit');
    if (!ghostClass) {
      this.ghosts.delete(index);
      known?.delete();
    } else if (known) {
      if (known.classInfo !== ghostClass) throw new ProtocolError('a ghost has changed its class');
      // Even one that a script has deleted must read its update, or the rest of the packet makes no sense.
      known.unpackUpdate(connection, stream);
    } else {
      this.create(ghostClass.create() as NetObject, index, stream);
    }
  }

  private create(ghost: NetObject, index: number, stream: BitStream): void {
    const { connection } = this;
    ghost.source = connection;
    ghost.ghostIndex = index;
    this.ghosts.set(index, ghost);
    ghost.unpackUpdate(connection, stream);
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
