import { ScriptError } from '../../console/base/errors.js';
import type { AnyValue, Int } from '../../console/runtime/script-types.js';
import { wordsOf } from '../../console/base/units.js';
import type { Field } from '../../console/sim/classes.js';
import { SimObject } from '../../console/sim/sim-object.js';
import type { BitStream } from '../wire/bit-stream.js';
import { ChangeLog } from './change-log.js';
import { applyFields, captureFields, portableReference } from '../wire/field-values.js';
import { Ghosting } from './ghosting.js';
import { NetMask, SHARED_VALUES, type Sections } from './sections.js';
import { SharedFields } from './shared-fields.js';
import { NO_ROW } from './motion-board.js';
import type { GhostPeer, UpdateWire } from './update-wire.js';

/**
 * An object that the server copies to each client for which it is in scope. The copies are its ghosts.
 * @script
 */
export abstract class NetObject extends SimObject {
  /** A subclass with state of its own adds to these, with `addSections`. */
  static readonly sections = NetMask;

  /** On a ghost, the connection that it came over. */
  source: GhostPeer | undefined = undefined;
  /** On a ghost, its index on that connection. */
  ghostIndex = -1;
  /** On a server object, its ghost's index on each connection that it is in scope for. */
  readonly ghostIndices = new Map<GhostPeer, number>();
  readonly changes = new ChangeLog();
  readonly motions = this.console.service(Ghosting).motions;
  /** On a server object, its row in `motions`. It gets one when it first comes into a client's scope. */
  motionRow = NO_ROW;
  /** Whether the object may be sent to clients at all. */
  protected isGhostable = true;
  protected isScopeAlways = false;

  private sharedFields: SharedFields | undefined = undefined;
  private announcements: (() => void)[] | undefined = undefined;

  /**
   * Called on a ghost when one of the `replicatedFields` arrives or changes. A ghost has the `class` of its server
   * object.
   * @script
   */
  declare readonly onFieldReplicatedCallback: (name: string, value: AnyValue, oldValue: AnyValue) => void;

  /**
   * The names of the dynamic fields that are sent to its ghosts whenever they are set: up to 64, of 4,096 characters
   * each.
   * @script
   */
  get replicatedFields(): string {
    return this.sharedFields?.names.join(' ') ?? '';
  }

  set replicatedFields(names: string) {
    if (names || this.sharedFields) (this.sharedFields ??= new SharedFields(this)).share(wordsOf(names));
  }

  /** The sections of its class. */
  get sections(): Sections {
    return (this.constructor as typeof NetObject).sections;
  }

  get isGhost(): boolean {
    return this.source !== undefined;
  }

  /** Makes a new object a ghost, before it has any state. `index` is -1 for a copy that the client makes itself. */
  becomeGhost(source: GhostPeer, index: number): void {
    this.source = source;
    this.ghostIndex = index;
  }

  override onAdd(): void {
    if (this.isScopeAlways) this.setScopeAlways();
  }

  override onRemove(): void {
    this.console.service(Ghosting).scopeAlways.delete(this);
    this.motions.release(this.motionRow);
    this.motionRow = NO_ROW;
    for (const [connection, index] of this.ghostIndices) connection.ghostSender.withdraw(index);
  }

  /** Marks sections as dirty, so that they are sent again to every client that has a ghost of it. */
  setMaskBits(mask: number): void {
    const { changes } = this;
    changes.note(mask);
    this.motions.withdrawOffer(this.motionRow);
    if (!changes.hasSleepers) return;
    changes.hasSleepers = false;
    for (const [connection, index] of this.ghostIndices) connection.ghostSender.wake(index);
  }

  /** Writes the sections in `mask`. Returns the mask of those that had to be postponed. */
  packUpdate(connection: GhostPeer, mask: number, stream: BitStream): number {
    const wire = connection.updateWriter.begin(stream, mask);
    this.replicate(wire);
    return wire.postponed;
  }

  /** Reads what `packUpdate` wrote. For a new ghost, this runs before `onAdd`. */
  unpackUpdate(connection: GhostPeer, stream: BitStream): void {
    this.replicate(connection.updateReader.begin(stream, 0));
  }

  /** Reads a short motion update, which the `MotionBoard` sends in place of `packUpdate` if only motion has changed. */
  readShortMotion?(stream: BitStream): void;

  /** Whether that connection may have a ghost of it. */
  isGhostedTo(connection: GhostPeer): boolean {
    return this.isGhostable && !this.isGhost && connection.isToClient;
  }

  /** Whether the client has every datablock that its fields refer to. The ghost is not sent until then. */
  isReadyFor(connection: GhostPeer): boolean {
    return this.classInfo.replicatedFields.every((field) => {
      return !field.type.isObject || connection.knowsReference(portableReference(this.console, field.read(this, 0)));
    });
  }

  /**
   * Calls `onFieldReplicated` for an update's changes. It runs after the whole update is read and the ghost is added.
   */
  announceChanges(): void {
    if (this.announcements) for (const announce of this.announcements.splice(0)) announce();
  }

  /** Adds a dynamic field to its `replicatedFields`. @script */
  replicateField(name: string): void {
    if (!/^\S+$/.test(name)) throw new ScriptError('the name of a field is one word');
    this.replicatedFields = `${this.replicatedFields} ${name}`;
  }

  /** Keeps the object in scope for every client. @script */
  setScopeAlways(): void {
    this.isScopeAlways = true;
    if (this.isGhostable && !this.isGhost) this.console.service(Ghosting).addScopeAlways(this);
  }

  /** Keeps it in scope for one client. */
  scopeToClient(client: GhostPeer): void {
    client.ghostSender.pin(this);
  }

  /** Undoes `scopeToClient`. */
  clearScopeToClient(client: GhostPeer): void {
    if (!this.isScopeAlways) client.ghostSender.unpin(this);
  }

  /** On a ghost, its index on its connection, which is the same on the server. Otherwise -1. @script */
  getGhostID(): Int {
    return this.ghostIndex;
  }

  /** Whether the object is a server object, as opposed to a ghost. @script */
  isServerObject(): boolean {
    return !this.isGhost;
  }

  /** Whether the object is a ghost: a client's copy of a server object. @script */
  isClientObject(): boolean {
    return this.isGhost;
  }

  /** The object's ghost, if the client and the server are in one engine. @script */
  getClientObject(): NetObject | undefined {
    const local = [...this.ghostIndices].find(([connection]) => connection.localPeer);
    return local?.[0].localPeer?.ghostReceiver.at(local[1]) as NetObject | undefined;
  }

  /** A ghost's server object, if the client and the server are in one engine. @script */
  getServerObject(): NetObject | undefined {
    return this.source?.localPeer?.ghostSender.objectAt(this.ghostIndex) as NetObject | undefined;
  }

  /** Writes its state on the server, and reads it on a ghost. A subclass calls this first, then adds its sections. */
  replicate(wire: UpdateWire): void {
    const fields = this.classInfo.replicatedFields;
    if (wire.section(NetMask.SharedFields)) this.replicateShared(wire, true);
    else if (wire.section(SHARED_VALUES)) this.replicateShared(wire, false);
    if (!wire.section(NetMask.Fields)) return;
    if (!wire.flag(wire.isWriting && this.isReadyFor(wire.connection))) {
      wire.postpone();
      return;
    }
    const values = wire.fields(wire.isWriting ? captureFields(this, fields) : [], fields);
    if (!wire.isWriting) applyFields(this, fields, values);
  }

  protected override onFieldChanged(field: Field): void {
    if (field.isReplicated) this.setMaskBits(NetMask.Fields);
  }

  private replicateShared(wire: UpdateWire, isWhole: boolean): void {
    if (!wire.flag(this.sharedFields !== undefined)) return;
    const shared = (this.sharedFields ??= new SharedFields(this));
    const announcements = isWhole ? shared.replicateAll(wire) : shared.replicateChanged(wire);
    if (!wire.isWriting) this.announcements = announcements;
  }
}
