import { tupleType, type Vec2 } from '../../console/runtime/script-types.js';
import type { Rect } from '../../gfx/device/texture.js';

/** Spacing on the four sides of a rectangle: top, bottom, left and right. @script spacingType */
export type Spacing = [top: number, bottom: number, left: number, right: number];
export const spacingType = tupleType<Spacing>('RectSpacingI', [0, 0, 0, 0]);

/** @script boundsType */
export type Bounds = [x: number, y: number, width: number, height: number];
export const boundsType = tupleType<Bounds>('RectI', [0, 0, 0, 0]);

export function rect(x: number, y: number, width: number, height: number): Rect {
  return { x, y, width, height };
}

export function contains({ x, y, width, height }: Readonly<Rect>, point: Readonly<Vec2>): boolean {
  return point[0] >= x && point[1] >= y && point[0] < x + width && point[1] < y + height;
}

export function inset(area: Readonly<Rect>, across: number, down: number = across): Rect {
  return pad(area, [down, down, across, across]);
}

export function pad({ x, y, width, height }: Readonly<Rect>, [top, bottom, left, right]: Readonly<Spacing>): Rect {
  return rect(x + left, y + top, Math.max(width - left - right, 0), Math.max(height - top - bottom, 0));
}

/** The bounding rectangle of several rectangles. */
export function enclosing([first = rect(0, 0, 0, 0), ...others]: readonly Readonly<Rect>[]): Rect {
  return others.reduce((all, next) => {
    const x = Math.min(all.x, next.x);
    const y = Math.min(all.y, next.y);
    const right = Math.max(all.x + all.width, next.x + next.width);
    return rect(x, y, right - x, Math.max(all.y + all.height, next.y + next.height) - y);
  }, first);
}

/** A rectangle of the given size, centred in `area`. */
export function centered(area: Readonly<Rect>, width: number, height: number): Rect {
  return rect(
    area.x + Math.floor((area.width - width) / 2),
    area.y + Math.floor((area.height - height) / 2),
    width,
    height,
  );
}
