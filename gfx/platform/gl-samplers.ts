import { mClamp } from '../../console/library/math.js';
import { GFXTextureAddressMode, GFXTextureFilterType, isSmooth } from '../device/sampler-enums.js';
import { CLAMPED_SAMPLER, type SamplerState } from '../device/sampler-state.js';

/** A cache of WebGL sampler objects. There are few, so they live as long as the context. */
export class GlSamplers {
  private readonly byParameters = new Map<string, WebGLSampler>();
  private readonly smoothByState = new WeakMap<SamplerState, WebGLSampler>();
  private readonly plainByState = new WeakMap<SamplerState, WebGLSampler>();
  private comparer: WebGLSampler | undefined = undefined;
  private readonly anisotropy: EXT_texture_filter_anisotropic | null;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    isSoftware: boolean,
  ) {
    this.anisotropy = isSoftware ? null : gl.getExtension('EXT_texture_filter_anisotropic');
  }

  /** @param canBeSmooth False for a format that cannot be filtered, which would read as black with a linear filter. */
  obtain(state: SamplerState, canBeSmooth: boolean): WebGLSampler {
    const byState = canBeSmooth ? this.smoothByState : this.plainByState;
    const known = byState.get(state);
    if (known) return known;
    const parameters = this.parametersOf(state, canBeSmooth);
    const sampler = this.byParameters.get(parameters.join()) ?? this.create(parameters);
    byState.set(state, sampler);
    return sampler;
  }

  /** The comparison sampler for a `sampler2DShadow`, with bilinear percentage-closer filtering. */
  comparing(): WebGLSampler {
    const { gl } = this;
    return (this.comparer ??= this.create([
      ...this.parametersOf(CLAMPED_SAMPLER, true),
      [gl.TEXTURE_MIN_FILTER, gl.LINEAR],
      [gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE],
    ]));
  }

  private create(parameters: readonly (readonly [number, number])[]): WebGLSampler {
    const sampler = this.gl.createSampler();
    for (const [name, value] of parameters) this.gl.samplerParameterf(sampler, name, value);
    this.byParameters.set(parameters.join(), sampler);
    return sampler;
  }

  private parametersOf(state: SamplerState, canBeSmooth: boolean): (readonly [name: number, value: number])[] {
    const { gl, anisotropy } = this;
    const smooth = (filter: GFXTextureFilterType): number => Number(canBeSmooth && isSmooth(filter));
    const wrapOf = (mode: GFXTextureAddressMode): number => {
      if (mode === GFXTextureAddressMode.Wrap) return gl.REPEAT;
      return mode === GFXTextureAddressMode.Mirror ? gl.MIRRORED_REPEAT : gl.CLAMP_TO_EDGE;
    };
    // WebGL numbers its filters in this order.
    const withMipmaps = gl.NEAREST_MIPMAP_NEAREST + smooth(state.minFilter) + 2 * smooth(state.mipFilter);
    const isAnisotropic = canBeSmooth && [state.minFilter, state.magFilter].includes(GFXTextureFilterType.Anisotropic);
    return [
      [gl.TEXTURE_WRAP_S, wrapOf(state.addressModeU)],
      [gl.TEXTURE_WRAP_T, wrapOf(state.addressModeV)],
      [gl.TEXTURE_WRAP_R, wrapOf(state.addressModeW)],
      [gl.TEXTURE_MAG_FILTER, gl.NEAREST + smooth(state.magFilter)],
      [
        gl.TEXTURE_MIN_FILTER,
        state.mipFilter === GFXTextureFilterType.None ? gl.NEAREST + smooth(state.minFilter) : withMipmaps,
      ],
      ...(anisotropy && isAnisotropic
        ? [[anisotropy.TEXTURE_MAX_ANISOTROPY_EXT, mClamp(state.maxAnisotropy, 1, 16)] as const]
        : []),
    ];
  }
}
