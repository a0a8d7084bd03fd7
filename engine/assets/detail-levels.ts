import type { DetailLevel, ShapeNode, ShapePart } from './shape.js';

/** Torque's detail size is the shape's projected radius in pixels, times this factor. */
export const TORQUE_PIXELS = 2;

const DETAIL_SUFFIX = /_lod(\d+)$/i;
/** Under a node with this name, any number at the end of a mesh's name is its detail size. */
const DETAIL_TREE_NAME = /^start\d*$/i;
/** The pixel size of the finest level, when names give only an index. It halves with each level. */
const FIRST_PIXEL_SIZE = 128;

/**
 * Groups parts into levels, finest first, by the number that ends their names. That is either a size in pixels (Torque's
 * convention) or an index from 0 at the finest; the triangle counts show which. A part with no number is in every level.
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
