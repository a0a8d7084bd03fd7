import { findRealRoots } from '../math/polynomials.js';
import { RADIANS_PER_DEGREE } from '../math/rotations.js';
import { formatFixed } from '../base/numbers.js';
import type { AnyValue, Int } from '../runtime/script-types.js';

/** Rounds down. @script */
export function mFloor(value: number): number {
  return Math.floor(value);
}

/** Rounds up. @script */
export function mCeil(value: number): number {
  return Math.ceil(value);
}

/** Rounds to the nearest whole number; a half goes up. @script */
export function mRound(value: number): number {
  return Math.round(value);
}

/** Rounds to a number of decimals. @script */
export function mRoundColour(value: number, decimals: Int = 0): number {
  const factor = 10 ** Math.max(decimals, 0);
  return Math.round(value * factor) / factor;
}

/** Rounds to the nearest multiple of `step`. @script */
export function mRoundDelta(value: number, step: number = 1): number {
  return step === 0 ? value : Math.round(value / step) * step;
}

/** The number as text with exactly that many decimals, at most 9. @script */
export function mFloatLength(value: number, decimals: Int): string {
  return formatFixed(value, mClamp(decimals, 0, 9));
}

/** The number without its sign. @script */
export function mAbs(value: number): number {
  return Math.abs(value);
}

/** The remainder of a division that keeps fractions. It has the sign of `value`. @script */
export function mFMod(value: number, divisor: number): number {
  return value % divisor;
}

/** The square root. @script */
export function mSqrt(value: number): number {
  return Math.sqrt(value);
}

/** Raises a number to a power. @script */
export function mPow(value: number, power: number): number {
  return value ** power;
}

/** The natural logarithm. @script */
export function mLog(value: number): number {
  return Math.log(value);
}

/** The sine. @script */
export function mSin(radians: number): number {
  return Math.sin(radians);
}

/** The cosine. @script */
export function mCos(radians: number): number {
  return Math.cos(radians);
}

/** The tangent. @script */
export function mTan(radians: number): number {
  return Math.tan(radians);
}

/** The angle with that sine, in radians. @script */
export function mAsin(value: number): number {
  return Math.asin(value);
}

/** The angle with that cosine, in radians. @script */
export function mAcos(value: number): number {
  return Math.acos(value);
}

/** The angle of a slope, from -pi to pi. @script */
export function mAtan(rise: number, run: number): number {
  return Math.atan2(rise, run);
}

/** Converts radians to degrees. @script */
export function mRadToDeg(radians: number): number {
  return radians / RADIANS_PER_DEGREE;
}

/** Converts degrees to radians. @script */
export function mDegToRad(degrees: number): number {
  return degrees * RADIANS_PER_DEGREE;
}

/** Half a turn, in radians. @script */
export function mPi(): number {
  return Math.PI;
}

/** A whole turn, in radians. @script */
export function m2Pi(): number {
  return 2 * Math.PI;
}

/** The nearest number from `min` to `max`. @script */
export function mClamp(value: number, min: number, max: number): number {
  return Math.max(Math.min(value, max), min);
}

/** The nearest number from 0 to 1. @script */
export function mSaturate(value: number): number {
  return mClamp(value, 0, 1);
}

/** Wraps a whole number into the range from `min` up to, but without, `max`. @script */
export function mWrap(value: Int, min: Int, max: Int): Int {
  return mWrapF(value, min, max);
}

/** Wraps a number into the range from `min` up to, but without, `max`. @script */
export function mWrapF(value: number, min: number, max: number): number {
  const span = max - min;
  return span === 0 ? min : value - span * Math.floor((value - min) / span);
}

/** The larger of two numbers. @script */
export function getMax(a: number, b: number): number {
  return Math.max(a, b);
}

/** The smaller of two numbers. @script */
export function getMin(a: number, b: number): number {
  return Math.min(a, b);
}

/** The number that lies `fraction` of the way from `from` to `to`. @script */
export function mLerp(from: number, to: number, fraction: number): number {
  return from * (1 - fraction) + to * fraction;
}

/** Whether the number is a power of two. As in Torque, 0 counts as one. @script */
export function mIsPow2(value: Int): boolean {
  return (value & (value - 1)) === 0;
}

/** How many of the number's 32 bits are set. @script */
export function countBits(value: Int): Int {
  return (value >>> 0).toString(2).replaceAll('0', '').length;
}

/** Writes a number's 32 bits in binary, without leading zeros. @script */
export function mDecToBin(value: Int): string {
  return (value >>> 0).toString(2);
}

/** Reads binary digits. @script */
export function mBinToDec(digits: string): Int {
  return parseInt(digits, 2) | 0;
}

/** Adds, wrapping at 32 bits. @script */
export function mAddS32(a: Int, b: Int): Int {
  return (a + b) | 0;
}

/** Subtracts, wrapping at 32 bits. @script */
export function mSubS32(a: Int, b: Int): Int {
  return (a - b) | 0;
}

/** Multiplies, wrapping at 32 bits. @script */
export function mMulS32(a: Int, b: Int): Int {
  return Math.imul(a, b);
}

/** Divides, and drops the fraction. Dividing by 0 gives 0. @script */
export function mDivS32(a: Int, b: Int): Int {
  return (a / b) | 0;
}

/**
 * Solves ax² + bx + c = 0. Returns the number of distinct real roots, then two words: the roots ascending, or 0.
 * @script
 */
export function mSolveQuadratic(a: number, b: number, c: number): AnyValue {
  return solve([a, b, c]);
}

/** Like `mSolveQuadratic`, for ax³ + bx² + cx + d = 0. @script */
export function mSolveCubic(a: number, b: number, c: number, d: number): AnyValue {
  return solve([a, b, c, d]);
}

/** Like `mSolveQuadratic`, for ax⁴ + bx³ + cx² + dx + e = 0. @script */
export function mSolveQuartic(a: number, b: number, c: number, d: number, e: number): AnyValue {
  return solve([a, b, c, d, e]);
}

function solve(coefficients: readonly number[]): number[] {
  const roots = findRealRoots(coefficients);
  return coefficients.map((_, index) => (index === 0 ? roots.length : (roots[index - 1] ?? 0)));
}
