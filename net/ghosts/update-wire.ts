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

/** The objects that one client has ghosts of, as the server keeps them. An index is a ghost's number there. */
export interface GhostScope {
  /** For the object that is being packed: the stamp of the newest motion that the client is known to have. */
  readonly confirmedStamp: number;
  /** -1 until the client is known to have the ghost. */
  indexOf(object: SimObject): number;
  objectAt(index: number): SimObject | undefined;
  keepInScope(object: SimObject): void;
  pin(object: SimObject): void;
  unpin(object: SimObject): void;
  wake(index: number): void;
  withdraw(index: number): void;
}

/** A `NetConnection`, as ghosting and the ghosted objects see it. On a client, the ghosts are its members. */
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
  /** Whether the peer can resolve what `portableReference` gave. */
  knowsReference(reference: Value): boolean;
  postEvent(event: NetEvent<never>): void;
  /** Logs something that the peer did. */
  complain(problem: string): void;
}

/** A wire for the update of one ghost: it knows what is dirty, and what the peer can be told about. */
export class UpdateWire extends Wire {
  /** The parts that have to be sent again later. */
  postponed = 0;
  /** The parts that a reader has met. */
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

  /** Whether the part that `mask` names is in this update. */
  section(mask: number): boolean {
    this.currentSection = mask;
    const isThere = this.flag(this.isDirty(mask));
    if (isThere) this.sectionsRead |= mask;
    return isThere;
  }

  /** Like `section`, but nothing is sent. A reader is told false. */
  isDirty(mask: number): boolean {
    return (this.mask & mask) !== 0;
  }

  /** The values of fields that scripts see. */
  fields(values: readonly FieldValue[], fields: readonly Field[]): FieldValue[] {
    return replicateFields(this, values, fields);
  }

  /** Has the current section sent again. */
  postpone(): void {
    this.postponed |= this.currentSection;
  }

  /**
   * Another object, which a reader gets as its ghost. Until the client is known to have that, the reader gets nothing
   * and the section stays dirty, so it does not matter in which order ghosts arrive.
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

  /** A datablock. One that the client does not have yet is treated as `ghost` treats an object. */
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
