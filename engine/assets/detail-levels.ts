import type { ImposterData } from './shape-data.js';
import type { ShapeNode, ShapePart } from './shape.js';

export interface DetailLevel {
  /** It is drawn while the shape's radius covers at least this many pixels. The last is drawn however small. */
  readonly pixelSize: number;
  readonly parts: readonly ShapePart[];
  /** If set, it has no parts and is drawn as a picture of another level. */
  readonly imposter?: Readonly<ImposterData> | undefined;
}

/** The size by which Torque chooses a level is this many times the shape's radius in pixels. */
export const TORQUE_PIXELS = 2;

const DETAIL_SUFFIX = /_lod(\d+)$/i;
/** Under a node with this name, any number at the end of a mesh's name is its detail size. */
const DETAIL_TREE_NAME = /^start\d*$/i;
/** For levels that are only numbered. Each next one has half of it. */
const FIRST_PIXEL_SIZE = 128;

/**
 * Finest first. Torque's artists end a name with a size in pixels, and others count up from 0 at the finest. The number
 * of triangles tells which. A part without a number is in every level.
 */
export function findDetailLevels(
  nodes: readonly ShapeNode[],
  parts: readonly ShapePart[],
  labelOf: (part: ShapePart) => string,
): DetailLevel[] {
  const suffix = nodes.some(({ name }) => DETAIL_TREE_NAME.test(name)) ? /(\d+)$/ : DETAIL_SUFFIX;
  const numberOf = (part: ShapePart): number => Number(suffix.exec(labelOf(part))?.[1] ?? -1);
  const numbers = [...new Set(parts.map(numberOf))].filter((number) => number >= 0).sort((a, b) => b - a);
  const levels = numbers.map((pixelSize) => ({
    pixelSize,
    parts: parts.filter((part) => [-1, pixelSize].includes(numberOf(part))),
  }));
  const [first = 0, last = 0] = [levels[0], levels.at(-1)].map((level) =>
    level?.parts.reduce((sum, { mesh }) => sum + mesh.indices.length, 0),
  );
  if (levels.length === 0) return [{ pixelSize: 0, parts }];
  return first >= last
    ? levels
    : levels.reverse().map((level, index) => ({ ...level, pixelSize: FIRST_PIXEL_SIZE / 2 ** index }));
}
