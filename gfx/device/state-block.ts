import type { ByteColor } from '../../console/runtime/script-types.js';
import { Resource, type ResourceTable } from './resource.js';
import { DEFAULT_SAMPLER, pickLike, type SamplerState } from './sampler-state.js';
import { GFXBlend, GFXBlendOp, GFXCmpFunc, GFXCullMode, GFXStencilOp } from './state-enums.js';

export const MAX_SAMPLERS = 16;

/** Torque's defaults, grouped as the `Defined` fields of `GFXStateBlockData` group them. */
export const STATE_GROUPS = {
  blend: { blendEnable: false, blendSrc: GFXBlend.One, blendDest: GFXBlend.Zero, blendOp: GFXBlendOp.Add },
  separateAlphaBlend: {
    separateAlphaBlendEnable: false,
    separateAlphaBlendSrc: GFXBlend.One,
    separateAlphaBlendDest: GFXBlend.Zero,
    separateAlphaBlendOp: GFXBlendOp.Add,
  },
  alpha: { alphaTestEnable: false, alphaTestFunc: GFXCmpFunc.GreaterEqual, alphaTestRef: 0 },
  colorWrite: { colorWriteRed: true, colorWriteGreen: true, colorWriteBlue: true, colorWriteAlpha: true },
  cull: { cullMode: GFXCullMode.CCW },
  z: { zEnable: true, zWriteEnable: true, zFunc: GFXCmpFunc.LessEqual, zBias: 0, zSlopeBias: 0 },
  stencil: {
    stencilEnable: false,
    stencilFailOp: GFXStencilOp.Keep,
    stencilZFailOp: GFXStencilOp.Keep,
    stencilPassOp: GFXStencilOp.Keep,
    stencilFunc: GFXCmpFunc.Never,
    stencilRef: 0,
    stencilMask: -1,
    stencilWriteMask: -1,
  },
};

export const DEFAULT_STATE = {
  ...STATE_GROUPS.blend,
  ...STATE_GROUPS.separateAlphaBlend,
  ...STATE_GROUPS.alpha,
  ...STATE_GROUPS.colorWrite,
  ...STATE_GROUPS.cull,
  ...STATE_GROUPS.z,
  ...STATE_GROUPS.stencil,
  ffLighting: false,
  vertexColorEnable: false,
  textureFactor: [255, 255, 255, 255] as Readonly<ByteColor>,
  /** Indexed like the shader's samplers. A missing entry falls back to the texture profile's sampler state. */
  samplers: [] as readonly (SamplerState | undefined)[],
};

export type StateDesc = Readonly<typeof DEFAULT_STATE>;

export function blending(blendSrc: GFXBlend, blendDest: GFXBlend, blendOp = GFXBlendOp.Add): Partial<StateDesc> {
  return { blendEnable: true, blendSrc, blendDest, blendOp };
}

export const ALPHA_BLENDING = blending(GFXBlend.SrcAlpha, GFXBlend.InvSrcAlpha);

/** All fixed-function state, as an immutable value. Equal descriptions give the same block. */
export class StateBlock extends Resource {
  /** The reference count. A block with no references is only cached, and `trim` frees it. */
  holders = 0;

  constructor(
    table: ResourceTable,
    readonly desc: StateDesc,
  ) {
    super(table, 'stateblocks');
  }

  describe(): string {
    const samplers = this.desc.samplers.flatMap((sampler, index) => {
      return sampler ? `sampler${index}(${describeChanges(DEFAULT_SAMPLER, sampler).join(' ')})` : [];
    });
    return [...describeChanges(DEFAULT_STATE, { ...this.desc, samplers: [] }), ...samplers].join(' ') || 'the defaults';
  }
}

function describeChanges(defaults: Readonly<Record<string, unknown>>, values: object): string[] {
  return Object.entries(values)
    .filter(([name, value]) => String(value) !== String(defaults[name]))
    .map(([name, value]) => `${name}=${String(value)}`);
}

export class StateBlockTable {
  private readonly blocks = new Map<string, StateBlock>();

  constructor(private readonly resources: ResourceTable) {}

  /** Returns the shared block for a state. Missing fields take defaults. This is too slow to call for every draw. */
  intern(changes: Partial<StateDesc>): StateBlock {
    const given = changes.samplers?.slice(0, changes.samplers.findLastIndex(Boolean) + 1) ?? [];
    const samplers = Array.from(given, (sampler) => sampler && pickLike(DEFAULT_SAMPLER, sampler));
    const desc = Object.freeze(structuredClone(pickLike(DEFAULT_STATE, { ...changes, samplers })));
    const key = JSON.stringify(desc);
    const block = this.blocks.get(key) ?? new StateBlock(this.resources, desc);
    this.blocks.set(key, block);
    return block;
  }

  /** Like `intern`, but adds a reference, which the caller must `release`. */
  hold(changes: Partial<StateDesc>): StateBlock {
    const block = this.intern(changes);
    block.holders++;
    return block;
  }

  release(block: StateBlock): void {
    if (--block.holders > 0) return;
    this.blocks.delete(JSON.stringify(block.desc));
    block.dispose();
  }

  trim(): void {
    for (const [key, block] of this.blocks) {
      if (block.holders > 0) continue;
      this.blocks.delete(key);
      block.dispose();
    }
  }
}
