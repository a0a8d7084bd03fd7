import type { Color, Vec3 } from '../../console/runtime/script-types.js';
import type { Uniforms } from '../device/device.js';

/** All colours are in linear light. */
export interface Lighting {
  /** Towards the sun. */
  sunDirection: Readonly<Vec3>;
  sunColor: Readonly<Color>;
  ambientColor: Readonly<Color>;
  /** How far from the camera the sun casts shadows; 0 for none. */
  shadowDistance: number;
  fogColor: Readonly<Color>;
  fogDensity: number;
  fogOffset: number;
  /** What the sky's shader is given. With a `cubemap`, it is a box. */
  sky: Uniforms | undefined;
  /** As it appears on the screen. */
  clearColor: Color;
}

export const UNLIT: Readonly<Lighting> = {
  sunDirection: [0, 0, 1],
  sunColor: [0, 0, 0, 1],
  ambientColor: [0.2, 0.2, 0.2, 1],
  shadowDistance: 0,
  fogColor: [0, 0, 0, 1],
  fogDensity: 0,
  fogOffset: 0,
  sky: undefined,
  clearColor: [0, 0, 0, 1],
};
