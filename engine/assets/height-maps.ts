import { AssetCache } from '../../console/files/asset-cache.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import type { HeightMap } from '../physics/height-field.js';

const MAX_SIDE = 4097;
/** From this version on, a .ter file says how large it is. */
const SIZED_TERRAIN_VERSION = 7;
const OLD_TERRAIN_SIDE = 256;
const PNG_HEADER_BYTES = 24;

function checkSize(columns: number, rows: number): void {
  if (Math.min(columns, rows) < 2 || Math.max(columns, rows) > MAX_SIDE) {
    throw new Error(`it is ${columns} by ${rows} samples, and each side must be from 2 to ${MAX_SIDE}`);
  }
}

function readTerrainFile(file: DataView): HeightMap {
  const isSized = file.byteLength > 5 && file.getUint8(0) >= SIZED_TERRAIN_VERSION;
  const [side, start] = isSized ? [file.getUint32(1, true), 5] : [OLD_TERRAIN_SIDE, 1];
  checkSize(side, side);
  if (file.byteLength < start + 2 * side * side) throw new Error('the file is cut short');
  return {
    columns: side,
    rows: side,
    samples: Uint16Array.from({ length: side * side }, (_, at) => file.getUint16(start + 2 * at, true)),
  };
}

/** The red channel counts, and the top of the picture is north. A browser's own decoder would drop 8 of 16 bits. */
async function readPicture(file: DataView, bytes: Uint8Array): Promise<HeightMap> {
  if (file.byteLength < PNG_HEADER_BYTES || file.getUint32(0) !== 0x89504e47)
    throw new Error('it is not a PNG picture');
  checkSize(file.getUint32(16), file.getUint32(20));
  const { PNG } = (await import('pngjs')).default;
  // In a page, pngjs brings a Buffer class of its own, and this is the way to get at it.
  const Bytes = new PNG({ width: 1, height: 1 }).data.constructor as BufferConstructor;
  const { width, height, data, depth, palette } = PNG.sync.read(Bytes.from(bytes), { skipRescale: true });
  const factor = 0xffff / (2 ** (palette ? 8 : depth) - 1);
  const sampleAt = (_: unknown, at: number): number =>
    factor * (data[4 * ((height - 1 - Math.floor(at / width)) * width + (at % width))] ?? 0);
  return { columns: width, rows: height, samples: Uint16Array.from({ length: width * height }, sampleAt) };
}

export class HeightMaps extends Subsystem {
  readonly cache = new AssetCache<HeightMap>(this.console, {
    name: 'height map',
    extensions: ['.ter', '.png'],
    decode: async (bytes, path): Promise<HeightMap> => {
      const file = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      return /\.ter$/i.test(path) ? readTerrainFile(file) : readPicture(file, bytes);
    },
  });
}
