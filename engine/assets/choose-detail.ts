import type { Vec3 } from '../../console/runtime/script-types.js';
import type { RenderList } from '../../gfx/scene/render-list.js';
import { TORQUE_PIXELS } from './detail-levels.js';
import type { Shape } from './shape.js';
import type { Shapes } from './shapes.js';

/**
 * The index of the level to draw, or -1 if the shape is too small to see. The list's recorder is told the range of
 * sizes for which that choice is valid.
 */
export function chooseDetail(
  { details }: Shape,
  { skippedLevels, unloadedLevels, smallestVisibleSize }: Shapes,
  list: RenderList,
  center: Readonly<Vec3>,
  radius: number,
  forced: number | undefined,
): number {
  const last = details.length - 1;
  const first = Math.min(Math.max(skippedLevels, unloadedLevels, forced ?? 0, 0), last);
  const smallest = Math.max(smallestVisibleSize / TORQUE_PIXELS, 0);
  if (forced !== undefined || (first === last && smallest === 0)) return first;
  const pixels = list.pixelSizeOf(center, 0, radius);
  if (pixels < smallest) {
    list.recorder?.noteDetail(center, radius, 0, smallest);
    return -1;
  }
  const leastOf = (level: number): number => (level === last ? 0 : (details[level]?.pixelSize ?? 0));
  let chosen = first;
  while (pixels < leastOf(chosen)) chosen++;
  const most = chosen > first ? leastOf(chosen - 1) : Infinity;
  list.recorder?.noteDetail(center, radius, Math.max(leastOf(chosen), smallest), most);
  return chosen;
}
