/** A terrain's layer data, from a .ter file or a layer map, in the form that the shader reads. */
import { GFXFormat } from '../../../../gfx/device/formats.js';
import type { Image } from '../../../../gfx/device/texture.js';
import type { Picture } from '../pictures.js';
import type { TerData } from '../ter-format.js';

export interface PaintSource {
  readonly names: readonly string[];
  /**
   * With "indices", each byte of the image is one sample's layer. With "weights", each texel holds the weights of the
   * first four layers.
   */
  readonly kind: 'indices' | 'weights';
  readonly image: Image;
  /** The scale and offset from metres east and north to samples (for indices) or texture coordinates (for weights). */
  readonly placement: readonly [number, number, number, number];
  /** The terrain's width in metres, which a base texture covers. */
  readonly width: number;
  /** The path of a colour texture for the whole terrain, or "". */
  readonly baseTexture: string;
  /** With "indices", the source file's data. */
  readonly ter?: TerData;
}

export function paintOfTer(
  ter: TerData,
  squareSize: number,
  names: readonly string[],
  baseTexture: string,
): PaintSource | undefined {
  if (names.length === 0) return undefined;
  const { side, layers } = ter;
  const width = Math.ceil(side / 4);
  const texels = side % 4 === 0 ? layers : new Uint8Array(4 * width * side);
  for (let row = 0; texels !== layers && row < side; row++)
    texels.set(layers.subarray(row * side, (row + 1) * side), 4 * width * row);
  const image = { width, height: side, format: GFXFormat.R8G8B8A8, faces: [[texels]] } as const;
  const placement = [1 / squareSize, 1 / squareSize, 0, 0] as const;
  return { names, kind: 'indices', image, placement, width: side * squareSize, baseTexture, ter };
}

export function paintOfPicture(
  picture: Picture,
  [width, length]: readonly [number, number],
  names: readonly string[],
): PaintSource | undefined {
  if (names.length === 0) return undefined;
  const { columns, rows } = picture;
  const texels = new Uint8Array(4 * columns * rows);
  for (let layer = 0; layer < names.length; layer++)
    picture.channel(layer, 'bottom').forEach((weight, at) => (texels[4 * at + layer] = weight >> 8));
  const image = { width: columns, height: rows, format: GFXFormat.R8G8B8A8, faces: [[texels]] } as const;
  // The centres of the outermost texels lie on the terrain's edges.
  const placement = [(1 - 1 / columns) / width, (1 - 1 / rows) / length, 0.5 / columns, 0.5 / rows] as const;
  return { names, kind: 'weights', image, placement, width, baseTexture: '' };
}
