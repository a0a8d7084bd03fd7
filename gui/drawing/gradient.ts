import { mLerp } from '../../console/library/math.js';
import type { Rect } from '../../gfx/device/texture.js';
import type { Ink, Painter } from './painter.js';

const MAX_STRIPES = 256;

export function blend(from: Ink, to: Ink, share: number): Ink {
  const channel = (index: 0 | 1 | 2 | 3): number => mLerp(from[index], to[index], share);
  return [channel(0), channel(1), channel(2), channel(3)];
}

/** Draws a gradient as stripes, along axis 0 (x) or 1 (y). `inkAt` takes a position from 0 to 1. */
export function drawGradient(painter: Painter, area: Readonly<Rect>, axis: 0 | 1, inkAt: (share: number) => Ink): void {
  const [start, length] = axis ? (['y', 'height'] as const) : (['x', 'width'] as const);
  const count = Math.min(area[length], MAX_STRIPES);
  const step = area[length] / count;
  for (let index = 0; index < count; index++)
    painter.fill({ ...area, [start]: area[start] + index * step, [length]: step }, inkAt(index / (count - 1 || 1)));
}
