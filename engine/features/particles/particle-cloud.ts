import { VertexFormat } from '../../../gfx/device/buffers.js';
import type { TextureSource } from '../../../gfx/device/texture.js';
import type { FloatList } from '../../../gfx/device/float-list.js';

/** One particle: position and size; colour; axis (if any) and spin; texture rectangle. */
export const PARTICLE_FORMAT = new VertexFormat({ place: 4, tint: 4, bearing: 4, frame: 4 }, true);

/** How particles are blended with what is behind them. @script */
export enum ParticleBlendStyle {
  /** The particle's `useInvAlpha` decides. */
  Undefined = 'UNDEFINED',
  Normal = 'NORMAL',
  Additive = 'ADDITIVE',
  Subtractive = 'SUBTRACTIVE',
  PremultipliedAlpha = 'PREMULTALPHA',
}

/** Particles that are drawn in one call. */
export interface ParticleCloud {
  readonly instances: FloatList;
  /** Without a texture, each particle is a soft dot. */
  readonly texture: TextureSource | undefined;
  readonly blendStyle: ParticleBlendStyle;
  /** Whether a particle's axis is its normal. Otherwise the particle lies along the axis. */
  readonly facesAxis: boolean;
  readonly softness: number;
  /** How much the scene's lighting affects the colour, from 0 to 1. */
  readonly litShare: number;
}
