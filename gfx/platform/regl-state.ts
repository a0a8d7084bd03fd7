import type REGL from 'regl';
import type { StateDesc } from '../device/state-block.js';
import { GFXBlend, GFXBlendOp, GFXCmpFunc, GFXCullMode, GFXStencilOp } from '../device/state-enums.js';

const BLEND_FACTORS: Readonly<Record<GFXBlend, REGL.BlendingFunction>> = {
  [GFXBlend.Zero]: 'zero',
  [GFXBlend.One]: 'one',
  [GFXBlend.SrcColor]: 'src color',
  [GFXBlend.InvSrcColor]: 'one minus src color',
  [GFXBlend.SrcAlpha]: 'src alpha',
  [GFXBlend.InvSrcAlpha]: 'one minus src alpha',
  [GFXBlend.DestAlpha]: 'dst alpha',
  [GFXBlend.InvDestAlpha]: 'one minus dst alpha',
  [GFXBlend.DestColor]: 'dst color',
  [GFXBlend.InvDestColor]: 'one minus dst color',
  [GFXBlend.SrcAlphaSat]: 'src alpha saturate',
};

const BLEND_EQUATIONS: Readonly<Record<GFXBlendOp, REGL.BlendingEquation>> = {
  [GFXBlendOp.Add]: 'add',
  [GFXBlendOp.Subtract]: 'subtract',
  [GFXBlendOp.RevSubtract]: 'reverse subtract',
  [GFXBlendOp.Min]: 'min',
  [GFXBlendOp.Max]: 'max',
};

const COMPARISONS: Readonly<Record<GFXCmpFunc, REGL.ComparisonOperatorType>> = {
  [GFXCmpFunc.Never]: 'never',
  [GFXCmpFunc.Less]: 'less',
  [GFXCmpFunc.Equal]: 'equal',
  [GFXCmpFunc.LessEqual]: 'lequal',
  [GFXCmpFunc.Greater]: 'greater',
  [GFXCmpFunc.NotEqual]: 'notequal',
  [GFXCmpFunc.GreaterEqual]: 'gequal',
  [GFXCmpFunc.Always]: 'always',
};

const STENCIL_OPERATIONS: Readonly<Record<GFXStencilOp, REGL.StencilOperationType>> = {
  [GFXStencilOp.Keep]: 'keep',
  [GFXStencilOp.Zero]: 'zero',
  [GFXStencilOp.Replace]: 'replace',
  [GFXStencilOp.IncrSat]: 'increment',
  [GFXStencilOp.DecrSat]: 'decrement',
  [GFXStencilOp.Invert]: 'invert',
  [GFXStencilOp.Incr]: 'increment wrap',
  [GFXStencilOp.Decr]: 'decrement wrap',
};

/** A depth bias is a fraction of the depth range, as in Direct3D. WebGL wants it in steps of a 24-bit buffer. */
const DEPTH_STEPS = 2 ** 24;
const STENCIL_BITS = 0xff;

export function toReglState(state: StateDesc): REGL.DrawConfig {
  const { zBias, zSlopeBias, separateAlphaBlendEnable: isSeparate } = state;
  const stencilOp = {
    fail: STENCIL_OPERATIONS[state.stencilFailOp],
    zfail: STENCIL_OPERATIONS[state.stencilZFailOp],
    zpass: STENCIL_OPERATIONS[state.stencilPassOp],
  };
  return {
    blend: {
      enable: state.blendEnable,
      func: {
        srcRGB: BLEND_FACTORS[state.blendSrc],
        dstRGB: BLEND_FACTORS[state.blendDest],
        srcAlpha: BLEND_FACTORS[isSeparate ? state.separateAlphaBlendSrc : state.blendSrc],
        dstAlpha: BLEND_FACTORS[isSeparate ? state.separateAlphaBlendDest : state.blendDest],
      },
      equation: {
        rgb: BLEND_EQUATIONS[state.blendOp],
        alpha: BLEND_EQUATIONS[isSeparate ? state.separateAlphaBlendOp : state.blendOp],
      },
    },
    colorMask: [state.colorWriteRed, state.colorWriteGreen, state.colorWriteBlue, state.colorWriteAlpha],
    cull: { enable: state.cullMode !== GFXCullMode.None, face: state.cullMode === GFXCullMode.CW ? 'front' : 'back' },
    depth: { enable: state.zEnable, mask: state.zWriteEnable, func: COMPARISONS[state.zFunc] },
    polygonOffset: {
      enable: zBias !== 0 || zSlopeBias !== 0,
      offset: { factor: zSlopeBias, units: zBias * DEPTH_STEPS },
    },
    stencil: {
      enable: state.stencilEnable,
      mask: state.stencilWriteMask & STENCIL_BITS,
      func: {
        cmp: COMPARISONS[state.stencilFunc],
        ref: state.stencilRef & STENCIL_BITS,
        mask: state.stencilMask & STENCIL_BITS,
      },
      opFront: stencilOp,
      opBack: stencilOp,
    },
  };
}
