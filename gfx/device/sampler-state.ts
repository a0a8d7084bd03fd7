import type { ByteColor, Vec2 } from '../../console/runtime/script-types.js';
import { GFXTextureAddressMode, GFXTextureFilterType, GFXTextureOp, TextureArgument } from './sampler-enums.js';

/** Torque's defaults. */
export const DEFAULT_SAMPLER = {
  addressModeU: GFXTextureAddressMode.Wrap,
  addressModeV: GFXTextureAddressMode.Wrap,
  addressModeW: GFXTextureAddressMode.Wrap,
  borderColor: [0, 0, 0, 0] as Readonly<ByteColor>,
  magFilter: GFXTextureFilterType.Linear,
  minFilter: GFXTextureFilterType.Linear,
  mipFilter: GFXTextureFilterType.Linear,
  mipLODBias: 0,
  maxAnisotropy: 1,

  textureColorOp: GFXTextureOp.Disable,
  colorArg1: TextureArgument.GFXTACurrent as number,
  colorArg2: TextureArgument.GFXTATexture as number,
  colorArg3: TextureArgument.GFXTACurrent as number,
  alphaOp: GFXTextureOp.Modulate,
  alphaArg1: TextureArgument.GFXTATexture as number,
  alphaArg2: TextureArgument.GFXTADiffuse as number,
  alphaArg3: TextureArgument.GFXTACurrent as number,
  resultArg: TextureArgument.GFXTACurrent as number,
  textureTransform: 0,
  constantColor: [255, 255, 255, 255] as Readonly<ByteColor>,
  bumpMatrix: [0, 0, 0, 0] as readonly number[],
  bumpLuminance: [0, 0] as Readonly<Vec2>,
};

/** How a texture is sampled, and the settings of its texture stage for fixed-function drawing. */
export type SamplerState = Readonly<typeof DEFAULT_SAMPLER>;

export const CLAMPED_SAMPLER: SamplerState = {
  ...DEFAULT_SAMPLER,
  addressModeU: GFXTextureAddressMode.Clamp,
  addressModeV: GFXTextureAddressMode.Clamp,
  addressModeW: GFXTextureAddressMode.Clamp,
};

export const ANISOTROPIC_SAMPLER: SamplerState = {
  ...DEFAULT_SAMPLER,
  minFilter: GFXTextureFilterType.Anisotropic,
  maxAnisotropy: 4,
};

/** Copies the fields that `defaults` has, in its order, taking values from `from` where it has them. */
export function pickLike<Shape extends object>(defaults: Shape, from: Partial<Shape>): Shape {
  const names = Object.keys(defaults) as (keyof Shape)[];
  return Object.fromEntries(names.map((name) => [name, from[name] ?? defaults[name]])) as Shape;
}
