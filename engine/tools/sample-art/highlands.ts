/** The terrain of levels/highlands.mis: 128 m square about the origin, with heights from -4 to 28 m. */
import { PNG } from 'pngjs';
import { mLerp, mSaturate } from '../../../console/library/math.js';
import { clouds, paint, smoothStep, speckle } from './pictures.js';

const SIDE = 128;
const SAMPLES = 65;
const LOWEST = -4;
const RANGE = 32;
/** Level ground for the mission's buildings and pickups: x, y, height and radius. Each is mirrored through the centre. */
const SITES = [
  [0, 0, 3, 10],
  [0, 35, 0, 10],
  [26, 0, 5, 5],
  [20, 20, 0.5, 4],
  [20, -20, 0.5, 4],
] as const;
const SITE_SLOPE = 9;

function nearnessTo([siteX, siteY, , radius]: (typeof SITES)[number], x: number, y: number): number {
  return (
    1 - smoothStep((Math.min(Math.hypot(x - siteX, y - siteY), Math.hypot(x + siteX, y + siteY)) - radius) / SITE_SLOPE)
  );
}

function heightAt(x: number, y: number): number {
  const swells = clouds(x / SIDE + 0.5, y / SIDE + 0.5, 6);
  const wild = 1 + 3.5 * swells + (19 + 12 * swells) * smoothStep((Math.hypot(x, y) - 46) / 13);
  return SITES.reduce((height, site) => mLerp(height, site[2], nearnessTo(site, x, y)), wild);
}

export function heightPicture(): Uint8Array {
  const heights = Uint16Array.from({ length: SAMPLES ** 2 }, (_, at) => {
    const x = (at % SAMPLES) / (SAMPLES - 1) - 0.5;
    const y = 0.5 - Math.floor(at / SAMPLES) / (SAMPLES - 1);
    return Math.round(0xffff * mSaturate((heightAt(SIDE * x, SIDE * y) - LOWEST) / RANGE));
  });
  const picture = Object.assign(new PNG(), { width: SAMPLES, height: SAMPLES, data: Buffer.from(heights.buffer) });
  return PNG.sync.write(picture, { bitDepth: 16, colorType: 0, inputColorType: 0, inputHasAlpha: false });
}

/** Grass; rock where it is steep; and soil where it is trodden. */
export function layerPicture(): Uint8Array {
  return paint(128, (u, v) => {
    const x = SIDE * (u - 0.5);
    const y = SIDE * (0.5 - v);
    const slope = Math.hypot(heightAt(x + 1, y) - heightAt(x - 1, y), heightAt(x, y + 1) - heightAt(x, y - 1)) / 2;
    const ragged = clouds(u, v, 24);
    const trodden = Math.max(...SITES.map((site) => nearnessTo(site, x, y)));
    const rock = smoothStep((slope + 0.4 * ragged - 0.6) / 0.3);
    const soil = (1 - rock) * smoothStep((trodden + 0.3 * ragged - 0.78) / 0.2);
    return [1 - rock - soil, rock, soil, 0];
  });
}

export function groundPicture(red: number, green: number, blue: number): Uint8Array {
  return paint(64, (u, v) => {
    const shade = 1 + 0.22 * clouds(u, v, 3) + 0.04 * speckle(Math.floor(64 * u), Math.floor(64 * v));
    return [red * shade, green * shade, blue * shade];
  });
}
