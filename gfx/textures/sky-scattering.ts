/** Computes clear-sky colours with single Rayleigh (air) and Mie (haze) scattering. Lengths are in kilometres. */
import type { Vec3 } from '../../console/runtime/script-types.js';

export const SKY_TABLE_SIZE = 48;
const EARTH_RADIUS = 6371;
const AIR_DEPTH = 70;
const EYE_HEIGHT = 0.2;
/** Scale heights, over which the densities of air and haze fall by a factor of e. */
const AIR_HEIGHT = 8;
const HAZE_HEIGHT = 1.2;
/** Coefficients for red, green and blue, per kilometre at sea level. Ozone is assumed to be distributed like air. */
const AIR_SCATTERING = [0.0058, 0.0135, 0.0331] as const;
const OZONE_ABSORPTION = [0.0012, 0.0034, 0.00016] as const;
const HAZE_SCATTERING = 0.008;
const HAZE_ANISOTROPY = 0.76;
const STEPS = 14;

export interface Air {
  /** The sine of the sun's elevation. */
  readonly sunHeight: number;
  /** Relative to Earth's atmosphere. */
  readonly density: number;
  readonly haze: number;
}

/** The optical depth from a height to space, along a ray whose zenith angle has the given cosine. */
function opticalDepth(scaleHeight: number, height: number, cosine: number): number {
  const ground = EARTH_RADIUS / scaleHeight;
  const above = height / scaleHeight;
  const grazing = Math.sqrt((Math.PI / 2) * (ground + above));
  const upwards = (scaleHeight * grazing * Math.exp(-above)) / ((grazing - 1) * Math.abs(cosine) + 1);
  if (cosine >= 0) return upwards;
  const lowest = Math.sqrt(1 - cosine * cosine) * (ground + above);
  return 2 * scaleHeight * Math.sqrt((Math.PI / 2) * lowest) * Math.exp(Math.min(ground - lowest, 20)) - upwards;
}

function transmittance({ density, haze }: Air, channel: 0 | 1 | 2, air: number, dust: number): number {
  return Math.exp(
    -(AIR_SCATTERING[channel] + OZONE_ABSORPTION[channel]) * density * air - 1.1 * HAZE_SCATTERING * haze * dust,
  );
}

/** The fraction of sunlight that reaches the ground. */
export function sunTransmittance(air: Air): Vec3 {
  const [gas, dust] = [AIR_HEIGHT, HAZE_HEIGHT].map((height) => opticalDepth(height, EYE_HEIGHT, air.sunHeight)) as [
    number,
    number,
  ];
  return [transmittance(air, 0, gas, dust), transmittance(air, 1, gas, dust), transmittance(air, 2, gas, dust)];
}

/** The sky's colour in one direction, for a sun of intensity 1. `azimuth` is in radians from the sun's. */
function skyLight(air: Air, height: number, azimuth: number): Vec3 {
  const { sunHeight, density, haze } = air;
  const toSun = Math.sqrt((1 - height * height) * (1 - sunHeight * sunHeight)) * Math.cos(azimuth) + height * sunHeight;
  const start = EARTH_RADIUS + EYE_HEIGHT;
  const g = HAZE_ANISOTROPY;
  const length = Math.sqrt((start * height) ** 2 + (EARTH_RADIUS + AIR_DEPTH) ** 2 - start ** 2) - start * height;
  const airPhase = (3 / 16) * (1 + toSun ** 2);
  const hazePhase = (1 - g * g) / (4 * (1 + g * g - 2 * g * toSun) ** 1.5);
  const light: Vec3 = [0, 0, 0];
  let gasBehind = 0;
  let dustBehind = 0;
  for (let step = 0; step < STEPS; step++) {
    // The steps grow, since most of the air is near.
    const along = length * ((step + 0.5) / STEPS) ** 3;
    const stride = (length * ((step + 1) ** 3 - step ** 3)) / STEPS ** 3;
    const radius = Math.sqrt(start ** 2 + along ** 2 + 2 * start * along * height);
    const above = radius - EARTH_RADIUS;
    const sunCosine = (start * sunHeight + along * toSun) / radius;
    const gas = Math.exp(-above / AIR_HEIGHT) * stride;
    const dust = Math.exp(-above / HAZE_HEIGHT) * stride;
    const gasOnWay = gasBehind + gas / 2 + opticalDepth(AIR_HEIGHT, above, sunCosine);
    const dustOnWay = dustBehind + dust / 2 + opticalDepth(HAZE_HEIGHT, above, sunCosine);
    for (const channel of [0, 1, 2] as const) {
      const scattered = AIR_SCATTERING[channel] * density * gas * airPhase + HAZE_SCATTERING * haze * dust * hazePhase;
      light[channel] += scattered * transmittance(air, channel, gasOnWay, dustOnWay);
    }
    gasBehind += gas;
    dustBehind += dust;
  }
  return light;
}

export interface SkyTable {
  /** x is sqrt(azimuth / 180 degrees), and y is sqrt(sine of the elevation). */
  readonly texels: Float32Array;
  /** The sky's irradiance on level ground, and its mean colour at the horizon. */
  readonly ambient: Vec3;
  readonly horizon: Vec3;
}

/** Multiple scattering gives a real horizon the sky's colour. Sampling slightly above the horizon approximates that. */
const LOWEST_HEIGHT = 0.06;

export function tabulateSky(air: Air): SkyTable {
  const last = SKY_TABLE_SIZE - 1;
  const table: SkyTable = { texels: new Float32Array(4 * SKY_TABLE_SIZE ** 2), ambient: [0, 0, 0], horizon: [0, 0, 0] };
  for (let row = 0; row <= last; row++) {
    for (let column = 0; column <= last; column++) {
      const u = column / last;
      const v = row / last;
      const light = skyLight(air, Math.min(Math.hypot(v * v, LOWEST_HEIGHT), 1), Math.PI * u * u);
      table.texels.set(light, 4 * (row * SKY_TABLE_SIZE + column));
      for (const channel of [0, 1, 2] as const) {
        const weighted = (light[channel] * 2 * u) / SKY_TABLE_SIZE;
        table.ambient[channel] += (weighted * 4 * v ** 3) / SKY_TABLE_SIZE;
        if (row === 0) table.horizon[channel] += weighted;
      }
    }
  }
  return table;
}
