/** Reads DDS files: 2D textures or cubemaps, as DXT1 to DXT5 or uncompressed with up to 32 bits per texel. */
import { GFXFormat, infoOf, realFormatOf } from '../device/formats.js';
import type { Image } from '../device/texture.js';
import { mClamp } from '../../console/library/math.js';

const MAGIC = 0x20534444;
const HEADER_BYTES = 128;
/** Byte offsets in the header. */
const HEIGHT = 12;
const WIDTH = 16;
const LEVELS = 28;
const PIXEL_FLAGS = 80;
const FOUR_CC = 84;
const BITS = 88;
const MASKS = 92;
const CAPS2 = 112;
const HAS_ALPHA = 0x3;
const HAS_FOUR_CC = 0x4;
const IS_GREY = 0x20000;
const IS_CUBE = 0x200;
const IS_VOLUME = 0x200000;

export function isDds(file: DataView): boolean {
  return file.byteLength >= HEADER_BYTES && file.getUint32(0, true) === MAGIC;
}

export function sizeOfDds(file: DataView): { width: number; height: number } {
  return { width: file.getUint32(WIDTH, true), height: file.getUint32(HEIGHT, true) };
}

/** @param skipped How many of the largest mipmaps to skip. The smallest is always kept. */
export function readDds(file: DataView, skipped: number): Image {
  const at = (offset: number): number => file.getUint32(offset, true);
  const { width, height } = sizeOfDds(file);
  const code = String.fromCharCode(...new Uint8Array(file.buffer, file.byteOffset + FOUR_CC, 4));
  const isBlocks = (at(PIXEL_FLAGS) & HAS_FOUR_CC) !== 0;
  if (at(CAPS2) & IS_VOLUME) throw new Error('it is a volume texture');
  if (isBlocks ? !/^DXT[1-5]$/.test(code) : ![8, 16, 24, 32].includes(at(BITS)))
    throw new Error('its texels are neither DXT1 to DXT5 nor plain ones of up to 32 bits');
  const format = isBlocks ? realFormatOf(GFXFormat[code as keyof typeof GFXFormat]) : GFXFormat.R8G8B8A8;
  const levelCount = mClamp(at(LEVELS), 1, 32 - Math.clz32(Math.max(width, height)));
  const first = Math.min(skipped, levelCount - 1);

  let offset = HEADER_BYTES;
  const readLevel = (_: unknown, level: number): Uint8Array[] => {
    const columns = Math.max(width >> level, 1);
    const rows = Math.max(height >> level, 1);
    const length = isBlocks
      ? Math.ceil(columns / 4) * Math.ceil(rows / 4) * 2 * infoOf(format).bitsPerTexel
      : (columns * rows * at(BITS)) / 8;
    if ((offset += length) > file.byteLength) throw new Error('the file is cut short');
    const bytes = new Uint8Array(file.buffer, file.byteOffset + offset - length, length);
    return level < first ? [] : [isBlocks ? bytes.slice() : expand(bytes, file)];
  };
  const faces = Array.from({ length: at(CAPS2) & IS_CUBE ? 6 : 1 }, () =>
    Array.from({ length: levelCount }, readLevel).flat(),
  );
  const image: Image = { width: Math.max(width >> first, 1), height: Math.max(height >> first, 1), format, faces };
  return isBlocks && code === 'DXT5' && !(at(PIXEL_FLAGS) & HAS_ALPHA) ? { ...image, isSwizzled: true } : image;
}

/** Converts uncompressed texels to RGBA bytes, using the header's channel masks. */
function expand(bytes: Uint8Array, header: DataView): Uint8Array {
  const flags = header.getUint32(PIXEL_FLAGS, true);
  const step = header.getUint32(BITS, true) / 8;
  const masks = [0, 1, 2, 3].map((channel) => {
    if (channel === 3) return flags & HAS_ALPHA ? header.getUint32(MASKS + 12, true) : 0;
    return header.getUint32(MASKS + (flags & IS_GREY ? 0 : 4 * channel), true);
  });
  const texels = new Uint8Array((4 * bytes.length) / step);
  for (let from = 0, to = 0; from < bytes.length; from += step) {
    let word = 0;
    for (let byte = 0; byte < step; byte++) word |= (bytes[from + byte] ?? 0) << (8 * byte);
    for (const mask of masks) {
      texels[to] = mask ? Math.round((255 * ((word & mask) >>> 0)) / mask) : 255 * Number(to % 4 === 3);
      to++;
    }
  }
  return texels;
}
