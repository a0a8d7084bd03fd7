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
