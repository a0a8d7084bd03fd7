import type { Quat } from '../../console/math/rotations.js';
import type { Color, Vec3 } from '../../console/runtime/script-types.js';
import type { Uniforms } from '../device/device.js';
import type { TextureSource } from '../device/texture.js';
import { NO_EFFECTS, type Effects } from '../post/effects.js';

/** A local light: a point, spot or tube light. */
export interface Lamp {
  readonly position: Readonly<Vec3>;
  /** The light's linear colour at a distance of 1 m. */
  readonly color: Readonly<Color>;
  /** The factor that `color` already includes. Defaults to 1. */
  readonly brightness?: number;
  /** For Torque 3's lighting: the linear and quadratic fractions of the light that are lost at `radius`. */
  readonly falloff?: readonly [linear: number, squared: number];
  /** The light's range. */
  readonly radius: number;
  /** The axis of a spot light or tube light. */
  readonly direction?: Readonly<Vec3>;
  /** A spot light's inner and outer cone angles, in radians from its axis. */
  readonly cone?: readonly [inner: number, outer: number];
  readonly sourceRadius?: number;
  readonly sourceLength?: number;
  readonly castsShadows?: boolean;
}

/** A reflection probe: a volume with its own captured environment lighting. */
export interface Probe {
  /** The probe's row in the environment atlas. */
  readonly slot: number;
  readonly position: Readonly<Vec3>;
  readonly rotation: Readonly<Quat>;
  readonly halfSize: Readonly<Vec3>;
  readonly isSphere: boolean;
  readonly blendDistance: number;
  readonly brightness: number;
}

export interface Sky {
  /** The macro that selects this kind of sky in the sky shader. */
  readonly kind: 'SKY_GRADIENT' | 'SKY_BOX' | 'SKY_SCATTER';
  readonly uniforms: Uniforms;
}

export interface Skylight {
  /** Without a cubemap, the sky itself is the light source. */
  readonly cubemap: TextureSource | undefined;
  readonly brightness: number;
  readonly groundColor: Readonly<Color>;
}

/** All colours are in linear light. */
export interface Lighting {
  /** Towards the sun. */
  sunDirection: Readonly<Vec3>;
  sunColor: Readonly<Color>;
  /** The factor that `sunColor` already includes. */
  sunBrightness: number;
  ambientColor: Readonly<Color>;
  /** How far from the camera the sun casts shadows; 0 for none. */
  shadowDistance: number;
  fogColor: Readonly<Color>;
  /** Overrides `fogColor`. A sky sets it to match its horizon. */
  hazeColor: Readonly<Color> | undefined;
  fogDensity: number;
  fogOffset: number;
  /** The height in metres over which fog density falls by a factor of e, or 0 for uniform fog. */
  fogHeight: number;
  sky: Sky | undefined;
  skylight: Skylight | undefined;
  effects: Effects;
  /** In screen (gamma) space, unlike the other colours. */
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
