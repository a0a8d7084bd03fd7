import type { Uniforms } from '../../../../gfx/device/device.js';
import { GFXFormat } from '../../../../gfx/device/formats.js';
import type { Layer } from '../../../../gfx/materials/surface.js';
import { bloomLevels } from '../../../../gfx/post/picture-passes.js';
import { screenLayer } from '../../../../gfx/scene/filters.js';
import type { Picture } from '../../../../gfx/scene/picture.js';
import { PassOrder, type Frame, type PassPlan, type ScenePass } from '../../../../gfx/scene/scene-pass.js';
import { TextureSlot } from '../../../../gfx/textures/textures.js';
import { gammaOf } from './effect-settings.js';
import { Era } from './era.js';
import { GLOW } from './glow-pass.js';
import { LIGHT_RAYS } from './light-rays-pass.js';
import type { StockEffects } from './stock-effects.js';
import type { EffectKind } from './stock-shaders.js';

const KINDS: readonly EffectKind[] = ['hdr', 'gamma', 'vignette', 'glow', 'lightRays', 'lens', 'turbulence'];

/** Replaces Flywheel's tone mapping. It applies the final step of all of Torque's stock effects in one pass. */
export class DisplayPass implements ScenePass {
  readonly name = 'tone mapping';
  readonly order = PassOrder.ToneMapping;
  /** Shader variants, keyed by their macros. */
  private readonly layers = new Map<string, Layer>();
  private readonly ramp: TextureSlot;

  constructor(private readonly stock: StockEffects) {
    this.ramp = new TextureSlot(stock.console, 'gui');
  }

  plan({ isMain, quality }: Frame): PassPlan | undefined {
    if (!isMain || !(quality.hasHdr || KINDS.some((kind) => this.stock.get(kind)))) return undefined;
    return { targets: 'own', filtersPicture: true, mapsTones: quality.hasHdr };
  }

  execute({ filters, lighting, size, quality }: Frame, picture: Picture): void {
    const { stock } = this;
    const hdr = stock.get('hdr');
    const vignette = stock.get('vignette');
    const lens = stock.get('lens');
    const last = hdr ?? stock.get('gamma');
    const [glow, lightRays] = [GLOW, LIGHT_RAYS].map((name) => filters.named(name).texture);
    const colorRamp = this.ramp.set(last?.picture('colorCorrectionTex') ?? '').orNothing.texture;
    const layer = this.layerWith({
      ADAPTATION: quality.hasHdr && hdr,
      COLOR_RAMP: colorRamp,
      GLOW: glow,
      LIGHT_RAYS: lightRays,
      LENS: lens,
      TURBULENCE: stock.get('turbulence'),
      VIGNETTE: vignette,
    });
    const uniforms: Uniforms = {
      oneOverGamma: 1 / (gammaOf(stock) ?? stock.console.service(Era).gamma),
      contrast: last?.number('Contrast', 1) ?? 1,
      brightness: last?.number('Brightness'),
      bloomShare: lighting.effects.bloom / bloomLevels(size.height),
      toneShare: hdr?.number('g_fEnableToneMapping'),
      blueShift: hdr?.number('g_fEnableBlueShift'),
      blueShiftColor: hdr?.vector('g_fBlueShiftColor'),
      vignette: vignette && [vignette.number('Vmin', 0.2), vignette.number('Vmax', 0.6)],
      lensBend: lens && [lens.number('distCoeff'), lens.number('cubeDistort'), 0],
      lensFringe: lens?.vector('colorDistort'),
      colorRamp,
      glow,
      lightRays,
    };
    picture.filter((source, next) => filters.run(layer, { ...uniforms, picture: source }, next), GFXFormat.R8G8B8);
    picture.isHdr = false;
  }

  trim(): void {
    this.ramp.set('');
  }

  private layerWith(traits: Readonly<Record<string, unknown>>): Layer {
    const defines = Object.keys(traits).filter((name) => traits[name]);
    const layer = this.layers.get(defines.join()) ?? screenLayer('display', defines);
    this.layers.set(defines.join(), layer);
    return layer;
  }
}
