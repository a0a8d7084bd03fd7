/** Reads Torque's font cache (.uft): glyph images for one font at one size. */
import { unzlibSync } from 'fflate';
import { joinBytes, viewOf } from '../../../../console/files/bytes.js';

const VERSION = 3;
const MAX_BYTES = 16 * 2 ** 20;
const MAX_SHEET_SIDE = 1024;
const MAX_SHEETS = 256;
const MAX_TEXELS = 32 * 2 ** 20;
const MAX_CODE = 0xffff;
const GLYPH_BYTES = 30;

/** A coverage image, with one byte per texel. */
export interface Sheet {
  readonly width: number;
  readonly height: number;
  readonly texels: Uint8Array;
}

export interface CachedGlyph {
  /** Undefined for an invisible glyph. */
  readonly sheet: Sheet | undefined;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** From the pen, at the top of the line. */
  readonly left: number;
  readonly top: number;
  readonly advance: number;
}

/** By UTF-16 code. */
export type CachedFont = ReadonlyMap<number, CachedGlyph>;

class Cursor {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  take(length: number): Uint8Array {
    if (length > this.bytes.length - this.at) throw new Error(`it is cut short at byte ${this.bytes.length}`);
    return this.bytes.subarray(this.at, (this.at += length));
  }

  uint(isLittleEndian: boolean = true): number {
    return viewOf(this.take(4)).getUint32(0, isLittleEndian);
  }
}

export function readUft(bytes: Uint8Array): CachedFont {
  if (bytes.length > MAX_BYTES) throw new Error(`it is larger than ${MAX_BYTES} bytes`);
  const file = new Cursor(bytes);
  const version = file.uint();
  if (version !== VERSION) throw new Error(`it has version ${version}, and only ${VERSION} is read`);
  // The name, the size, the character set and the height.
  file.take((file.take(1)[0] ?? 0) + 12);
  const baseline = file.uint();
  file.take(8);
  const records = viewOf(file.take(file.uint() * GLYPH_BYTES));
  const sheets = readSheets(file);
  // Skip Torque's position for the next glyph.
  file.take(12);
  const glyphs = new Map<number, CachedGlyph>();
  for (const [code, index] of readCodes(file)) {
    if ((index + 1) * GLYPH_BYTES > records.byteLength) throw new Error(`character ${code} has no glyph`);
    const at = index * GLYPH_BYTES;
    const [x = 0, y = 0, width = 0, height = 0, left = 0, rise = 0, advance = 0] = [2, 6, 10, 14, 18, 22, 26].map(
      (offset) => records.getInt32(at + offset, true),
    );
    const sheet = width * height === 0 ? undefined : sheets[records.getInt16(at, true)];
    if (sheet && (Math.min(x, y, width, height) < 0 || x + width > sheet.width || y + height > sheet.height))
      throw new Error(`the glyph of character ${code} is outside its picture`);
    glyphs.set(code, { sheet, x, y, width, height, left, top: baseline - rise, advance });
  }
  return glyphs;
}

/** The character codes that have a glyph, each with its glyph index. */
function readCodes(file: Cursor): (readonly [code: number, index: number])[] {
  const first = file.uint();
  const last = file.uint();
  if (last < first) return [];
  if (last > MAX_CODE) throw new Error(`it has a character above ${MAX_CODE}`);
  const count = last - first + 1;
  const table = viewOf(inflate(file.take(file.uint()), 4 * count));
  return Array.from({ length: count }, (_, at) => [first + at, table.getInt32(4 * at)] as const).filter(
    ([, index]) => index >= 0,
  );
}

function readSheets(file: Cursor): Sheet[] {
  const count = file.uint();
  if (count > MAX_SHEETS) throw new Error(`it has more than ${MAX_SHEETS} pictures`);
  let texels = 0;
  return Array.from({ length: count }, () => {
    const sheet = readGreyPng(file);
    if ((texels += sheet.texels.length) > MAX_TEXELS)
      throw new Error(`its pictures have more than ${MAX_TEXELS} pixels`);
    return sheet;
  });
}

/** Decodes a PNG here, since only its chunks show where it ends, and a browser's decoder does not return the texels. */
function readGreyPng(file: Cursor): Sheet {
  const chunks = new Map<string, Uint8Array[]>();
  file.take(8);
  while (!chunks.has('IEND')) {
    const length = file.uint(false);
    const type = String.fromCharCode(...file.take(4));
    const ofType = chunks.get(type) ?? [];
    ofType.push(file.take(length));
    chunks.set(type, ofType);
    file.take(4);
  }
  const header = new Cursor(chunks.get('IHDR')?.[0] ?? new Uint8Array());
  const width = header.uint(false);
  const height = header.uint(false);
  if (header.take(5).join() !== '8,0,0,0,0') throw new Error('one of its pictures is not a plain grey PNG');
  if (Math.max(width, height) > MAX_SHEET_SIDE) throw new Error(`a picture is larger than ${MAX_SHEET_SIDE} pixels`);
  const rows = inflate(joinBytes(chunks.get('IDAT') ?? []), (width + 1) * height);
  return { width, height, texels: unfilter(rows, width, height) };
}

function unfilter(rows: Uint8Array, width: number, height: number): Uint8Array {
  const texels = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const filter = rows[y * (width + 1)] ?? 0;
    for (let x = 0, at = y * width; x < width; x++, at++) {
      const left = x > 0 ? (texels[at - 1] ?? 0) : 0;
      const corner = x > 0 ? (texels[at - width - 1] ?? 0) : 0;
      texels[at] = (rows[at + y + 1] ?? 0) + predict(filter, left, texels[at - width] ?? 0, corner);
    }
  }
  return texels;
}

function predict(filter: number, left: number, above: number, corner: number): number {
  if (filter < 3) return filter === 0 ? 0 : filter === 1 ? left : above;
  if (filter === 3) return (left + above) >> 1;
  const distance = (value: number): number => Math.abs(left + above - corner - value);
  return [left, above, corner].reduce((best, value) => (distance(value) < distance(best) ? value : best));
}

function inflate(packed: Uint8Array, length: number): Uint8Array {
  // Valid compressed data is never this much larger than its contents. The check bounds decompression time.
  if (packed.length > 2 * length + 64) throw new Error('packed data is longer than what it holds');
  const bytes = unzlibSync(packed, { out: new Uint8Array(length) });
  if (bytes.length < length) throw new Error('packed data is cut short');
  return bytes;
}
