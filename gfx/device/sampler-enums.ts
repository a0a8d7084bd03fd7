import { flagsType } from '../../console/runtime/flags-type.js';
import type { ScriptType } from '../../console/runtime/script-types.js';

/** How texture coordinates outside 0 to 1 are handled. @script */
export enum GFXTextureAddressMode {
  Wrap = 'GFXAddressWrap',
  Mirror = 'GFXAddressMirror',
  Clamp = 'GFXAddressClamp',
  Border = 'GFXAddressBorder',
  MirrorOnce = 'GFXAddressMirrorOnce',
}

/** A texture filtering mode. The two quad filters are treated as linear. @script */
export enum GFXTextureFilterType {
  None = 'GFXTextureFilterNone',
  Point = 'GFXTextureFilterPoint',
  Linear = 'GFXTextureFilterLinear',
  Anisotropic = 'GFXTextureFilterAnisotropic',
  PyramidalQuad = 'GFXTextureFilterPyramidalQuad',
  GaussianQuad = 'GFXTextureFilterGaussianQuad',
}

/** What a fixed-function texture stage does with its arguments. @script */
export enum GFXTextureOp {
  Disable = 'GFXTOPDisable',
  SelectArg1 = 'GFXTOPSelectARG1',
  SelectArg2 = 'GFXTOPSelectARG2',
  Modulate = 'GFXTOPModulate',
  Modulate2X = 'GFXTOPModulate2X',
  Modulate4X = 'GFXTOPModulate4X',
  Add = 'GFXTOPAdd',
  AddSigned = 'GFXTOPAddSigned',
  AddSigned2X = 'GFXTOPAddSigned2X',
  Subtract = 'GFXTOPSubtract',
  AddSmooth = 'GFXTOPAddSmooth',
  BlendDiffuseAlpha = 'GFXTOPBlendDiffuseAlpha',
  BlendTextureAlpha = 'GFXTOPBlendTextureAlpha',
  BlendFactorAlpha = 'GFXTOPBlendFactorAlpha',
  BlendTextureAlphaPM = 'GFXTOPBlendTextureAlphaPM',
  BlendCurrentAlpha = 'GFXTOPBlendCURRENTALPHA',
  PreModulate = 'GFXTOPPreModulate',
  ModulateAlphaAddColor = 'GFXTOPModulateAlphaAddColor',
  ModulateColorAddAlpha = 'GFXTOPModulateColorAddAlpha',
  ModulateInvAlphaAddColor = 'GFXTOPModulateInvAlphaAddColor',
  ModulateInvColorAddAlpha = 'GFXTOPModulateInvColorAddAlpha',
  BumpEnvMap = 'GFXTOPBumpEnvMap',
  BumpEnvMapLuminance = 'GFXTOPBumpEnvMapLuminance',
  DotProduct3 = 'GFXTOPDotProduct3',
  Lerp = 'GFXTOPLERP',
}

/** Torque's values. The last two are flags that modify one of the others. */
export enum TextureArgument {
  GFXTADiffuse = 0,
  GFXTACurrent = 1,
  GFXTATexture = 2,
  GFXTATFactor = 3,
  GFXTASpecular = 4,
  GFXTATemp = 5,
  GFXTAConstant = 6,
  OneMinus = 0x10,
  AlphaReplicate = 0x20,
}

/**
 * An input of a texture stage, such as "GFXTATexture OneMinus".
 * @script textureArgumentType
 */
export type GFXTextureArgument = number;
export const textureArgumentType: ScriptType<number> = flagsType('GFXTextureArgument', TextureArgument, 0xf);

export enum TextureTransform {
  GFXTTFDisable = 0,
  GFXTTFFCoord1D = 1,
  GFXTTFFCoord2D = 2,
  GFXTTFFCoord3D = 3,
  GFXTTFFCoord4D = 4,
  GFXTTFProjected = 0x100,
}

/**
 * The number of coordinates that a texture stage's matrix outputs, and whether they are divided by the last.
 * @script textureTransformType
 */
export type GFXTextureTransformFlags = number;
export const textureTransformType: ScriptType<number> = flagsType('GFXTextureTransformFlags', TextureTransform, 0xff);

export function isSmooth(filter: GFXTextureFilterType): boolean {
  return filter !== GFXTextureFilterType.None && filter !== GFXTextureFilterType.Point;
}
