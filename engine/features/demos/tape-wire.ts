import type { ObjectClass } from '../../../console/runtime/script-types.js';
import type { Value } from '../../../console/base/value.js';
import type { Field } from '../../../console/sim/classes.js';
import type { SimDataBlock } from '../../../console/sim/sim-datablock.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import { ProtocolError } from '../../../net/wire/bit-stream.js';
import type { FieldValue } from '../../../net/wire/field-values.js';
import { NetObject } from '../../../net/ghosts/net-object.js';
import { nameOfSection, type Sections } from '../../../net/ghosts/sections.js';
import { UpdateWire } from '../../../net/ghosts/update-wire.js';
import type { Json, NamedField, Parts } from './demo-format.js';

export function isValue(json: unknown): json is Value {
  return (
    typeof json === 'string' ||
    typeof json === 'number' ||
    (Array.isArray(json) && json.every((part) => typeof part === 'number'))
  );
}

export function nameFields(values: readonly FieldValue[], fields: readonly Field[]): NamedField[] {
  return values.map(({ field, index, value }) => [fields[field]?.name ?? '', index, value]);
}

/** Leaves out the fields that the class no longer has. */
export function numberFields(named: unknown, fields: readonly Field[]): FieldValue[] {
  if (!Array.isArray(named)) throw new ProtocolError('a list of fields is damaged');
  return (named as NamedField[]).flatMap(([name, index, value]) => {
    const field = fields.findIndex((each) => each.name === name);
    return field >= 0 && isValue(value) ? { field, index, value } : [];
  });
}

/** Runs an object's `replicate` against lists of plain values, in place of bits. */
export class TapeWire extends UpdateWire {
  private sections: Sections = {};
  private parts: Parts = {};
  private values: Json[] = [];
  private cursor = 0;

  record(ghost: NetObject, mask: number): Parts {
    this.sections = ghost.sections;
    this.parts = {};
    ghost.replicate(this.begin(this.stream, mask));
    return this.parts;
  }

  play(ghost: NetObject, parts: Parts): void {
    this.sections = ghost.sections;
    this.parts = parts;
    ghost.replicate(this.begin(this.stream, 0));
  }

  override section(mask: number): boolean {
    const name = nameOfSection(this.sections, mask);
    if (this.isDirty(mask)) this.parts[name] = [];
    const values = this.parts[name];
    this.values = values ?? [];
    this.cursor = 0;
    return Array.isArray(values);
  }

  override flag(value: boolean): boolean {
    return this.next(value, (json) => typeof json === 'boolean');
  }

  override int(value: number, bits: number): number {
    return this.count(value, 2 ** bits - 1);
  }

  override count(value: number, max: number = 2 ** 32 - 1): number {
    return this.next(value, (json) => Number.isInteger(json) && Number(json) >= 0 && Number(json) <= max);
  }

  override signed(value: number): number {
    return this.next(value, Number.isInteger);
  }

  /** A 32-bit float has only seven significant digits, so more would waste space. */
  override float(value: number): number {
    const read = this.number(Number(value.toPrecision(7)));
    return this.isWriting ? value : read;
  }

  override number(value: number): number {
    return this.next(value, Number.isFinite);
  }

  override text(value: string): string {
    return this.next(value, (json) => typeof json === 'string');
  }

  override value(value: Value): Value {
    return this.next(value, isValue);
  }

  override fields(values: readonly FieldValue[], fields: readonly Field[]): FieldValue[] {
    return numberFields(this.next(nameFields(values, fields), Array.isArray), fields);
  }

  override ghost<Instance extends SimObject>(
    object: Instance | undefined,
    type: ObjectClass<Instance>,
  ): Instance | undefined {
    const ghost = this.connection.ghostReceiver.at(this.signed(object instanceof NetObject ? object.ghostIndex : -1));
    return ghost instanceof type ? ghost : undefined;
  }

  override dataBlock<Instance extends SimDataBlock>(
    block: Instance | undefined,
    type: ObjectClass<Instance>,
  ): Instance | undefined {
    return this.connection.console.sim.findAs(type, this.count(block?.id ?? 0));
  }

  /** Writes or reads one value. If an older demo's list ends before it, the object keeps its current value. */
  private next<Type extends Json>(value: Type, isValid: (json: Json | undefined) => boolean): Type {
    if (this.isWriting) this.values.push(value);
    if (this.isWriting || this.cursor >= this.values.length) return value;
    const json = this.values[this.cursor++];
    if (!isValid(json)) throw new ProtocolError('a value is damaged');
    return json as Type;
  }
}
