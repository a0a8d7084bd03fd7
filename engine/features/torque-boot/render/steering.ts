import { mClamp } from '../../../../console/library/math.js';
import type { Color } from '../../../../console/runtime/script-types.js';
import { Subsystem } from '../../../../console/runtime/subsystem.js';
import { getUnit } from '../../../../console/base/units.js';
import { textEquals, toNumber, toText } from '../../../../console/base/value.js';
import { GAMMA } from '../../../../gfx/textures/color.js';
import type { Uniforms } from '../../../../gfx/device/device.js';
import { Graphics } from '../../../../gfx/device/graphics.js';
import { Materials } from '../../../../gfx/materials/materials.js';
import type { Effects } from '../../../../gfx/post/effects.js';
import { Quality } from '../../../../gfx/scene/quality.js';
import type { RenderList } from '../../../../gfx/scene/render-list.js';
import { PassOrder, type PassPlan, type ScenePass } from '../../../../gfx/scene/scene-pass.js';
import { SceneRenderer } from '../../../../gfx/scene/scene-renderer.js';
import type { View } from '../../../../gfx/scene/view.js';
import { effectsOf, effectUniformsOf, gammaOf } from './effect-settings.js';
import { Era } from './era.js';
import { LightManagers } from './light-managers.js';
import { ShadowFilterMode, VideoPreferences } from './preferences.js';
import { RenderFormatToken, RenderPassManager, RenderPassStateBin, type RenderBinManager } from './render-bins.js';
import { StockEffects } from './stock-effects.js';
import type { EffectKind } from './stock-shaders.js';

const MAIN_PASS = 'DiffuseRenderPassManager';
/** The bin type that each of Flywheel's passes requires. */
const BINS_OF_PASSES = { sky: 'Sky', translucent: 'Translucent', particles: 'Particle', glow: 'Glow' };
const NEEDS_DEPTHS: readonly EffectKind[] = ['occlusion', 'depthOfField', 'lightRays', 'motionBlur', 'fog'];
const SHADOW_MAP_SIZE = 1024;
/** How far shadows reach with Basic Lighting, and on a software renderer, in metres. */
const BASIC_SHADOW_DISTANCE = 40;
const SOFTWARE_SHADOW_DISTANCE = 80;

/** Undoes `toLinear`. */
function toGammaSpace([red, green, blue, alpha]: Readonly<Color>, brightness: number = 1): Color {
  const convert = (light: number): number => (brightness > 0 ? brightness * (light / brightness) ** (1 / GAMMA) : 0);
  return [convert(red), convert(green), convert(blue), alpha];
}

/**
 * Configures Flywheel's renderer from a Torque game's light manager, render bins, stock effects and preferences. As a
 * pass, it draws nothing and only supplies uniforms.
 */
export class Steering extends Subsystem implements ScenePass {
  readonly name = 'settings';
  readonly order = 0;
  readonly preferences = this.console.service(VideoPreferences);
  private readonly device = this.console.service(Graphics).device;
  private readonly renderer = this.console.service(SceneRenderer);
  private readonly quality = this.console.service(Quality);
  private readonly managers = this.console.service(LightManagers);
  private readonly stock = this.console.service(StockEffects);
  private readonly era = this.console.service(Era);
  private steeredFrame = -1;
  private materialKey = this.preferences.materialKey;
  private effects: Partial<Effects> = {};
  private uniforms: Uniforms = {};

  /** Runs for each view, once its lighting is known. */
  steer({ lighting, lamps }: RenderList, view: View): void {
    if (this.steeredFrame !== this.device.frameCount) this.steerFrame(view);
    const { isBasic } = this.managers;
    const { lightsInGammaSpace } = this.era;
    const plainSunColor = toGammaSpace(lighting.sunColor, lighting.sunBrightness);
    const plainAmbientColor = toGammaSpace(lighting.ambientColor);
    if (isBasic || lightsInGammaSpace) {
      lighting.sunColor = plainSunColor;
      lighting.ambientColor = plainAmbientColor;
      lamps.forEach((lamp, index) => (lamps[index] = { ...lamp, color: toGammaSpace(lamp.color, lamp.brightness) }));
    }
    if (lightsInGammaSpace) lighting.hazeColor = toGammaSpace(lighting.hazeColor ?? lighting.fogColor);
    if (this.stock.isSwitchedOff('fog')) lighting.fogDensity = 0;
    const deviceReach = this.device.capabilities.isAccelerated ? Infinity : SOFTWARE_SHADOW_DISTANCE;
    lighting.shadowDistance = Math.min(lighting.shadowDistance, isBasic ? BASIC_SHADOW_DISTANCE : deviceReach);
    lighting.effects = { ...lighting.effects, ...this.effects };
    this.uniforms = {
      ...effectUniformsOf(this.stock),
      encodingGamma: this.era.gamma,
      depthRange: [view.near, view.far],
      plainSunColor,
      plainAmbientColor,
    };
  }

  plan(): PassPlan {
    return { targets: 'own', uniforms: this.uniforms };
  }

  execute(): void {
    // This pass exists only for its plan's uniforms.
  }

  private steerFrame({ near, far }: View): void {
    const { console, preferences, stock } = this;
    this.steeredFrame = this.device.frameCount;
    if (this.materialKey !== (this.materialKey = preferences.materialKey)) console.service(Materials).reInitMaterials();
    console.globals.set('$Param::NearDist', near);
    console.globals.set('$Param::FarDist', far);
    stock.gather((kind) => preferences.allowsEffects && !(this.managers.isBasic && NEEDS_DEPTHS.includes(kind)));
    this.era.update(gammaOf(stock));
    this.effects = effectsOf(stock);

    const bins = console.sim.findAs(RenderPassManager, MAIN_PASS)?.bins;
    this.steerPasses(bins);
    this.steerPicture(bins);
    this.steerShadows();
  }

  /** Until the game has made its bins, everything is drawn. */
  private steerPasses(bins: readonly RenderBinManager[] | undefined): void {
    const { orders } = this.renderer;
    orders.clear();
    if (!bins) return;
    const placeOf = (type: string): number => bins.findIndex(({ binType }) => textEquals(binType, type));
    for (const [pass, type] of Object.entries(BINS_OF_PASSES)) if (placeOf(type) < 0) orders.set(pass, false);
    // Advanced Lighting has its own bin for opaque meshes.
    if (this.managers.isBasic && placeOf('Mesh') < 0) orders.set('opaque', false);
    // Torque sorts particles among translucent objects, so they go first only if another bin is in between.
    const between = placeOf('Translucent') - placeOf('Particle');
    if (between > 1 && !orders.has('particles')) orders.set('particles', PassOrder.Translucent - 1);
  }

  private steerPicture(bins: readonly RenderBinManager[] | undefined): void {
    const { stock, console, preferences } = this;
    const token = bins
      ?.map((bin) => (bin instanceof RenderPassStateBin ? bin.stateToken : undefined))
      .find(
        (each): each is RenderFormatToken => each instanceof RenderFormatToken && each.isRegistered && each.enabled,
      );
    const isDeep = token ? /1[06]|32/.test(token.format) : !bins;
    const ofMode = toNumber(getUnit(toText(console.globals.get('$pref::Video::mode') ?? ''), 5, ' '));
    const samples = token && token.aaLevel >= 0 ? token.aaLevel : preferences.disablesMultisampling ? 1 : ofMode;
    Object.assign(this.quality, {
      wantsHdr: isDeep || stock.get('hdr') !== undefined,
      usesFxaa: stock.get('antialiasing') !== undefined,
      samples: this.device.capabilities.isAccelerated ? Math.max(samples, 1) : 1,
      allowsBloom: true,
      allowsDepthOfField: true,
      allowsOcclusion: true,
      wantsImageLight: false,
    } satisfies Partial<Quality>);
  }

  private steerShadows(): void {
    const { disablesShadows, suspendsShadows, shadowScale, shadowFilter } = this.preferences;
    const { isAccelerated } = this.device.capabilities;
    const { isBasic } = this.managers;
    const size = Math.round(SHADOW_MAP_SIZE * mClamp(shadowScale, 0.125, 4));
    Object.assign(this.quality, {
      shadowMapSize: disablesShadows || suspendsShadows ? 0 : size,
      shadowTaps: Math.min(1 + Object.values(ShadowFilterMode).indexOf(shadowFilter), isAccelerated ? 3 : 2),
      shadowCascades: isBasic ? 1 : isAccelerated ? 4 : 2,
      shadowedLights: isBasic ? 0 : isAccelerated ? 4 : 1,
    } satisfies Partial<Quality>);
  }
}
