import { AssetCache } from '../../console/files/asset-cache.js';
import { viewOf } from '../../console/files/bytes.js';
import { decodeText } from '../../console/files/text-encoding.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { sizeOfPng } from '../../gfx/textures/pictures.js';
import type { HeightMap } from '../physics/height-field.js';

const MAX_SIDE = 4097;
/** From this version on, a .ter file says how large it is. */
const SIZED_TERRAIN_VERSION = 7;
const OLD_TERRAIN_SIDE = 256;

const WEIGHTS_PER_TEXEL = 4;
const HOLE = 255;

/** Which layers are where on a terrain. Its first row is the southmost. */
export interface Paint {
  readonly columns: number;
  readonly rows: number;
  readonly names: readonly string[];
  /** Four bytes a texel: how much there is of each layer in that group of four. */
  weightsOf(group: number): Uint8Array;
}

export interface TerrainFile extends HeightMap {
  readonly paint?: Paint | undefined;
}

/** After the heights, each sample has the number of its layer; then come the layers' names. */
function readPaint(file: DataView, start: number, side: number): Paint | undefined {
  const bytes = new Uint8Array(file.buffer, file.byteOffset, file.byteLength);
  const names: string[] = [];
  let at = start + side * side + 4;
  const count = at <= bytes.length ? Math.min(file.getUint32(at - 4, true), HOLE) : 0;
  for (; names.length < count && at < bytes.length; at += 1 + (bytes[at] ?? 0))
    names.push(decodeText(bytes.subarray(at + 1, at + 1 + (bytes[at] ?? 0))));
  const layers = bytes.slice(start, start + side * side);
  const weightsOf = (group: number): Uint8Array => {
    const weights = new Uint8Array(WEIGHTS_PER_TEXEL * layers.length);
    layers.forEach((given, sample) => {
      const layer = (given < names.length ? given : 0) - WEIGHTS_PER_TEXEL * group;
      if (layer >= 0 && layer < WEIGHTS_PER_TEXEL) weights[WEIGHTS_PER_TEXEL * sample + layer] = 255;
    });
    return weights;
  };
  return names.length > 0 ? { columns: side, rows: side, names, weightsOf } : undefined;
}

function checkSize(columns: number, rows: number): void {
  if (Math.min(columns, rows) < 2 || Math.max(columns, rows) > MAX_SIDE) {
    throw new Error(`it is ${columns} by ${rows} samples, and each side must be from 2 to ${MAX_SIDE}`);
  }
}

function readTerrainFile(file: DataView): TerrainFile {
  const isSized = file.byteLength > 5 && file.getUint8(0) >= SIZED_TERRAIN_VERSION;
  const [side, start] = isSized ? [file.getUint32(1, true), 5] : [OLD_TERRAIN_SIDE, 1];
  checkSize(side, side);
  if (file.byteLength < start + 2 * side * side) throw new Error('the file is cut short');
  return {
    columns: side,
    rows: side,
    samples: Uint16Array.from({ length: side * side }, (_, at) => file.getUint16(start + 2 * at, true)),
    paint: isSized ? readPaint(file, start + 2 * side * side, side) : undefined,
  };
}

/**
 * Its red is its heights, and its four channels are its paint. The top of the picture is north. A browser's own decoder
 * would drop 8 of 16 bits.
 */
async function readPicture(file: DataView, bytes: Uint8Array): Promise<TerrainFile> {
  const declared = sizeOfPng(file);
  if (!declared) throw new Error('it is not a PNG picture');
  checkSize(declared.width, declared.height);
  const { PNG } = (await import('pngjs')).default;
  // In a page, pngjs brings a Buffer class of its own, and this is the way to get at it.
  const Bytes = new PNG({ width: 1, height: 1 }).data.constructor as BufferConstructor;
  const { width, height, data, depth, palette } = PNG.sync.read(Bytes.from(bytes), { skipRescale: true });
  const factor = 0xffff / (2 ** (palette ? 8 : depth) - 1);
  const channelAt = (at: number, channel: number): number =>
    factor * (data[4 * ((height - 1 - Math.floor(at / width)) * width + (at % width)) + channel] ?? 0);
  const size = { columns: width, rows: height };
  const weightsOf = (): Uint8Array =>
    Uint8Array.from({ length: 4 * width * height }, (_, at) => channelAt(at >> 2, at & 3) >> 8);
  const samples = Uint16Array.from({ length: width * height }, (_, at) => channelAt(at, 0));
  return { ...size, samples, paint: { ...size, names: [], weightsOf } };
}

export class HeightMaps extends Subsystem {
  readonly cache = new AssetCache<TerrainFile>(this.console, {
    name: 'height map',
    extensions: ['.ter', '.png'],
    decode: async (bytes, path): Promise<TerrainFile> => {
      const file = viewOf(bytes);
      return /\.ter$/i.test(path) ? readTerrainFile(file) : readPicture(file, bytes);
    },
  });
}
