/**
 * Torque's binary form of an object: its class, its name, a count and that many pairs of field and value; and for a set,
 * a count and that many objects. A count has four bytes. A string is one byte of length and then UTF-8.
 */
import type { FileSystem } from '../../../console/files/file-system.js';
import type { FilePath } from '../../../console/files/paths.js';
import { encodeText } from '../../../console/files/text-encoding.js';
import { setFieldValue } from '../../../console/library/object-fields.js';
import { ScriptError } from '../../../console/base/errors.js';
import { excerpt } from '../../../console/base/escapes.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import type { ClassInfo } from '../../../console/sim/classes.js';
import { assignmentsOf } from '../../../console/sim/object-writer.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import { SimSet } from '../../../console/sim/sim-set.js';

const MAX_STRING_BYTES = 255;
const MAX_DEPTH = 250;
const MAX_OBJECTS = 100_000;

interface StoredObject {
  readonly type: ClassInfo;
  readonly name: string;
  readonly fields: readonly (readonly [name: string, value: string])[];
  readonly members: readonly StoredObject[];
}

class Writer {
  readonly bytes: number[] = [];
  private objects = 0;

  object(object: SimObject, depth: number): void {
    checkSize(depth, ++this.objects);
    const fields = assignmentsOf(object);
    this.string(object.classInfo.name);
    this.string(object.name);
    this.count(fields.length);
    for (const { name, index, value } of fields) {
      this.string(index === undefined || /\D/.test(index) ? name + (index ?? '') : `${name}[${index}]`);
      this.string(value);
    }
    if (!(object instanceof SimSet)) return;
    this.count(object.getCount());
    for (const member of object) this.object(member, depth + 1);
  }

  private count(count: number): void {
    this.bytes.push(...[0, 8, 16, 24].map((shift) => (count >>> shift) & 0xff));
  }

  private string(text: string): void {
    const bytes = encodeText(text);
    if (bytes.length > MAX_STRING_BYTES)
      throw new ScriptError(`${excerpt(text)} has more than the ${MAX_STRING_BYTES} bytes that fit; use save()`);
    this.bytes.push(bytes.length, ...bytes);
  }
}

class Reader {
  private at = 0;
  private objects = 0;

  constructor(
    private readonly console: ScriptConsole,
    private readonly bytes: Uint8Array,
  ) {}

  object(depth: number): StoredObject {
    checkSize(depth, ++this.objects);
    const { classes } = this.console;
    const type = classes.require(this.string());
    const name = this.string();
    const fields = this.list(() => [this.string(), this.string()] as const);
    const members = type.inherits(classes.require('SimSet')) ? this.list(() => this.object(depth + 1)) : [];
    return { type, name, fields, members };
  }

  /** The list grows item by item, so a corrupt count cannot exhaust memory. */
  private list<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.take(4).reduceRight((sum, byte) => sum * 256 + byte, 0); left > 0; left--) items.push(read());
    return items;
  }

  private string(): string {
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(this.take(this.take(1)[0] ?? 0));
  }

  private take(length: number): Uint8Array {
    if (this.at + length > this.bytes.length) throw new ScriptError(`it ends too soon, at byte ${this.bytes.length}`);
    return this.bytes.subarray(this.at, (this.at += length));
  }
}

function checkSize(depth: number, objects: number): void {
  if (depth >= MAX_DEPTH) throw new ScriptError(`its sets nest ${MAX_DEPTH} deep`);
  if (objects > MAX_OBJECTS) throw new ScriptError(`it has more than ${MAX_OBJECTS} objects`);
}

function create(console: ScriptConsole, { type, name, fields, members }: StoredObject): SimObject {
  const object = Object.assign(type.create(), { name });
  // Torque also writes these two fields, but a group's id is meaningless in another run.
  for (const [field, value] of fields) if (!/^(name|parentGroup)$/i.test(field)) setFieldValue(object, field, value);
  console.authorship.claim(object);
  console.sim.add(object);
  if (object instanceof SimSet) for (const member of members) object.add(create(console, member));
  return object;
}

/**
 * Saves an object, and a set's members, in Torque's binary format. A value can have up to 255 bytes. Returns true.
 * @script
 */
export function saveObject(files: FileSystem, object: SimObject, filename: FilePath): boolean {
  const writer = new Writer();
  writer.object(object, 0);
  files.write(filename, Uint8Array.from(writer.bytes));
  return true;
}

/** Loads an object that `saveObject` wrote. A damaged file creates nothing. @script */
export function loadObject(console: ScriptConsole, filename: FilePath): SimObject {
  const reader = new Reader(console, console.files.read(filename));
  try {
    return create(console, reader.object(0));
  } catch (error) {
    throw error instanceof ScriptError ? new ScriptError(`${filename}: ${error.message}`) : error;
  }
}
