/** Writes objects as the script that makes them again. */
import { isReservedWord } from '../compiler/tree-builders.js';
import { ScriptError } from '../runtime/errors.js';
import { excerpt, quote } from '../runtime/escapes.js';
import { toText } from '../runtime/value.js';
import type { Field } from './classes.js';
import { SimDataBlock } from './sim-datablock.js';
import type { SimObject } from './sim-object.js';
import { SimGroup, SimSet } from './sim-set.js';

const INDENT = '   ';

export function isIdentifier(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text) && !isReservedWord(text);
}

/** The elements of an object's fields that differ from those of a new object of its class. */
export function* changedElements(
  object: SimObject,
  fields: readonly Field[],
): Generator<[field: Field, index: number]> {
  const { blank } = object.classInfo;
  for (const field of fields) {
    for (let index = 0; index < field.length(object); index++) {
      if (toText(field.read(object, index)) !== toText(field.read(blank, index))) yield [field, index];
    }
  }
}

export class ObjectWriter {
  private readonly lines: string[] = [];
  private readonly written = new Set<SimObject>();

  /**
   * Returns the lines of the declaration.
   * @throws ScriptError if a field's name cannot be written as script.
   */
  static write(object: SimObject): string[] {
    const writer = new ObjectWriter();
    writer.writeObject(object, '');
    return writer.lines;
  }

  private writeObject(object: SimObject, indent: string): void {
    this.written.add(object);
    const keyword = !indent && object instanceof SimDataBlock && object.isNetworked ? 'datablock' : 'new';
    const name = isIdentifier(object.name) || !object.name ? object.name : quote(object.name);
    this.lines.push(`${indent}${keyword} ${object.classInfo.name}(${name}) {`);
    for (const line of [...this.classFields(object), ...dynamicFields(object)]) this.lines.push(indent + INDENT + line);
    for (const member of object instanceof SimSet ? object : []) {
      // Loading must not make an object twice, and a plain set's members may be written elsewhere.
      if (member.canSave && !this.written.has(member) && (object instanceof SimGroup || !this.isOwnedWithin(member))) {
        this.writeObject(member, indent + INDENT);
      }
    }
    this.lines.push(`${indent}};`);
  }

  private isOwnedWithin(object: SimObject): boolean {
    return object.group?.lineage().some((group) => this.written.has(group)) ?? false;
  }

  private *classFields(object: SimObject): Generator<string> {
    const { classInfo, console } = object;
    for (const [field, index] of changedElements(object, classInfo.storedFields)) {
      const value = field.read(object, index);
      // Ids change from run to run, and names do not.
      const name = field.type.isObject ? console.sim.find(value)?.name : undefined;
      yield `${field.name}${field.isArray ? `[${index}]` : ''} = ${quote(name === undefined || name === '' ? toText(value) : name)};`;
    }
  }
}

function* dynamicFields(object: SimObject): Generator<string> {
  if (!object.canSaveDynamicFields) return;
  for (const { name, value } of object.dynamicFields.list()) {
    const type = object.dynamicFields.getType(name);
    yield `${type && isIdentifier(type) ? `${type} ` : ''}${spellFieldName(object, name)} = ${quote(toText(value))};`;
  }
}

/** A name that is no identifier is written as `stem["rest"]`, which means the same. */
function spellFieldName(object: SimObject, name: string): string {
  if (isIdentifier(name)) return name;
  for (let length = /^\w*/.exec(name)?.[0].length ?? 0; length > 0; length--) {
    const stem = name.slice(0, length);
    if (isIdentifier(stem) && !object.classInfo.fields.has(stem.toLowerCase()))
      return `${stem}[${quote(name.slice(length))}]`;
  }
  throw new ScriptError(`${object.describe()} has a field named ${excerpt(name)}, which no script could declare`);
}
