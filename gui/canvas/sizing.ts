/** How a control responds when its parent is resized. The simple modes name the margin that absorbs the change. */
import type { Vec2 } from '../../console/runtime/script-types.js';

/**
 * How a control responds to a change in its parent's width. "right" and "left" name the margin that absorbs it.
 * @script
 */
export enum GuiHorizontalSizing {
  Right = 'right',
  Width = 'width',
  Left = 'left',
  Center = 'center',
  Relative = 'relative',
  AspectLeft = 'aspectLeft',
  AspectRight = 'aspectRight',
  AspectCenter = 'aspectCenter',
  WindowRelative = 'windowRelative',
}

/**
 * How a control responds to a change in its parent's height. "bottom" and "top" name the margin that absorbs it.
 * @script
 */
export enum GuiVerticalSizing {
  Bottom = 'bottom',
  Height = 'height',
  Top = 'top',
  Center = 'center',
  Relative = 'relative',
  AspectTop = 'aspectTop',
  AspectBottom = 'aspectBottom',
  AspectCenter = 'aspectCenter',
  WindowRelative = 'windowRelative',
}

/** A control's new position and length on one axis (0 for x, 1 for y). `before` and `after` are the parent's sizes. */
export function followParent(
  sizing: `${GuiHorizontalSizing | GuiVerticalSizing}`,
  axis: 0 | 1,
  [start, length]: Readonly<Vec2>,
  before: Readonly<Vec2>,
  after: Readonly<Vec2>,
): [start: number, length: number] {
  const growthOf = (side: 0 | 1): number => (before[side] > 0 && after[side] > 0 ? after[side] / before[side] : 1);
  const gain = after[axis] - before[axis];
  const growth = growthOf(axis);
  const otherGrowth = growthOf(axis === 0 ? 1 : 0);
  // Scales the length by `factor`. The point at fraction `share` of it keeps its relative position in the parent.
  const scaled = (share: number, factor: number): Vec2 => [
    (start + share * length) * growth - share * length * factor,
    length * factor,
  ];
  switch (sizing) {
    case 'right':
    case 'bottom':
      return [start, length];
    case 'width':
    case 'height':
      return [start, length + gain];
    case 'left':
    case 'top':
      return [start + gain, length];
    case 'center':
      return [Math.floor((after[axis] - length) / 2), length];
    case 'relative':
      return scaled(0, growth);
    case 'aspectLeft':
    case 'aspectTop':
      return scaled(0, otherGrowth);
    case 'aspectCenter':
      return scaled(0.5, otherGrowth);
    case 'aspectRight':
    case 'aspectBottom':
      return scaled(1, otherGrowth);
    case 'windowRelative':
      return scaled(0.5, 1);
  }
}
