import type { Quat } from '../../console/math/rotations.js';
import type { Color, Vec3 } from '../../console/runtime/script-types.js';
import type { Uniforms } from '../device/device.js';
import type { TextureSource } from '../device/texture.js';
import { NO_EFFECTS, type Effects } from '../post/effects.js';

/** A light that has a place. */
export interface Lamp {
  readonly position: Readonly<Vec3>;
  /** What it gives at 1 m. */
  readonly color: Readonly<Color>;
  /** What `color` has been multiplied by. Left out, 1. */
  readonly brightness?: number;
  /** For Torque 3's lighting: the shares of it that are lost by its reach, linearly and with the square. */
  readonly falloff?: readonly [linear: number, squared: number];
  /** It reaches no further. */
  readonly radius: number;
  /** Where a spot light points, or a tube lies. */
  readonly direction?: Readonly<Vec3>;
  /** For a spot light: the angles from its axis at which it starts to fade and is gone, in radians. */
  readonly cone?: readonly [inner: number, outer: number];
  readonly sourceRadius?: number;
  readonly sourceLength?: number;
  readonly castsShadows?: boolean;
}

/** A space whose light has been captured. */
export interface Probe {
  /** Its row of the environment's atlas. */
  readonly slot: number;
  readonly position: Readonly<Vec3>;
  readonly rotation: Readonly<Quat>;
  readonly halfSize: Readonly<Vec3>;
  readonly isSphere: boolean;
  readonly blendDistance: number;
  readonly brightness: number;
}

export interface Sky {
  /** The macro that chooses its part of the sky's shader. */
  readonly kind: 'SKY_GRADIENT' | 'SKY_BOX' | 'SKY_SCATTER';
  readonly uniforms: Uniforms;
}

export interface Skylight {
  /** Without one, the light is that of the sky. */
  readonly cubemap: TextureSource | undefined;
  readonly brightness: number;
  readonly groundColor: Readonly<Color>;
}

/** All colours are in linear light. */
export interface Lighting {
  /** Towards the sun. */
  sunDirection: Readonly<Vec3>;
  sunColor: Readonly<Color>;
  /** What `sunColor` has been multiplied by. */
  sunBrightness: number;
  ambientColor: Readonly<Color>;
  /** How far from the camera the sun casts shadows; 0 for none. */
  shadowDistance: number;
  fogColor: Readonly<Color>;
  /** In place of `fogColor`, from a sky that knows its own horizon. */
  hazeColor: Readonly<Color> | undefined;
  fogDensity: number;
  fogOffset: number;
  /** Over this many metres of height, fog thins by the factor e; 0 for fog that does not. */
  fogHeight: number;
  sky: Sky | undefined;
  skylight: Skylight | undefined;
  effects: Effects;
  /** As it appears on the screen. */
  clearColor: Color;
}

export const UNLIT: Readonly<Lighting> = {
  sunDirection: [0, 0, 1],
  sunColor: [0, 0, 0, 1],
  sunBrightness: 1,
  ambientColor: [0.2, 0.2, 0.2, 1],
  shadowDistance: 0,
  fogColor: [0, 0, 0, 1],
  hazeColor: undefined,
  fogDensity: 0,
  fogOffset: 0,
  fogHeight: 0,
  sky: undefined,
  skylight: undefined,
  effects: NO_EFFECTS,
  clearColor: [0, 0, 0, 1],
};
