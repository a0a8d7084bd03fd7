import { PNG } from 'pngjs';
import { mLerp, mSaturate } from '../../../console/library/math.js';

type Shade = (u: number, v: number) => readonly [red: number, green: number, blue: number, alpha?: number];

export function paint(size: number, shade: Shade): Uint8Array {
  const picture = new PNG({ width: size, height: size });
  for (let texel = 0; texel < size * size; texel++) {
    const [red, green, blue, alpha = 1] = shade(((texel % size) + 0.5) / size, (Math.floor(texel / size) + 0.5) / size);
    picture.data.set(
      [red, green, blue, alpha].map((channel) => Math.round(255 * mSaturate(channel))),
      4 * texel,
    );
  }
  return PNG.sync.write(picture);
}

/** Deterministic noise from -1 to 1. */
export function speckle(x: number, y: number): number {
  const mixed = Math.imul(Math.imul(x, 0x27d4eb2d) ^ Math.imul(y + 7, 0x165667b1), 0x85ebca6b);
  return (Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >> 8) / 2 ** 23;
}

/** How far a coordinate is from the nearest of `count` seams, as a share of the picture. */
function seamDistance(position: number, count: number): number {
  return Math.abs(position * count - Math.round(position * count)) / count;
}

/** A pale texture, so that a material can tint it. */
export function tilePicture(): Uint8Array {
  return paint(256, (u, v) => {
    const seam = Math.min(seamDistance(u, 2), seamDistance(v, 2));
    const tile =
      0.9 +
      0.05 * ((Math.floor(2 * u) + Math.floor(2 * v)) % 2) +
      0.012 * speckle(Math.floor(256 * u), Math.floor(256 * v));
    const shade = tile * (0.68 + 0.32 * mSaturate(seam * 140)) + (seam > 0.008 && seam < 0.016 ? 0.03 : 0);
    return [shade, shade, shade];
  });
}

/** Smooth noise that tiles, with the given number of cells across the picture. */
export function swell(u: number, v: number, count: number): number {
  const x = Math.floor(u * count);
  const y = Math.floor(v * count);
  const row = (at: number): number =>
    mLerp(speckle(x % count, at % count), speckle((x + 1) % count, at % count), smoothStep(u * count - x));
  return mLerp(row(y), row(y + 1), smoothStep(v * count - y));
}

/** Several octaves of smooth noise. */
export function clouds(u: number, v: number, count: number): number {
  return [1, 2, 4, 8].reduce((sum, octave) => sum + swell(u, v, count * octave) / (2 * octave), 0);
}

export function cloudPicture(): Uint8Array {
  return paint(128, (u, v) => {
    const shade = 0.5 + 0.6 * clouds(u, v, 4);
    return [shade, shade, shade];
  });
}

export function puffPicture(): Uint8Array {
  return paint(64, (u, v) => {
    const billow = clouds(u, v, 4);
    const inside = mSaturate(1 - 2 * Math.hypot(u - 0.5, v - 0.5));
    const shade = 0.85 + 0.25 * billow;
    return [shade, shade, shade, inside ** 1.2 * (1.2 + 1.3 * billow)];
  });
}

/** Slats, with holes between them for an alpha test. */
export function latticePicture(): Uint8Array {
  return paint(128, (u, v) => {
    const over = seamDistance(u + v, 2);
    const under = seamDistance(u - v, 2);
    const shade = over < 0.07 ? 1 : 0.8;
    return [shade, 0.9 * shade, 0.75 * shade, 0.5 + 60 * (0.07 - Math.min(over, under))];
  });
}

export function cratePicture(): Uint8Array {
  return paint(128, (u, v) => {
    const edge = Math.min(u, v, 1 - u, 1 - v);
    const diagonal = Math.abs(u - v);
    const isBatten = edge < 0.13 || diagonal < 0.09;
    const shadow = isBatten
      ? 1
      : 0.55 + 0.27 * mSaturate(Math.min(edge - 0.13, diagonal - 0.09, 3 * seamDistance(u, 5)) * 35);
    const grain = 1 + 0.05 * speckle(Math.floor(128 * u), Math.floor(6 * v + 40 * u));
    const isNail = Math.hypot(Math.min(u, 1 - u) - 0.07, Math.min(v, 1 - v) - 0.07) < 0.018;
    return isNail ? [0.3, 0.3, 0.33] : [0.86 * shadow * grain, 0.63 * shadow * grain, 0.36 * shadow * grain];
  });
}

export function crosshairPicture(): Uint8Array {
  return paint(64, (u, v) => {
    const radius = Math.hypot(u - 0.5, v - 0.5);
    const outside = Math.min(Math.abs(radius - 0.36) - 0.025, radius - 0.05);
    const white = mSaturate(0.5 - 48 * outside);
    return [white, white, white, Math.max(white, 0.5 * mSaturate(2 - 32 * outside))];
  });
}

export function smoothStep(share: number): number {
  const within = mSaturate(share);
  return within ** 2 * (3 - 2 * within);
}
