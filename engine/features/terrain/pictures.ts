/** Reads and writes PNG files as grids of numbers. A browser's own decoder would reduce 16 bits to 8. */
import type { PNG } from 'pngjs';
import { viewOf } from '../../../console/files/bytes.js';
import { sizeOfPng } from '../../../gfx/textures/pictures.js';
import { checkSize } from './ter-format.js';

export interface Picture {
  readonly columns: number;
  readonly rows: number;
  /** Red, green, blue or alpha, from 0 to 65535, row by row. */
  channel(index: number, firstRow: 'top' | 'bottom'): Uint16Array;
}

/** The library is large, and few games need it. */
async function loadLibrary(): Promise<{ Png: typeof PNG; Bytes: BufferConstructor }> {
  const { PNG: Png } = (await import('pngjs')).default;
  // In a page, pngjs bundles its own Buffer class, which is reachable only this way.
  return { Png, Bytes: new Png({ width: 1, height: 1 }).data.constructor as BufferConstructor };
}

export async function readPicture(bytes: Uint8Array): Promise<Picture> {
  const declared = sizeOfPng(viewOf(bytes));
  if (!declared) throw new Error('it is not a PNG picture');
  checkSize(declared.width, declared.height);
  const { Png, Bytes } = await loadLibrary();
  const { width, height, data, depth, palette } = Png.sync.read(Bytes.from(bytes), { skipRescale: true });
  const factor = 0xffff / (2 ** (palette ? 8 : depth) - 1);
  const channel = (index: number, firstRow: 'top' | 'bottom'): Uint16Array => {
    const values = new Uint16Array(width * height);
    for (let row = 0; row < height; row++) {
      const start = width * (firstRow === 'top' ? row : height - 1 - row);
      for (let x = 0; x < width; x++) values[row * width + x] = factor * (data[4 * (start + x) + index] ?? 0);
    }
    return values;
  };
  return { columns: width, rows: height, channel };
}

/** Writes a greyscale PNG of 8 or 16 bits, depending on the array's type. The first row is the top. */
export async function writePicture(width: number, greys: Uint8Array | Uint16Array): Promise<Uint8Array> {
  const { Png, Bytes } = await loadLibrary();
  const picture = Object.assign(new Png(), { width, height: greys.length / width, data: Bytes.from(greys.buffer) });
  const bitDepth = greys instanceof Uint16Array ? 16 : 8;
  return Png.sync.write(picture, { bitDepth, colorType: 0, inputColorType: 0, inputHasAlpha: false });
}
