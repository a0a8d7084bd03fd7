import type { Int } from '../console/runtime/script-types.js';
import type { Field } from '../console/sim/classes.js';
import { SimObject } from '../console/sim/sim-object.js';
import type { BitStream } from './bit-stream.js';
import { applyFields, captureFields, portableReference, replicateFields } from './field-values.js';
import type { GhostRecord } from './ghost-sender.js';
import type { NetConnection } from './net-connection.js';
import { Network } from './network.js';
import type { UpdateWire } from './update-wire.js';

export enum NetMask {
  /** Set only for a new ghost. */
  Initial = 1 << 0,
  /** The fields that are tagged `replicated`. */
  Fields = 1 << 1,
}

/**
 * An object that the server copies to each client for which it is in scope. The copies are its ghosts.
 * @script
 */
export abstract class NetObject extends SimObject {
  /** On a ghost, the connection that it came over. */
  source: NetConnection | undefined = undefined;
  /** On a ghost, the number by which its connection knows it. */
  ghostIndex = -1;
  /** On a server object, its state on each connection that it is in scope for. */
  readonly ghostRecords = new Map<NetConnection, GhostRecord>();
  /** Whether clients get it at all. */
  protected isGhostable = true;
  protected isScopeAlways = false;

  get isGhost(): boolean {
    return this.source !== undefined;
  }

  override onAdd(): void {
    if (this.isScopeAlways) this.setScopeAlways();
  }

  override onRemove(): void {
    this.console.service(Network).scopeAlways.delete(this);
    for (const record of this.ghostRecords.values()) record.sender.withdraw(record);
  }

  /** Marks parts of its state to be sent again to every client that has it. */
  setMaskBits(mask: number): void {
    for (const record of this.ghostRecords.values()) record.sender.markDirty(record, mask);
  }

  /** Writes the parts that `mask` names. Returns those that could not be sent yet. */
  packUpdate(connection: NetConnection, mask: number, stream: BitStream): number {
    const wire = connection.updateWriter.begin(stream, mask);
    this.replicate(wire);
    return wire.postponed;
  }

  /** Reads what `packUpdate` wrote. For a new ghost, this runs before `onAdd`. */
  unpackUpdate(connection: NetConnection, stream: BitStream): void {
    this.replicate(connection.updateReader.begin(stream, 0));
  }

  /** Whether that connection may have a ghost of it. */
  isGhostedTo(connection: NetConnection): boolean {
    return this.isGhostable && !this.isGhost && connection.isToClient;
  }

  /** Whether the client has the datablocks that its fields name. Until it has, the ghost is held back. */
  isReadyFor(connection: NetConnection): boolean {
    return this.classInfo.replicatedFields.every((field) => {
      return !field.type.isObject || connection.knowsReference(portableReference(this.console, field.read(this, 0)));
    });
  }

  /** Updates go out highest first. `skips` counts the packets that had no room for this one, so none starves. */
  getUpdatePriority(_connection: NetConnection, skips: number): number {
    return 0.1 * skips;
  }

  /** Keeps it in scope for every client. @script */
  setScopeAlways(): void {
    this.isScopeAlways = true;
    if (this.isGhostable && !this.isGhost) this.console.service(Network).addScopeAlways(this);
  }

  /** Keeps it in scope for one client. @script */
  scopeToClient(client: NetConnection): void {
    client.ghostSender.pin(this);
  }

  /** Undoes `scopeToClient`. @script */
  clearScopeToClient(client: NetConnection): void {
    if (!this.isScopeAlways) client.ghostSender.unpin(this);
  }

  /** On a ghost, the number by which the server knows it on this connection. Otherwise -1. @script */
  getGhostID(): Int {
    return this.ghostIndex;
  }

  /** Whether it is the server's own. @script */
  isServerObject(): boolean {
    return !this.isGhost;
  }

  /** Whether it is a ghost. @script */
  isClientObject(): boolean {
    return this.isGhost;
  }

  /** Its ghost, where client and server share one engine. @script */
  getClientObject(): NetObject | undefined {
    const local = [...this.ghostRecords].find(([connection]) => connection.localPeer);
    return local?.[0].localPeer?.ghostReceiver.at(local[1].index);
  }

  /** What it is a ghost of, where client and server share one engine. @script */
  getServerObject(): NetObject | undefined {
    return this.source?.localPeer?.ghostSender.objectAt(this.ghostIndex);
  }

  /** The one description of its state on the wire. A subclass calls this first, then adds its own. */
  protected replicate(wire: UpdateWire): void {
    const fields = this.classInfo.replicatedFields;
    if (fields.length === 0 || !wire.section(NetMask.Fields)) return;
    if (!wire.flag(wire.isWriting && this.isReadyFor(wire.connection))) {
      wire.postpone();
      return;
    }
    const values = replicateFields(wire, wire.isWriting ? captureFields(this, fields) : [], fields);
    if (!wire.isWriting) applyFields(this, fields, values);
  }

  protected override onFieldChanged(field: Field): void {
    if (field.isReplicated) this.setMaskBits(NetMask.Fields);
  }
}
