import { LAST_DATABLOCK_ID, type SimDataBlock } from '../../console/sim/sim-datablock.js';
import type { ObjectClass } from '../../console/runtime/script-types.js';
import type { Value } from '../../console/base/value.js';
import type { Field } from '../../console/sim/classes.js';
import type { SimObject } from '../../console/sim/sim-object.js';
import type { SimGroup } from '../../console/sim/sim-set.js';
import type { NetEvent } from '../channel/net-event.js';
import { BitStream } from '../wire/bit-stream.js';
import { replicateFields, type FieldValue } from '../wire/field-values.js';
import { Wire } from '../wire/wire.js';

/** The server's record of the objects that one client has ghosts of. Each ghost has an index in it. */
export interface GhostScope {
  /** For the object that is being packed: the stamp of the newest motion that the client is known to have. */
  readonly confirmedStamp: number;
  /** The index of the object's ghost, or -1 until the client has confirmed that it has one. */
  indexOf(object: SimObject): number;
  objectAt(index: number): SimObject | undefined;
  keepInScope(object: SimObject): void;
  pin(object: SimObject): void;
  unpin(object: SimObject): void;
  wake(index: number): void;
  withdraw(index: number): void;
}

/** The part of a `NetConnection` that ghosting needs. On a client, the ghosts are members of this group. */
export interface GhostPeer extends SimGroup {
  readonly address: string;
  readonly isOpen: boolean;
  /** Whether this is the server's end. */
  readonly isToClient: boolean;
  /** The other end, if it is in this engine. */
  readonly localPeer: GhostPeer | undefined;
  readonly ghostSender: GhostScope;
  readonly ghostReceiver: { readonly isLoading: boolean; at(index: number): SimObject | undefined };
  readonly updateWriter: UpdateWire;
  readonly updateReader: UpdateWire;
  /** Whether the peer can resolve a result of `portableReference`. */
  knowsReference(reference: Value): boolean;
  postEvent(event: NetEvent<never>): void;
  /** Logs a problem with this peer. */
  complain(problem: string): void;
}

/** A wire for one ghost's update. It adds sections, and references to other ghosts and to datablocks. */
export class UpdateWire extends Wire {
  /** The mask of the sections that must be sent again later. */
  postponed = 0;
  /** The mask of the sections that this update contained. */
  sectionsRead = 0;
  private mask = 0;
  private currentSection = 0;

  constructor(
    readonly connection: GhostPeer,
    isWriting: boolean,
  ) {
    super(new BitStream(), isWriting);
  }

  begin(stream: BitStream, mask: number): this {
    this.stream = stream;
    this.mask = mask;
    this.postponed = this.sectionsRead = 0;
    return this;
  }

  /** Writes or reads one bit, and returns it: whether the section is in this update. */
  section(mask: number): boolean {
    this.currentSection = mask;
    const isThere = this.flag(this.isDirty(mask));
    if (isThere) this.sectionsRead |= mask;
    return isThere;
  }

  /** Like `section`, but no bit is sent. For a reader it is always false. */
  isDirty(mask: number): boolean {
    return (this.mask & mask) !== 0;
  }

  /** Writes or reads the values of script fields. */
  fields(values: readonly FieldValue[], fields: readonly Field[]): FieldValue[] {
    return replicateFields(this, values, fields);
  }

  /** Keeps the current section dirty, so that it is sent again. */
  postpone(): void {
    this.postponed |= this.currentSection;
  }

  /**
   * Writes a reference to another object, which a reader gets as that object's ghost. Until the client has confirmed
   * that ghost, the reader gets undefined and the section stays dirty. So ghosts may arrive in any order.
   */
  ghost<Instance extends SimObject>(object: Instance | undefined, type: ObjectClass<Instance>): Instance | undefined {
    const index = this.isWriting && object ? this.connection.ghostSender.indexOf(object) : -1;
    if (this.isWriting && object && index < 0) {
      this.connection.ghostSender.keepInScope(object);
      this.postpone();
    }
    const read = this.flag(index >= 0) ? this.count(index) : -1;
    if (this.isWriting) return object;
    const ghost = this.connection.ghostReceiver.at(read);
    return ghost instanceof type ? ghost : undefined;
  }

  /** Writes or reads a reference to a datablock. If the client lacks it, the section stays dirty, as with `ghost`. */
  dataBlock<Instance extends SimDataBlock>(
    block: Instance | undefined,
    type: ObjectClass<Instance>,
  ): Instance | undefined {
    const isKnown = this.isWriting && block?.isNetworked === true && this.connection.knowsReference(block.id);
    if (this.isWriting && block?.isNetworked && block.isRegistered && !isKnown) this.postpone();
    const id = this.flag(isKnown) ? this.count(block?.id ?? 0, LAST_DATABLOCK_ID) : 0;
    if (this.isWriting) return block;
    return this.connection.console.sim.findAs(type, id);
  }
}
