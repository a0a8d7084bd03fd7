import { PNG } from 'pngjs';

export const RED = [255, 0, 0];
export const GREEN = [0, 255, 0];
export const BLUE = [0, 0, 255];
export const WHITE = [255, 255, 255];
export const BLACK = [0, 0, 0];

/** Rows of texels, each four bytes. */
export function pngOf(rows: number[][][]) {
  return PNG.sync.write(
    Object.assign(new PNG(), { width: rows[0].length, height: rows.length, data: Buffer.from(rows.flat(2)) }),
  );
}

/** A colour without an alpha is opaque. */
export function solid([red, green, blue, alpha = 255]: number[], side = 1) {
  return pngOf(Array(side).fill(Array(side).fill([red, green, blue, alpha])));
}

/** Rows of texels, each four bytes. It is stored bottom row first; when packed, each texel is a run. */
export function tgaOf(rows: number[][][], isPacked = false) {
  const header = Buffer.from([0, 0, isPacked ? 10 : 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 32, 8]);
  header.writeUInt16LE(rows[0].length, 12);
  header.writeUInt16LE(rows.length, 14);
  const texels = rows.toReversed().flat();
  const bytes = texels.flatMap(([red, green, blue, alpha]) => [...(isPacked ? [128] : []), blue, green, red, alpha]);
  return Buffer.concat([header, Buffer.from(bytes)]);
}

/** One pixel of 24 bits. */
export function bmpOf([red, green, blue]: number[]) {
  const words = Uint32Array.of(58, 0, 54, 40, 1, 1, 0x180001, 0, 4, 0, 0, 0, 0);
  return Buffer.concat([Buffer.from('BM'), Buffer.from(words.buffer), Buffer.from([blue, green, red, 0])]);
}
