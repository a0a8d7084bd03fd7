import type { Color } from '../console/runtime/script-types.js';
import type { Texture } from './device.js';

/** How triangles look. Script materials and those inside shape files both come down to this. */
export interface Surface {
  /** In linear light. It multiplies the texture. */
  readonly color: Readonly<Color>;
  readonly texture: Texture | undefined;
  readonly roughness: number;
  readonly metalness: number;
  /** From 0, for a surface that only reflects, to 1 for one that shows its colour whatever the light. */
  readonly glow: number;
  readonly isTranslucent: boolean;
  readonly isDoubleSided: boolean;
  /** Texels with less alpha are not drawn. */
  readonly alphaCutoff: number;
}

export const PLAIN_SURFACE: Surface = {
  color: [0.6, 0.6, 0.6, 1],
  texture: undefined,
  roughness: 0.8,
  metalness: 0,
  glow: 0,
  isTranslucent: false,
  isDoubleSided: false,
  alphaCutoff: 0,
};

/** For what could not be loaded or found. */
export const WARNING_SURFACE: Surface = { ...PLAIN_SURFACE, color: [1, 0, 1, 1], glow: 0.6 };

export const GAMMA = 2.2;

/** Scripts give colours as they appear on a screen. */
export function toLinear([red, green, blue, alpha]: Readonly<Color>, factor: number = 1): Color {
  const convert = (channel: number): number => factor * Math.max(channel, 0) ** GAMMA;
  return [convert(red), convert(green), convert(blue), alpha];
}
