import { mClamp } from '../../console/library/math.js';
import type { Color, Vec3 } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { toLinear } from '../../gfx/textures/color.js';
import { GFXFormat } from '../../gfx/device/formats.js';
import { PROFILES, type Texture } from '../../gfx/device/texture.js';
import { Graphics } from '../../gfx/device/graphics.js';
import {
  SKY_TABLE_SIZE,
  sunTransmittance,
  tabulateSky,
  type Air,
  type SkyTable,
} from '../../gfx/textures/sky-scattering.js';
import type { Lighting } from '../../gfx/scene/lighting.js';
import type { Amount, Finite } from '../math/field-types.js';
import { Sun } from './atmosphere.js';

/** Torque's defaults, which here stand for a clear day on Earth. */
const USUAL_BRIGHTNESS = 25;
const USUAL_RAYLEIGH = 0.0035;
const USUAL_MIE = 0.0045;
/** Makes up for the light that is scattered more than once. */
const SKY_GAIN = 3.2;
/** The sky is worked out again when the sine of the sun's elevation has changed by this much. */
const HEIGHT_STEP = 0.002;

/** Lets a boot profile work out a `ScatterSky`'s light in another way. */
export class SkyModel extends Subsystem {
  /** Starts from the lighting of a plain `Sun`. */
  light: ((sky: ScatterSky, lighting: Lighting) => void) | undefined = undefined;
}

/**
 * A sun with a sky that follows it, from noon through sunset to night. The air gives the sun its colour, and the level
 * its ambient light and the colour of its fog; `color` is the sun's above the air, and `ambient` is not used.
 * @script
 */
export class ScatterSky extends Sun {
  /** How bright the sky is beside the sun; 25 is a clear day. @script replicated */
  skyBrightness: Amount = USUAL_BRIGHTNESS;
  /** How thick the air is, which makes the sky blue and sunsets red. @script replicated */
  rayleighScattering: Amount = USUAL_RAYLEIGH;
  /** How much haze there is, which glows round the sun. @script replicated */
  mieScattering: Amount = USUAL_MIE;
  /** The light that the sky keeps without the sun. @script replicated */
  nightColor: Color = [0.06, 0.08, 0.14, 1];

  /** In a Torque game: multiplies the sun's colour. @script replicated */
  sunScale: Color = [1, 1, 1, 1];
  /** In a Torque game: multiplies the ambient light. @script replicated */
  ambientScale: Color = [1, 1, 1, 1];
  /** In a Torque game: multiplies the colour of the fog. @script replicated */
  fogScale: Color = [1, 1, 1, 1];
  /** In a Torque game: a higher value brings the sun, ambient and fog colours nearer to white. @script replicated */
  exposure: Finite = 1;
  /** In a Torque game: the size of the glare round the sun. @script replicated */
  sunSize: Finite = 1;
  /** In a Torque game: the sky's hue, in place of the air's own. @script replicated */
  colorize: Color = [0, 0, 0, 1];
  /** The strength of `colorize`; 0 turns it off. @script replicated */
  colorizeAmount: Finite = 0;
  /** In a Torque game: the colour of the fog at night. @script replicated */
  nightFogColor: Color = [0.0196, 0.0118, 0.1098, 1];
  /** In a Torque game: the name of the `CubemapData` that the sky shows at night. @script replicated */
  nightCubemap: string = '';
  /** Whether the night sky is `nightCubemap` rather than `nightColor`. @script replicated */
  useNightCubemap: boolean = false;
  /** In a Torque game: the colour of the moon's light. @script replicated */
  moonLightColor: Color = [0.192, 0.192, 0.192, 1];
  /** The moon's direction, like `azimuth`. @script replicated */
  moonAzimuth: Finite = 0;
  /** The moon's height, like `elevation`. @script replicated */
  moonElevation: Finite = 45;

  override color: Color = [1, 1, 1, 1];
  private sky: { readonly key: string; readonly table: SkyTable; readonly texture: Texture } | undefined = undefined;

  override onRemove(): void {
    this.sky?.texture.dispose();
    super.onRemove();
  }

  override light(lighting: Lighting): void {
    super.light(lighting);
    const model = this.console.service(SkyModel);
    if (model.light) return model.light(this, lighting);
    const density = this.rayleighScattering / USUAL_RAYLEIGH;
    const haze = this.mieScattering / USUAL_MIE;
    const air = { sunHeight: lighting.sunDirection[2], density: mClamp(density, 0, 20), haze: mClamp(haze, 0, 50) };
    const { table, texture } = this.tabulate({
      ...air,
      sunHeight: Math.round(air.sunHeight / HEIGHT_STEP) * HEIGHT_STEP,
    });
    const skyTint = toLinear(this.color, (this.brightness * SKY_GAIN * this.skyBrightness) / USUAL_BRIGHTNESS);
    const nightLight = toLinear(this.nightColor);
    const tinted = (light: Readonly<Vec3>, tint: Readonly<Color>, added: Readonly<Color>): Color => [
      light[0] * tint[0] + added[0],
      light[1] * tint[1] + added[1],
      light[2] * tint[2] + added[2],
      1,
    ];
    const aboveHorizon = mClamp(air.sunHeight / 0.02, 0, 1);
    lighting.sunColor = tinted(
      sunTransmittance(air),
      toLinear(this.color, this.brightness * aboveHorizon),
      [0, 0, 0, 0],
    );
    lighting.ambientColor = tinted(table.ambient, skyTint, nightLight);
    lighting.hazeColor = tinted(table.horizon, skyTint, nightLight);
    if (this.isRenderEnabled)
      lighting.sky = { kind: 'SKY_SCATTER', uniforms: { skyTable: texture, skyTint, nightLight } };
  }

  private tabulate(air: Air): NonNullable<ScatterSky['sky']> {
    const key = Object.values(air).join();
    if (this.sky?.key === key) return this.sky;
    const table = tabulateSky(air);
    const image = {
      width: SKY_TABLE_SIZE,
      height: SKY_TABLE_SIZE,
      format: GFXFormat.R16G16B16A16F,
      faces: [[table.texels]],
    } as const;
    this.sky?.texture.replace(image);
    const texture =
      this.sky?.texture ?? this.console.service(Graphics).device.createTexture('(sky)', PROFILES.data, image);
    return (this.sky = { key, table, texture });
  }
}
