import decodeDxt from 'decode-dxt';
import { viewOf } from '../../console/files/bytes.js';
import { GFXFormat } from './formats.js';
import type { Image } from './texture.js';

/** Decodes a DXT image to RGBA bytes, for a device without compressed textures. */
export function decompress({ width, height, format, faces }: Image): Image {
  const decodeLevel = (blocks: Uint8Array, level: number): Uint8Array => {
    const columns = Math.max(width >> level, 1);
    const rows = Math.max(height >> level, 1);
    const wide = 4 * Math.ceil(columns / 4);
    const high = 4 * Math.ceil(rows / 4);
    const whole = decodeDxt(viewOf(blocks), wide, high, format.slice(-4));
    const texels = new Uint8Array(4 * columns * rows);
    for (let row = 0; row < rows; row++)
      texels.set(whole.subarray(4 * wide * row, 4 * (wide * row + columns)), 4 * columns * row);
    return texels;
  };
  return {
    width,
    height,
    format: GFXFormat.R8G8B8A8,
    faces: faces.map((levels) => (levels as Uint8Array[]).map(decodeLevel)),
  };
}
