import type { ByteColor, Color, Vec3 } from '../runtime/script-types.js';
import { mClamp, mWrapF } from './math.js';

function toByte(channel: number): number {
  return Math.round(mClamp(channel, 0, 255));
}

/** Converts a colour with channels from 0 to 1 into one with channels from 0 to 255. @script */
export function ColorFloatToInt([red, green, blue, alpha]: Color): ByteColor {
  return [toByte(red * 255), toByte(green * 255), toByte(blue * 255), toByte(alpha * 255)];
}

/** Converts a colour with channels from 0 to 255 into one with channels from 0 to 1. @script */
export function ColorIntToFloat([red, green, blue, alpha]: ByteColor): Color {
  return [red / 255, green / 255, blue / 255, alpha / 255];
}

/** Converts a colour to hexadecimal: "255 0 128" becomes "FF0080". @script */
export function ColorRGBToHEX(color: ByteColor): string {
  const digits = color.slice(0, 3).map((channel) => toByte(channel).toString(16).padStart(2, '0'));
  return digits.join('').toUpperCase();
}

/** Converts a colour from hexadecimal: "FF0080" or "#FF0080" becomes "255 0 128 255". @script */
export function ColorHEXToRGB(hex: string): ByteColor {
  const channel = (index: number): number => parseInt(hex.replace('#', '').slice(2 * index, 2 * index + 2), 16) || 0;
  return [channel(0), channel(1), channel(2), 255];
}

/**
 * Converts a colour with channels from 0 to 255 into its hue in degrees, and its saturation and brightness in percent.
 * @script
 */
export function ColorRGBToHSB([red, green, blue]: ByteColor): Vec3 {
  const high = Math.max(red, green, blue);
  const range = high - Math.min(red, green, blue);
  if (range === 0) return [0, 0, Math.round(high / 2.55)];
  let sixths = 4 + (red - green) / range;
  if (high === red) sixths = (green - blue) / range;
  else if (high === green) sixths = 2 + (blue - red) / range;
  return [mWrapF(Math.round(sixths * 60), 0, 360), Math.round((100 * range) / high), Math.round(high / 2.55)];
}

/**
 * Converts a hue in degrees, and a saturation and brightness in percent, into a colour with channels from 0 to 255.
 * @script
 */
export function ColorHSBToRGB([hue, saturation, brightness]: Vec3): ByteColor {
  const channel = (offset: number): number => {
    const sixths = mWrapF(offset + hue / 60, 0, 6);
    return toByte(((brightness * 255) / 100) * (1 - (saturation / 100) * mClamp(Math.min(sixths, 4 - sixths), 0, 1)));
  };
  return [channel(5), channel(3), channel(1), 255];
}
