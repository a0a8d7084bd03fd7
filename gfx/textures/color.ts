import type { Color } from '../../console/runtime/script-types.js';

export const GAMMA = 2.2;

/** Converts a script's gamma-space colour to linear. */
export function toLinear([red, green, blue, alpha]: Readonly<Color>, factor: number = 1): Color {
  const convert = (channel: number): number => factor * Math.max(channel, 0) ** GAMMA;
  return [convert(red), convert(green), convert(blue), alpha];
}
