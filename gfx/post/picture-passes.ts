/** The post-processing passes, which run after the scene is drawn. */
import { mClamp } from '../../console/library/math.js';
import { GFXFormat } from '../device/formats.js';
import { blending } from '../device/state-block.js';
import { GFXBlend } from '../device/state-enums.js';
import { screenLayer } from '../scene/filters.js';
import type { Picture } from '../scene/picture.js';
import { PassOrder, type Frame, type PassPlan, type ScenePass } from '../scene/scene-pass.js';
import { NO_EFFECTS } from './effects.js';

const FILTERS: PassPlan = { targets: 'own', filtersPicture: true };
const HDR = GFXFormat.R16G16B16A16F;
const BLOOM = '#bloom';
/** The smallest bloom level is about this many pixels high, so bloom spreads equally far at any resolution. */
const BLOOM_MIN_HEIGHT = 12;
const BRIGHTNESSES = ['#brightness0', '#brightness1'] as const;
const METER_SIZE = 16;

const LAYERS = {
  focus: screenLayer('focus'),
  bright: screenLayer('shrink', ['BRIGHT_PARTS']),
  shrink: screenLayer('shrink'),
  spread: screenLayer('spread', [], blending(GFXBlend.One, GFXBlend.One)),
  meter: screenLayer('meter'),
  adapt: screenLayer('adapt'),
  fxaa: screenLayer('fxaa'),
};
/** Shader variants, indexed by a bit mask of the three macros. */
const TONE_LAYERS = Array.from({ length: 8 }, (_, bits) =>
  screenLayer(
    'tones',
    ['BLOOM', 'ADAPTATION', 'GRADING'].filter((__, bit) => bits & (1 << bit)),
  ),
);

function hasHdr({ isMain, quality }: Frame): boolean {
  return isMain && quality.hasHdr;
}

function hasBloom(frame: Frame): boolean {
  return hasHdr(frame) && frame.quality.allowsBloom && frame.lighting.effects.bloom > 0;
}

function hasAdaptation(frame: Frame): boolean {
  return hasHdr(frame) && frame.lighting.effects.adaptationSpeed > 0;
}

const depthOfField: ScenePass = {
  name: 'depth of field',
  order: PassOrder.DepthOfField,
  plan: ({ isMain, quality, lighting }) =>
    isMain && quality.allowsDepthOfField && lighting.effects.focusBlur > 0 ? FILTERS : undefined,
  execute({ filters, lighting: { effects }, size }, picture): void {
    const focus = [effects.focusDistance, effects.focusRange, (Math.min(effects.focusBlur, 3) / 100) * size.height];
    picture.filter((source, next) =>
      filters.run(LAYERS.focus, { picture: source, depths: picture.depth, focus }, next),
    );
  },
};

/** Downsamples the bright areas repeatedly, then blurs each level and adds it to the next larger one. */
const bloom: ScenePass = {
  name: 'bloom',
  order: PassOrder.Bloom,
  plan: (frame) =>
    hasBloom(frame) ? { ...FILTERS, keeps: [BLOOM], uniforms: { bloom: frame.filters.named(BLOOM) } } : undefined,
  execute({ filters, size: { width, height }, lighting }, { color }): void {
    const specOf = (halvings: number): Parameters<typeof filters.borrow>[0] => ({
      width: width >> halvings,
      height: height >> halvings,
      format: HDR,
    });
    const copies = [
      filters.run(
        LAYERS.bright,
        { picture: color, threshold: lighting.effects.bloomThreshold },
        filters.keep(BLOOM, specOf(1)),
      ),
    ];
    while (copies.length < bloomLevels(height))
      copies.push(filters.run(LAYERS.shrink, { picture: copies.at(-1) }, filters.borrow(specOf(copies.length + 1))));
    copies.reduceRight((smaller, larger) => filters.run(LAYERS.spread, { picture: smaller }, larger));
  },
};

export function bloomLevels(height: number): number {
  return Math.max(Math.floor(Math.log2(height / BLOOM_MIN_HEIGHT)), 1);
}

/** Automatic exposure. The adapted brightness stays on the GPU, in two one-texel textures that alternate. */
class Adaptation implements ScenePass {
  readonly name = 'eye adaptation';
  readonly order = PassOrder.Adaptation;
  private turn: 0 | 1 = 0;
  private lastTime: number | undefined = undefined;

  plan(frame: Frame): PassPlan | undefined {
    if (frame.isMain && !hasAdaptation(frame)) this.lastTime = undefined;
    if (!hasAdaptation(frame)) return undefined;
    this.turn = this.turn ? 0 : 1;
    return { ...FILTERS, keeps: BRIGHTNESSES, uniforms: { adaptation: frame.filters.named(BRIGHTNESSES[this.turn]) } };
  }

  execute({ filters, time, lighting: { effects } }: Frame, { color }: Picture): void {
    const last = filters.named(BRIGHTNESSES[this.turn ? 0 : 1]).texture;
    const share =
      last && this.lastTime !== undefined ? 1 - Math.exp(-effects.adaptationSpeed * (time - this.lastTime)) : 1;
    const readings = filters.run(
      LAYERS.meter,
      { picture: color },
      filters.borrow({ width: METER_SIZE, height: METER_SIZE, format: HDR }),
    );
    const next = filters.keep(BRIGHTNESSES[this.turn], { width: 1, height: 1, format: GFXFormat.R32F });
    filters.run(LAYERS.adapt, { readings, last, share, range: effects.adaptationRange }, next);
    this.lastTime = time;
  }
}

export const toneMapping: ScenePass = {
  name: 'tone mapping',
  order: PassOrder.ToneMapping,
  plan: (frame) => (hasHdr(frame) ? { ...FILTERS, mapsTones: true } : undefined),
  execute(frame, picture): void {
    const { effects } = frame.lighting;
    const { saturation, lift, gamma, gain } = effects;
    const isGraded =
      [saturation, lift, gamma, gain].join() !==
      [NO_EFFECTS.saturation, NO_EFFECTS.lift, NO_EFFECTS.gamma, NO_EFFECTS.gain].join();
    const layer = TONE_LAYERS[Number(hasBloom(frame)) + 2 * Number(hasAdaptation(frame)) + 4 * Number(isGraded)];
    const uniforms = {
      bloomShare: effects.bloom / bloomLevels(frame.size.height),
      saturation,
      lift,
      gain,
      gamma: gamma.map((part) => mClamp(part, 0.1, 10)),
    };
    if (layer)
      picture.filter(
        (source, next) => frame.filters.run(layer, { ...uniforms, picture: source }, next),
        GFXFormat.R8G8B8,
      );
    picture.isHdr = false;
  },
};

const fxaa: ScenePass = {
  name: 'FXAA',
  order: PassOrder.Antialiasing,
  plan: ({ isMain, quality }) => (isMain && quality.usesFxaa ? FILTERS : undefined),
  execute: ({ filters }, picture) =>
    picture.filter((source, next) => filters.run(LAYERS.fxaa, { picture: source }, next)),
};

export function picturePasses(): ScenePass[] {
  return [depthOfField, bloom, new Adaptation(), toneMapping, fxaa];
}
