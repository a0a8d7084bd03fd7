/** Truevision TGA pictures: colour, grey or with a palette, plain or run-length encoded. */
import { GFXFormat } from '../device/formats.js';
import type { Image, Size } from '../device/texture.js';

const HEADER_BYTES = 18;
/** Byte offsets in the header. */
const ID_LENGTH = 0;
const HAS_PALETTE = 1;
const KIND = 2;
const PALETTE_FIRST = 3;
const PALETTE_LENGTH = 5;
const PALETTE_BITS = 7;
const WIDTH = 12;
const HEIGHT = 14;
const BITS = 16;
const DESCRIPTOR = 17;
const IS_PACKED = 8;
const STARTS_RIGHT = 0x10;
const STARTS_AT_TOP = 0x20;
const LONGEST_RUN = 128;

const KINDS = { palette: 1, color: 2, grey: 3 };

const COLOR_BITS = [15, 16, 24, 32];
const BITS_OF_KINDS: Readonly<Record<number, readonly number[] | undefined>> = {
  [KINDS.palette]: [8],
  [KINDS.color]: COLOR_BITS,
  [KINDS.grey]: [8, 16],
};

/** TGA has no signature, so this checks that the header is plausible. Returns undefined if it is not. */
export function sizeOfTga(file: DataView): Size | undefined {
  if (file.byteLength < HEADER_BYTES || file.getUint8(HAS_PALETTE) > 1) return undefined;
  const fits = BITS_OF_KINDS[file.getUint8(KIND) & ~IS_PACKED]?.includes(file.getUint8(BITS));
  return fits ? { width: file.getUint16(WIDTH, true), height: file.getUint16(HEIGHT, true) } : undefined;
}

/** Red is in the lowest byte of the result. */
function colorAt(file: DataView, at: number, bits: number): number {
  const pack = (red: number, green: number, blue: number, alpha: number): number =>
    red | (green << 8) | (blue << 16) | (alpha << 24);
  if (bits > 16)
    return pack(
      file.getUint8(at + 2),
      file.getUint8(at + 1),
      file.getUint8(at),
      bits > 24 ? file.getUint8(at + 3) : 255,
    );
  const word = file.getUint16(at, true);
  const widen = (shift: number): number => Math.round((((word >> shift) & 31) * 255) / 31);
  return pack(widen(10), widen(5), widen(0), 255);
}

function texelReader(file: DataView, paletteAt: number): (at: number) => number {
  const kind = file.getUint8(KIND) & ~IS_PACKED;
  const bits = file.getUint8(BITS);
  if (kind === KINDS.color) return (at) => colorAt(file, at, bits);
  if (kind === KINDS.grey)
    return (at) => (file.getUint8(at) * 0x10101) | ((bits > 8 ? file.getUint8(at + 1) : 255) << 24);
  const entryBits = file.getUint8(PALETTE_BITS);
  if (!file.getUint8(HAS_PALETTE) || !COLOR_BITS.includes(entryBits)) throw new Error('its palette is damaged');
  return (at) => {
    const entry = file.getUint8(at) - file.getUint16(PALETTE_FIRST, true);
    if (entry < 0 || entry >= file.getUint16(PALETTE_LENGTH, true)) throw new Error('a colour is not in its palette');
    return colorAt(file, paletteAt + entry * Math.ceil(entryBits / 8), entryBits);
  };
}

/** @param halvings How many times to halve the size, by dropping texels. */
export function readTga(file: DataView, { width, height }: Size, halvings: number): Image {
  const paletteAt = HEADER_BYTES + file.getUint8(ID_LENGTH);
  const paletteBytes = file.getUint16(PALETTE_LENGTH, true) * Math.ceil(file.getUint8(PALETTE_BITS) / 8);
  const isPacked = (file.getUint8(KIND) & IS_PACKED) !== 0;
  const step = Math.ceil(file.getUint8(BITS) / 8);
  const descriptor = file.getUint8(DESCRIPTOR);
  const count = width * height;
  let at = paletteAt + file.getUint8(HAS_PALETTE) * paletteBytes;
  const need = (bytes: number): void => {
    if (at + bytes > file.byteLength) throw new Error('the file is cut short');
  };
  // Check the file's length before allocating memory.
  need(isPacked ? Math.ceil(count / LONGEST_RUN) * (1 + step) : count * step);

  const read = texelReader(file, paletteAt);
  const size = { width: Math.max(width >> halvings, 1), height: Math.max(height >> halvings, 1) };
  const texels = new DataView(new ArrayBuffer(4 * size.width * size.height));
  for (let done = 0; done < count;) {
    if (isPacked) need(1);
    const head = isPacked ? file.getUint8(at++) : 0;
    const repeats = head >= LONGEST_RUN;
    const end = isPacked ? Math.min(done + (head % LONGEST_RUN) + 1, count) : count;
    need(repeats ? step : step * (end - done));
    for (; done < end; done++, at += repeats ? 0 : step) {
      const across = done % width;
      const down = Math.floor(done / width);
      const x = (descriptor & STARTS_RIGHT ? width - 1 - across : across) >> halvings;
      const y = (descriptor & STARTS_AT_TOP ? down : height - 1 - down) >> halvings;
      if (x < size.width && y < size.height) texels.setInt32(4 * (y * size.width + x), read(at), true);
    }
    if (repeats) at += step;
  }
  return { ...size, format: GFXFormat.R8G8B8A8, faces: [[new Uint8Array(texels.buffer)]] };
}
