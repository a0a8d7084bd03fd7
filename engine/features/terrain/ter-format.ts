/**
 * Torque's .ter files, versions 1 to 7. All numbers are little-endian.
 *
 * Version 7: the side, the heights, each sample's layer, and the layers' names.
 * Before that the side is 256, and after the heights come a byte of flags for each sample, eight names, an opacity map
 * for each name (from version 2), two editor scripts (from version 3), and two more file names (from version 5).
 */
import { viewOf } from '../../../console/files/bytes.js';
import { directoryOf, joinPath, simplifyPath } from '../../../console/files/paths.js';
import { decodeText, encodeText } from '../../../console/files/text-encoding.js';

export const TER_FILE = /\.ter$/i;
/** The layer index that marks a hole. */
export const HOLE = 255;
export const MAX_SIDE = 4097;
/** The sample value for a height of 1 m. */
export const SAMPLES_PER_METRE = 32;

const NEWEST_VERSION = 7;
const OLD_SIDE = 256;
const OLD_LAYERS = 8;
/** A length byte with this value means that the real length follows in two bytes. */
const LONG_STRING = 255;

/** What a .ter file holds. Its rows go from south to north. */
export interface TerData {
  readonly side: number;
  readonly heights: Uint16Array;
  /** For each sample, an index of `names` (0 if there are none), or `HOLE`. */
  readonly layers: Uint8Array;
  /** Each is a `TerrainMaterial`'s `internalName`, or an image path. */
  readonly names: readonly string[];
}

/** A reader that never allocates more than the file's size. */
class Reader {
  private at = 0;

  constructor(private readonly file: Uint8Array) {}

  get isAtEnd(): boolean {
    return this.at === this.file.length;
  }

  bytes(count: number, what: string): Uint8Array {
    const left = this.file.length - this.at;
    if (count > left) throw new Error(`it is cut short at byte ${this.file.length}, in ${what}`);
    return this.file.subarray(this.at, (this.at += count));
  }

  number(size: 1 | 2 | 4, what: string): number {
    return this.bytes(size, what).reduceRight((sum, byte) => 256 * sum + byte, 0);
  }

  string(what: string): string {
    const length = this.number(1, what);
    return decodeText(this.bytes(length === LONG_STRING ? this.number(2, what) : length, what));
  }
}

export function checkSize(columns: number, rows: number): void {
  if (!(Math.min(columns, rows) >= 2 && Math.max(columns, rows) <= MAX_SIDE))
    throw new Error(`it is ${columns} by ${rows} samples, and each side must be from 2 to ${MAX_SIDE}`);
}

/**
 * @param path The file's path. In versions 4 and 5, image paths are relative to it.
 * @throws Error if the file is invalid.
 */
export function readTer(file: Uint8Array, path: string): TerData {
  const reader = new Reader(file);
  const version = reader.number(1, 'its version');
  if (version < 1 || version > NEWEST_VERSION)
    throw new Error(`its version is ${version}, and must be from 1 to ${NEWEST_VERSION}`);
  const side = version === NEWEST_VERSION ? reader.number(4, 'its size') : OLD_SIDE;
  checkSize(side, side);
  const stored = viewOf(reader.bytes(2 * side * side, 'its heights'));
  const heights = new Uint16Array(side * side);
  for (let at = 0; at < heights.length; at++) heights[at] = stored.getUint16(2 * at, true);
  // Torque never writes heights alone, but a simple exporter may.
  if (reader.isAtEnd) return { side, heights, layers: new Uint8Array(side * side), names: [] };
  const paint = version === NEWEST_VERSION ? readPaint(reader, side) : readOldPaint(reader, version, path);
  return { side, heights, ...paint };
}

function readPaint(reader: Reader, side: number): Pick<TerData, 'layers' | 'names'> {
  const layers = new Uint8Array(reader.bytes(side * side, 'its paint'));
  const count = reader.number(4, 'the number of its layers');
  if (count > HOLE) throw new Error(`it has ${count} layers, and can have ${HOLE} at most`);
  const names = Array.from({ length: count }, () => reader.string('the names of its layers'));
  // Torque's editor leaves such samples behind when it removes a layer.
  for (let at = 0; at < layers.length; at++) if ((layers[at] ?? 0) >= count && layers[at] !== HOLE) layers[at] = 0;
  return { layers, names };
}

/** Gives each sample its most opaque layer. */
function readOldPaint(reader: Reader, version: number, path: string): Pick<TerData, 'layers' | 'names'> {
  const flags = reader.bytes(OLD_SIDE ** 2, 'its paint');
  const names = Array.from({ length: OLD_LAYERS }, () => reader.string('the names of its layers'))
    .filter(Boolean)
    .map((name) => (version === 4 || version === 5 ? simplifyPath(joinPath(directoryOf(path), name)) : name));
  const opacities = version >= 2 ? names.map(() => reader.bytes(OLD_SIDE ** 2, 'its opacity maps')) : [];
  for (let script = 0; version >= 3 && script < 2; script++)
    reader.bytes(reader.number(4, 'its editor scripts'), 'its editor scripts');
  for (let edge = 0; version >= 5 && edge < 2; edge++)
    reader.bytes(reader.number(1, 'the names of its neighbours'), 'the names of its neighbours');
  const layers = Uint8Array.from(flags, (flag, at) => {
    if (version === 1) return Math.min(flag % OLD_LAYERS, Math.max(names.length - 1, 0));
    return opacities.reduce((best, map, layer) => ((map[at] ?? 0) > (opacities[best]?.[at] ?? 0) ? layer : best), 0);
  });
  return { layers, names };
}

/** Writes the newest version of the format. */
export function writeTer({ side, heights, layers, names }: TerData): Uint8Array {
  const strings = names.flatMap((name) => {
    const text = encodeText(name).subarray(0, 0xffff);
    const { length } = text;
    return [...(length < LONG_STRING ? [length] : [LONG_STRING, length & 255, length >> 8]), ...text];
  });
  const paintStart = 5 + 2 * heights.length;
  const namesStart = paintStart + layers.length + 4;
  const file = new Uint8Array(namesStart + strings.length);
  const view = viewOf(file);
  file[0] = NEWEST_VERSION;
  view.setUint32(1, side, true);
  heights.forEach((height, at) => view.setUint16(5 + 2 * at, height, true));
  file.set(layers, paintStart);
  view.setUint32(namesStart - 4, names.length, true);
  file.set(strings, namesStart);
  return file;
}
