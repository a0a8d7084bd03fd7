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

/** How a texture is read; and in a `CustomMaterial` without a shader, what its stage does. @script */
export class GFXSamplerStateData extends SimObject implements SamplerState {
  /** What is shown left and right of the texture. @script */
  addressModeU: GFXTextureAddressMode = SAMPLER.addressModeU;
  /** What is shown above and below it. @script */
  addressModeV: GFXTextureAddressMode = SAMPLER.addressModeV;
  /** The same for a third axis. @script */
  addressModeW: GFXTextureAddressMode = SAMPLER.addressModeW;
  /** What `GFXAddressBorder` shows. @script */
  borderColor: ByteColor = [...SAMPLER.borderColor];
  /** For a texture that is enlarged. @script */
  magFilter: GFXTextureFilterType = SAMPLER.magFilter;
  /** For one that is shrunk. @script */
  minFilter: GFXTextureFilterType = SAMPLER.minFilter;
  /** Between its mipmaps. @script */
  mipFilter: GFXTextureFilterType = SAMPLER.mipFilter;
  /** Above 0, smaller mipmaps are used. @script */
  mipLODBias: number = SAMPLER.mipLODBias;
  /** For `GFXTextureFilterAnisotropic`, up to 16. @script */
  maxAnisotropy: Int = SAMPLER.maxAnisotropy;

  /** What the stage does with colour. `GFXTOPDisable` ends the stages. @script */
  textureColorOp: GFXTextureOp = SAMPLER.textureColorOp;
  /** Its first argument. @script */
  colorArg1: GFXTextureArgument = SAMPLER.colorArg1;
  /** Its second. @script */
  colorArg2: GFXTextureArgument = SAMPLER.colorArg2;
  /** The share of the first, for `GFXTOPLERP`. @script */
  colorArg3: GFXTextureArgument = SAMPLER.colorArg3;
  /** What the stage does with alpha. @script */
  alphaOp: GFXTextureOp = SAMPLER.alphaOp;
  /** Its first argument. @script */
  alphaArg1: GFXTextureArgument = SAMPLER.alphaArg1;
  /** Its second. @script */
  alphaArg2: GFXTextureArgument = SAMPLER.alphaArg2;
  /** The share of the first, for `GFXTOPLERP`. @script */
  alphaArg3: GFXTextureArgument = SAMPLER.alphaArg3;
  /** Where the result goes: `GFXTACurrent` or `GFXTATemp`. @script */
  resultArg: GFXTextureArgument = SAMPLER.resultArg;
  /** Whether the material's parameter `stageMatrix` moves the texture. @script */
  textureTransform: GFXTextureTransformFlags = SAMPLER.textureTransform;
  /** What `GFXTAConstant` is. @script */
  constantColor: ByteColor = [...SAMPLER.constantColor];
  /** For the bump operators: how far red moves the next stage's u and v, and how far green does. @script */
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

/**
 * Fixed-function state, for a `CustomMaterial`. Each group of fields counts only if its `Defined` field is set.
 * @script
 */
export class GFXStateBlockData extends SimObject {
  /** Whether the next four count. @script */
  blendDefined: boolean = false;
  /** Whether what is drawn is mixed with what is there. @script */
  blendEnable: boolean = STATE.blendEnable;
  /** The factor of what is drawn. @script */
  blendSrc: GFXBlend = STATE.blendSrc;
  /** The factor of what is there. @script */
  blendDest: GFXBlend = STATE.blendDest;
  /** How the two are combined. @script */
  blendOp: GFXBlendOp = STATE.blendOp;

  /** Whether the other `separateAlphaBlend` fields count. @script */
  separateAlphaBlendDefined: boolean = false;
  /** Whether alpha is blended in a way of its own. @script */
  separateAlphaBlendEnable: boolean = STATE.separateAlphaBlendEnable;
  /** Like `blendSrc`, for alpha. @script */
  separateAlphaBlendSrc: GFXBlend = STATE.separateAlphaBlendSrc;
  /** Like `blendDest`, for alpha. @script */
  separateAlphaBlendDest: GFXBlend = STATE.separateAlphaBlendDest;
  /** Like `blendOp`, for alpha. @script */
  separateAlphaBlendOp: GFXBlendOp = STATE.separateAlphaBlendOp;

  /** Whether the `alphaTest` fields count. @script */
  alphaDefined: boolean = false;
  /** Whether pixels are dropped by their alpha. @script */
  alphaTestEnable: boolean = STATE.alphaTestEnable;
  /** Which are kept. @script */
  alphaTestFunc: GFXCmpFunc = STATE.alphaTestFunc;
  /** What alpha is compared with, from 0 to 255. @script */
  alphaTestRef: Int = STATE.alphaTestRef;

  /** Whether the other `colorWrite` fields count. @script */
  colorWriteDefined: boolean = false;
  /** Whether red is written. @script */
  colorWriteRed: boolean = true;
  /** Whether green is. @script */
  colorWriteGreen: boolean = true;
  /** Whether blue is. @script */
  colorWriteBlue: boolean = true;
  /** Whether alpha is. @script */
  colorWriteAlpha: boolean = true;

  /** Whether `cullMode` counts. @script */
  cullDefined: boolean = false;
  /** Which triangles are dropped. @script */
  cullMode: GFXCullMode = STATE.cullMode;

  /** Whether the other `z` fields count. @script */
  zDefined: boolean = false;
  /** Whether depth is tested and written. @script */
  zEnable: boolean = STATE.zEnable;
  /** Whether it is written. @script */
  zWriteEnable: boolean = STATE.zWriteEnable;
  /** Which pixels pass. @script */
  zFunc: GFXCmpFunc = STATE.zFunc;
  /** Added to depth, which runs from 0 to 1. @script */
  zBias: number = STATE.zBias;
  /** Times a triangle's slope in depth, added too. @script */
  zSlopeBias: number = STATE.zSlopeBias;

  /** Whether the other `stencil` fields count. @script */
  stencilDefined: boolean = false;
  /** Whether the stencil is tested and written. @script */
  stencilEnable: boolean = STATE.stencilEnable;
  /** For a pixel that fails the stencil test. @script */
  stencilFailOp: GFXStencilOp = STATE.stencilFailOp;
  /** For one that passes it, and fails the depth test. @script */
  stencilZFailOp: GFXStencilOp = STATE.stencilZFailOp;
  /** For one that passes both. @script */
  stencilPassOp: GFXStencilOp = STATE.stencilPassOp;
  /** Which pixels pass. @script */
  stencilFunc: GFXCmpFunc = STATE.stencilFunc;
  /** What is compared, and what `GFXStencilOpReplace` writes. It has 8 bits. @script */
  stencilRef: Int = STATE.stencilRef;
  /** The bits that are compared. @script */
  stencilMask: Int = STATE.stencilMask;
  /** The bits that are written. @script */
  stencilWriteMask: Int = STATE.stencilWriteMask;

  /** Without a shader: whether the sun lights `GFXTADiffuse` and `GFXTASpecular`. @script */
  ffLighting: boolean = false;
  /** Without a shader: whether the mesh's colours multiply `GFXTADiffuse`. @script */
  vertexColorEnable: boolean = false;

  /** Whether the next two count. @script */
  samplersDefined: boolean = false;
  /** For each of the shader's samplers, or each texture stage. @script */
  samplerStates: (GFXSamplerStateData | undefined)[] = repeated(MAX_SAMPLERS, undefined);
  /** What `GFXTATFactor` is. @script */
  textureFactor: ByteColor = [...STATE.textureFactor];

  private block: StateBlock | undefined = undefined;

  /** What it changes of another state. */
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

  /** The number of its block on the device, which all with an equal description share. @script */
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
