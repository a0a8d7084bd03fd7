import { LAST_DATABLOCK_ID, type SimDataBlock } from '../console/sim/sim-datablock.js';
import type { ObjectClass } from '../console/runtime/script-types.js';
import type { Field } from '../console/sim/classes.js';
import { BitStream } from './bit-stream.js';
import { replicateFields, type FieldValue } from './field-values.js';
import type { NetConnection } from './net-connection.js';
import type { NetObject } from './net-object.js';
import { Wire } from './wire.js';

/** A wire for the update of one ghost: it knows what is dirty, and what the peer can be told about. */
export class UpdateWire extends Wire {
  /** The parts that have to be sent again later. */
  postponed = 0;
  /** The parts that a reader has met. */
  sectionsRead = 0;
  private mask = 0;
  private currentSection = 0;

  constructor(
    readonly connection: NetConnection,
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
  ghost<Instance extends NetObject>(object: Instance | undefined, type: ObjectClass<Instance>): Instance | undefined {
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
