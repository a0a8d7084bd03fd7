import type REGL from 'regl';
import type { Draw } from '../device.js';
import { GFXBlend, GFXCmpFunc, GFXCullMode, type StateBlock } from '../state-block.js';

const BLEND_FACTORS: Readonly<Record<GFXBlend, REGL.BlendingFunction>> = {
  [GFXBlend.Zero]: 'zero',
  [GFXBlend.One]: 'one',
  [GFXBlend.SrcColor]: 'src color',
  [GFXBlend.InvSrcColor]: 'one minus src color',
  [GFXBlend.SrcAlpha]: 'src alpha',
  [GFXBlend.InvSrcAlpha]: 'one minus src alpha',
  [GFXBlend.DestColor]: 'dst color',
  [GFXBlend.InvDestColor]: 'one minus dst color',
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

export function toReglState(state: StateBlock): REGL.DrawConfig<object, object, Draw> {
  const { colorWrite, zBias, zSlopeBias } = state;
  return {
    blend: {
      enable: state.blendEnable,
      func: { src: BLEND_FACTORS[state.blendSrc], dst: BLEND_FACTORS[state.blendDest] },
    },
    // The screen stays opaque, whatever alpha is drawn.
    colorMask: [colorWrite, colorWrite, colorWrite, false],
    cull: { enable: state.cullMode !== GFXCullMode.None, face: state.cullMode === GFXCullMode.CCW ? 'front' : 'back' },
    depth: { enable: state.zEnable, mask: state.zWriteEnable, func: COMPARISONS[state.zFunc] },
    polygonOffset: { enable: zBias !== 0 || zSlopeBias !== 0, offset: { factor: zSlopeBias, units: zBias } },
  };
}
