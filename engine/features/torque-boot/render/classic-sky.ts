/**
 * Torque 3's `ScatterSky`: Sean O'Neil's scattering model (GPU Gems 2, chapter 16) with two samples, on a planet of
 * radius 1. Missions are tuned to its exact colours, so this samples at the same points as Torque.
 */
import { mLerp } from '../../../../console/library/math.js';
import * as vec3 from '../../../../console/math/vec3.js';
import type { Color, Vec3 } from '../../../../console/runtime/script-types.js';
import { toLinear } from '../../../../gfx/textures/color.js';
import type { Lighting } from '../../../../gfx/scene/lighting.js';
import { CubemapData } from '../../../../gfx/textures/cubemap-data.js';
import { directionAt } from '../../../environment/atmosphere.js';
import type { ScatterSky } from '../../../environment/scatter-sky.js';

/** The radius of the sky dome. */
export const DOME_RADIUS = 200 / 6378;
/** The inverse of the atmosphere's thickness, and the fraction of that height at which it has its mean density. */
export const AIR_SCALE = 40;
export const SCALE_DEPTH = 0.25;
/** O'Neil's polynomial for the logarithm of optical depth, in 1 minus the cosine of the zenith angle. */
export const OPTICAL_DEPTH_FIT = [-0.00287, 0.459, 3.83, -6.8, 5.25];
export const GLARE_ANISOTROPY = 0.991;
const HAZE = 0.0045;
/** One over the fourth power of the wavelengths of red, green and blue. */
const INVERSE_WAVELENGTHS = [0.65, 0.57, 0.475].map((micrometres) => micrometres ** -4) as Vec3;
const OUTER_RADIUS = 1 + DOME_RADIUS;
/** The azimuths at which the fog's colour is sampled, 10 degrees above the horizon. */
const FOG_AZIMUTHS = [-15, -10, -5, 0, 5, 10, 15, 20, 25, 30];

/** Pairs of a sun elevation, from 0 to 360 degrees, and a value. */
type Curve = readonly (readonly [elevation: number, value: number])[];

/** The second half of the day mirrors the first. */
function allDay(morning: Curve, night: Curve): Curve {
  return [...morning, ...morning.map(([at, value]) => [180 - at, value] as const).reverse(), ...night];
}

// prettier-ignore
const CURVES = {
  nightInSky: allDay([[0, 0.5], [4.5, 0]], [[183.6, 1], [356.4, 1], [360, 0.5]]),
  nightInColors: [[0, 0.8], [18, 0], [178.2, 0], [180, 0.8], [183.6, 1], [356.4, 1], [360, 0.8]],
  glare: allDay([[0, 6], [1.8, 3.5], [5.4, 2.3], [18, 2.2], [36, 4.3], [54, 6.2], [72, 8], [90, 8.6]], []),
  brightness: [[0, 0.2], [18, 1], [162, 1], [181.44, 0], [183.6, 0], [189, 0.5], [347.4, 0.5], [356.4, 0], [358.56, 0], [360, 0.2]],
} satisfies Record<string, Curve>;
const GLARE_UNIT = 1e-4;

function valueAt(curve: Curve, elevation: number): number {
  const [from = 0, before = 0] = curve.findLast(([at]) => at <= elevation) ?? [];
  const [to = from + 1, after = before] = curve.find(([at]) => at > elevation) ?? [];
  return mLerp(before, after, (elevation - from) / (to - from));
}

function thicknessAt(cosine: number): number {
  return SCALE_DEPTH * Math.exp(OPTICAL_DEPTH_FIT.reduceRight((rest, term) => term + (1 - cosine) * rest, 0));
}

function glareAt(cosine: number): number {
  const g = GLARE_ANISOTROPY;
  return (((1.5 * (1 - g * g)) / (2 + g * g)) * (1 + cosine ** 2)) / (1 + g * g - 2 * g * cosine) ** 1.5;
}

function eachChannel(valueOf: (channel: 0 | 1 | 2) => number): Vec3 {
  return [valueOf(0), valueOf(1), valueOf(2)];
}

class Air {
  readonly extinction: Vec3;

  constructor(
    private readonly sky: ScatterSky,
    private readonly toLight: Readonly<Vec3>,
  ) {
    this.extinction = eachChannel(
      (channel) => 4 * Math.PI * (INVERSE_WAVELENGTHS[channel] * sky.rayleighScattering + HAZE),
    );
  }

  /** The mean colour along the rays to some points, which are relative to the viewer. */
  meanColor(points: readonly Vec3[], brightness: number, haze: number): Vec3 {
    const sum = points.map((point) => this.colorTowards(point, brightness, haze)).reduce((a, b) => vec3.add(a, b));
    return vec3.scale(sum, 1 / points.length);
  }

  /** Unlike the drawn sky, this assumes a constant air density. */
  private colorTowards(end: Readonly<Vec3>, brightness: number, haze: number): Vec3 {
    const { sky, toLight, extinction } = this;
    const way = vec3.normalize(end);
    const crossed = [0.25, 0.75].map((share) => {
      const up = vec3.normalize(vec3.addScaled([0, 0, 1], end, share));
      return thicknessAt(way[2]) + thicknessAt(vec3.dot(toLight, up)) - thicknessAt(vec3.dot(way, up));
    });
    const glare = haze * glareAt(vec3.dot(toLight, way));
    return eachChannel((channel) => {
      const arriving = crossed.reduce((sum, depth) => sum + Math.exp(-depth * extinction[channel]), 0);
      const scattering = brightness * (INVERSE_WAVELENGTHS[channel] * sky.rayleighScattering + glare);
      return 1 - Math.exp((-sky.exposure * scattering * arriving * AIR_SCALE * vec3.length(end)) / 2) || 0;
    });
  }
}

function sampleSun(air: Air, sky: ScatterSky, toLight: Readonly<Vec3>): Vec3 {
  const first = vec3.add(vec3.scale(toLight, OUTER_RADIUS), [0, 0, -DOME_RADIUS]);
  const points = Array.from({ length: 10 }, (_, step) => vec3.add(first, [(step * OUTER_RADIUS) / 2, 0, 0]));
  return air.meanColor(points, sky.skyBrightness, HAZE);
}

function sampleAmbient(air: Air, sky: ScatterSky): Vec3 {
  const pointAt = (_: unknown, step: number): Vec3 =>
    vec3.add(vec3.scale(directionAt(18 * step, 88.5), OUTER_RADIUS), [0, 0, -1]);
  return air.meanColor(Array.from({ length: 21 }, pointAt), sky.skyBrightness, 0);
}

function sampleFog(air: Air, sky: ScatterSky): Vec3 {
  const points = FOG_AZIMUTHS.map((at) => vec3.add(vec3.scale(directionAt(at, 10), OUTER_RADIUS), [0, -1, 0]));
  return air.meanColor(points, sky.skyBrightness / 4, HAZE);
}

type SkyLighting = Pick<Lighting, 'sunDirection' | 'sunColor' | 'sunBrightness' | 'ambientColor' | 'hazeColor' | 'sky'>;

function computeSkyLighting(sky: ScatterSky): SkyLighting {
  const elevation = ((sky.elevation % 360) + 360) % 360;
  const night = valueAt(CURVES.nightInSky, elevation);
  const toLight = night < 1 ? directionAt(sky.azimuth, elevation) : directionAt(sky.moonAzimuth, sky.moonElevation);
  const air = new Air(sky, toLight);
  const blend = (day: Readonly<Vec3>, scale: Readonly<Color>, dark: Readonly<Color>): Color => [
    ...eachChannel((at) => mLerp(day[at] * scale[at], dark[at], valueAt(CURVES.nightInColors, elevation))),
    1,
  ];
  const sunBrightness = sky.brightness * valueAt(CURVES.brightness, elevation);
  const { colorize, colorizeAmount: amount, skyBrightness, nightColor } = sky;
  const stars = night > 0 && sky.useNightCubemap ? sky.console.sim.findAs(CubemapData, sky.nightCubemap) : undefined;
  return {
    sunDirection: toLight,
    sunColor: toLinear(blend(sampleSun(air, sky, toLight), sky.sunScale, sky.moonLightColor), sunBrightness),
    sunBrightness,
    ambientColor: toLinear(blend(sampleAmbient(air, sky), sky.ambientScale, nightColor)),
    hazeColor: toLinear(blend(sampleFog(air, sky), sky.fogScale, sky.nightFogColor)),
    sky: {
      kind: 'SKY_SCATTER',
      uniforms: {
        extinction: air.extinction,
        airBrightness: vec3.scale(INVERSE_WAVELENGTHS, sky.rayleighScattering * skyBrightness),
        glareBrightness: valueAt(CURVES.glare, elevation) * GLARE_UNIT * sky.sunSize * skyBrightness,
        skyHue: [...eachChannel((at) => colorize[at] * colorize[3] * amount ** 2), Number(amount !== 0)],
        night,
        nightColor,
        nightSky: stars,
        showsNightSky: Number(stars !== undefined),
      },
    },
  };
}

const lastResults = new WeakMap<ScatterSky, { readonly key: string; readonly result: SkyLighting }>();

export function lightClassicSky(sky: ScatterSky, lighting: Lighting): void {
  const key = sky.classInfo.replicatedFields.map((field) => field.read(sky, 0)).join();
  const last = lastResults.get(sky);
  const result = last?.key === key ? last.result : computeSkyLighting(sky);
  if (result !== last?.result) lastResults.set(sky, { key, result });
  Object.assign(lighting, result, !sky.isRenderEnabled && { sky: lighting.sky });
}
