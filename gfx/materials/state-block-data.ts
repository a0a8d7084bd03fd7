import { repeated, tupleType, type ByteColor, type Int, type Vec2 } from '../../console/runtime/script-types.js';
import { SimObject } from '../../console/sim/sim-object.js';
import {
  GFXTextureAddressMode,
  GFXTextureFilterType,
  GFXTextureOp,
  type GFXTextureArgument,
  type GFXTextureTransformFlags,
} from '../device/sampler-enums.js';
import { DEFAULT_SAMPLER as SAMPLER, pickLike, type SamplerState } from '../device/sampler-state.js';
import {
  DEFAULT_STATE as STATE,
  MAX_SAMPLERS,
  STATE_GROUPS,
  type StateBlock,
  type StateDesc,
} from '../device/state-block.js';
import { GFXBlend, GFXBlendOp, GFXCmpFunc, GFXCullMode, GFXStencilOp } from '../device/state-enums.js';
import { Graphics } from '../device/graphics.js';
import { ShaderLibrary } from '../shaders/shader-library.js';

/** @script matrix2Type */
export type Matrix2 = [number, number, number, number];
export const matrix2Type = tupleType<Matrix2>('Point4F', [0, 0, 0, 0]);

/** How a texture is sampled. In a `CustomMaterial` without a shader, it also defines a texture stage. @script */
export class GFXSamplerStateData extends SimObject implements SamplerState {
  /** How u coordinates outside 0 to 1 are handled. @script */
  addressModeU: GFXTextureAddressMode = SAMPLER.addressModeU;
  /** How v coordinates outside 0 to 1 are handled. @script */
  addressModeV: GFXTextureAddressMode = SAMPLER.addressModeV;
  /** How w coordinates outside 0 to 1 are handled. @script */
  addressModeW: GFXTextureAddressMode = SAMPLER.addressModeW;
  /** The colour outside the texture with `GFXAddressBorder`. @script */
  borderColor: ByteColor = [...SAMPLER.borderColor];
  /** The filter for a magnified texture. @script */
  magFilter: GFXTextureFilterType = SAMPLER.magFilter;
  /** The filter for a minified texture. @script */
  minFilter: GFXTextureFilterType = SAMPLER.minFilter;
  /** The filter between mipmap levels. @script */
  mipFilter: GFXTextureFilterType = SAMPLER.mipFilter;
  /** Added to the mipmap level. Positive values select smaller mipmaps. @script */
  mipLODBias: number = SAMPLER.mipLODBias;
  /** The maximum anisotropy of `GFXTextureFilterAnisotropic`, up to 16. @script */
  maxAnisotropy: Int = SAMPLER.maxAnisotropy;

  /** The stage's colour operation. `GFXTOPDisable` disables this stage and all later ones. @script */
  textureColorOp: GFXTextureOp = SAMPLER.textureColorOp;
  /** The first argument of `textureColorOp`. @script */
  colorArg1: GFXTextureArgument = SAMPLER.colorArg1;
  /** The second argument of `textureColorOp`. @script */
  colorArg2: GFXTextureArgument = SAMPLER.colorArg2;
  /** The weight of `colorArg1` in `GFXTOPLERP`. @script */
  colorArg3: GFXTextureArgument = SAMPLER.colorArg3;
  /** The stage's alpha operation. @script */
  alphaOp: GFXTextureOp = SAMPLER.alphaOp;
  /** The first argument of `alphaOp`. @script */
  alphaArg1: GFXTextureArgument = SAMPLER.alphaArg1;
  /** The second argument of `alphaOp`. @script */
  alphaArg2: GFXTextureArgument = SAMPLER.alphaArg2;
  /** The weight of `alphaArg1` in `GFXTOPLERP`. @script */
  alphaArg3: GFXTextureArgument = SAMPLER.alphaArg3;
  /** Where the stage writes its result: `GFXTACurrent` or `GFXTATemp`. @script */
  resultArg: GFXTextureArgument = SAMPLER.resultArg;
  /** Whether and how the material's `stageMatrix` parameter transforms the texture coordinates. @script */
  textureTransform: GFXTextureTransformFlags = SAMPLER.textureTransform;
  /** The value of the `GFXTAConstant` argument. @script */
  constantColor: ByteColor = [...SAMPLER.constantColor];
  /** For the bump operations: how far red offsets the next stage's u and v, then how far green does. @script */
  bumpMatrix: Matrix2 = [0, 0, 0, 0];
  /**
   * For `GFXTOPBumpEnvMapLuminance`: a scale and an offset for blue, which then multiplies the next texture.
   * @script
   */
  bumpLuminance: Vec2 = [0, 0];

  override onRemove(): void {
    this.onFieldChanged();
  }

  protected override onFieldChanged(): void {
    for (const object of this.console.sim.all())
      if (object instanceof GFXStateBlockData && object.samplerStates.includes(this)) object.refresh();
  }
}

/** Render state for a `CustomMaterial`. Each group of fields applies only if its `Defined` field is set. @script */
export class GFXStateBlockData extends SimObject {
  /** Whether `blendEnable`, `blendSrc`, `blendDest` and `blendOp` apply. @script */
  blendDefined: boolean = false;
  /** Whether new pixels are blended with those already in the target. @script */
  blendEnable: boolean = STATE.blendEnable;
  /** The blend factor of the source (the new pixel). @script */
  blendSrc: GFXBlend = STATE.blendSrc;
  /** The blend factor of the destination (the pixel already in the target). @script */
  blendDest: GFXBlend = STATE.blendDest;
  /** How the source and destination are combined. @script */
  blendOp: GFXBlendOp = STATE.blendOp;

  /** Whether the other `separateAlphaBlend` fields apply. @script */
  separateAlphaBlendDefined: boolean = false;
  /** Whether alpha has its own blend settings. @script */
  separateAlphaBlendEnable: boolean = STATE.separateAlphaBlendEnable;
  /** Like `blendSrc`, for alpha. @script */
  separateAlphaBlendSrc: GFXBlend = STATE.separateAlphaBlendSrc;
  /** Like `blendDest`, for alpha. @script */
  separateAlphaBlendDest: GFXBlend = STATE.separateAlphaBlendDest;
  /** Like `blendOp`, for alpha. @script */
  separateAlphaBlendOp: GFXBlendOp = STATE.separateAlphaBlendOp;

  /** Whether the `alphaTest` fields apply. @script */
  alphaDefined: boolean = false;
  /** Whether pixels are discarded according to their alpha. @script */
  alphaTestEnable: boolean = STATE.alphaTestEnable;
  /** The comparison with `alphaTestRef` that a pixel must pass to be kept. @script */
  alphaTestFunc: GFXCmpFunc = STATE.alphaTestFunc;
  /** The reference value of the alpha test, from 0 to 255. @script */
  alphaTestRef: Int = STATE.alphaTestRef;

  /** Whether the other `colorWrite` fields apply. @script */
  colorWriteDefined: boolean = false;
  /** Whether the red channel is written. @script */
  colorWriteRed: boolean = true;
  /** Whether the green channel is written. @script */
  colorWriteGreen: boolean = true;
  /** Whether the blue channel is written. @script */
  colorWriteBlue: boolean = true;
  /** Whether the alpha channel is written. @script */
  colorWriteAlpha: boolean = true;

  /** Whether `cullMode` applies. @script */
  cullDefined: boolean = false;
  /** Which triangles are culled, by their winding. @script */
  cullMode: GFXCullMode = STATE.cullMode;

  /** Whether the other `z` fields apply. @script */
  zDefined: boolean = false;
  /** Whether the depth buffer is used. @script */
  zEnable: boolean = STATE.zEnable;
  /** Whether depth is written. @script */
  zWriteEnable: boolean = STATE.zWriteEnable;
  /** The comparison of the depth test. @script */
  zFunc: GFXCmpFunc = STATE.zFunc;
  /** A constant depth bias. Depth runs from 0 to 1. @script */
  zBias: number = STATE.zBias;
  /** A depth bias that is multiplied by the triangle's depth slope. @script */
  zSlopeBias: number = STATE.zSlopeBias;

  /** Whether the other `stencil` fields apply. @script */
  stencilDefined: boolean = false;
  /** Whether the stencil buffer is used. @script */
  stencilEnable: boolean = STATE.stencilEnable;
  /** The stencil operation for a pixel that fails the stencil test. @script */
  stencilFailOp: GFXStencilOp = STATE.stencilFailOp;
  /** The stencil operation for a pixel that passes the stencil test but fails the depth test. @script */
  stencilZFailOp: GFXStencilOp = STATE.stencilZFailOp;
  /** The stencil operation for a pixel that passes the stencil and depth tests. @script */
  stencilPassOp: GFXStencilOp = STATE.stencilPassOp;
  /** The comparison of the stencil test. @script */
  stencilFunc: GFXCmpFunc = STATE.stencilFunc;
  /** The 8-bit reference value of the stencil test, which `GFXStencilOpReplace` also writes. @script */
  stencilRef: Int = STATE.stencilRef;
  /** The stencil bits that are compared. @script */
  stencilMask: Int = STATE.stencilMask;
  /** The stencil bits that are written. @script */
  stencilWriteMask: Int = STATE.stencilWriteMask;

  /** Without a shader: whether the sun lights `GFXTADiffuse` and `GFXTASpecular`. @script */
  ffLighting: boolean = false;
  /** Without a shader: whether the mesh's colours multiply `GFXTADiffuse`. @script */
  vertexColorEnable: boolean = false;

  /** Whether `samplerStates` and `textureFactor` apply. @script */
  samplersDefined: boolean = false;
  /** The sampler state for each of the shader's samplers, or for each texture stage. @script */
  samplerStates: (GFXSamplerStateData | undefined)[] = repeated(MAX_SAMPLERS, undefined);
  /** The value of the `GFXTATFactor` argument. @script */
  textureFactor: ByteColor = [...STATE.textureFactor];

  private block: StateBlock | undefined = undefined;

  /** The state that this block overrides. */
  get changes(): Partial<StateDesc> {
    const { ffLighting, vertexColorEnable, textureFactor } = this;
    const groups = (Object.keys(STATE_GROUPS) as (keyof typeof STATE_GROUPS)[]).filter(
      (group) => this[`${group}Defined`],
    );
    const samplers = this.samplerStates.map((data) =>
      data?.isRegistered && !data.isBeingDeleted ? pickLike<SamplerState>(SAMPLER, data) : undefined,
    );
    return groups.reduce<Partial<StateDesc>>(
      (changes, group) => ({ ...changes, ...pickLike<object>(STATE_GROUPS[group], this) }),
      {
        ffLighting,
        vertexColorEnable,
        ...(this.samplersDefined && { samplers, textureFactor }),
      },
    );
  }

  override onAdd(): void {
    this.block = this.console.service(Graphics).device.stateBlocks.hold(this.changes);
  }

  override onRemove(): void {
    if (this.block) this.console.service(Graphics).device.stateBlocks.release(this.block);
    this.console.service(ShaderLibrary).revision++;
  }

  /** The id of the device's state block. Objects with equal settings share one. @script */
  getStateBlockId(): Int {
    return this.block?.id ?? 0;
  }

  refresh(): void {
    const { block } = this;
    this.onAdd();
    if (block) this.console.service(Graphics).device.stateBlocks.release(block);
    this.console.service(ShaderLibrary).revision++;
  }

  protected override onFieldChanged(): void {
    this.refresh();
  }
}
