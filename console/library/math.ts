import { findRealRoots } from '../math/polynomials.js';
import { RADIANS_PER_DEGREE } from '../math/rotations.js';
import { formatFixed } from '../base/numbers.js';
import type { AnyValue, Int } from '../runtime/script-types.js';

/** Rounds down to a whole number. @script */
export function mFloor(value: number): number {
  return Math.floor(value);
}

/** Rounds up to a whole number. @script */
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

/** The remainder of `value` divided by `divisor`, for numbers with fractions. It has the sign of `value`. @script */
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

/** The sine of an angle in radians. @script */
export function mSin(radians: number): number {
  return Math.sin(radians);
}

/** The cosine of an angle in radians. @script */
export function mCos(radians: number): number {
  return Math.cos(radians);
}

/** The tangent of an angle in radians. @script */
export function mTan(radians: number): number {
  return Math.tan(radians);
}

/** The arcsine: the angle, in radians, whose sine is `value`. @script */
export function mAsin(value: number): number {
  return Math.asin(value);
}

/** The arccosine: the angle, in radians, whose cosine is `value`. @script */
export function mAcos(value: number): number {
  return Math.acos(value);
}

/** The arctangent of `rise / run`, in radians from -pi to pi, like C's `atan2`. @script */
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

/** Pi, 3.14159...: half a turn in radians. @script */
export function mPi(): number {
  return Math.PI;
}

/** Two times pi: a whole turn in radians. @script */
export function m2Pi(): number {
  return 2 * Math.PI;
}

/** Limits a number to the range from `min` to `max`. @script */
export function mClamp(value: number, min: number, max: number): number {
  return Math.max(Math.min(value, max), min);
}

/** Limits a number to the range from 0 to 1. @script */
export function mSaturate(value: number): number {
  return mClamp(value, 0, 1);
}

/** Wraps a whole number into the range from `min` up to, but not including, `max`. @script */
export function mWrap(value: Int, min: Int, max: Int): Int {
  return mWrapF(value, min, max);
}

/** Wraps a number into the range from `min` up to, but not including, `max`. @script */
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

/** Linear interpolation: the number that lies `fraction` of the way from `from` to `to`. @script */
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

/** Converts binary digits, such as "101", to a number. @script */
export function mBinToDec(digits: string): Int {
  return parseInt(digits, 2) | 0;
}

/** Adds two signed 32-bit integers. The result wraps around on overflow. @script */
export function mAddS32(a: Int, b: Int): Int {
  return (a + b) | 0;
}

/** Subtracts `b` from `a` as signed 32-bit integers. The result wraps around on overflow. @script */
export function mSubS32(a: Int, b: Int): Int {
  return (a - b) | 0;
}

/** Multiplies two signed 32-bit integers. The result wraps around on overflow. @script */
export function mMulS32(a: Int, b: Int): Int {
  return Math.imul(a, b);
}

/** Divides `a` by `b` as signed 32-bit integers, and drops the fraction. Dividing by 0 gives 0. @script */
export function mDivS32(a: Int, b: Int): Int {
  return (a / b) | 0;
}

/**
 * Solves ax² + bx + c = 0. Returns three words: the number of distinct real roots, then the roots in ascending order,
 * padded with 0.
 * @script
 */
export function mSolveQuadratic(a: number, b: number, c: number): AnyValue {
  return solve([a, b, c]);
}

/**
 * Solves ax³ + bx² + cx + d = 0. Returns four words: the number of distinct real roots, then the roots in ascending
 * order, padded with 0.
 * @script
 */
export function mSolveCubic(a: number, b: number, c: number, d: number): AnyValue {
  return solve([a, b, c, d]);
}

/**
 * Solves ax⁴ + bx³ + cx² + dx + e = 0. Returns five words: the number of distinct real roots, then the roots in
 * ascending order, padded with 0.
 * @script
 */
export function mSolveQuartic(a: number, b: number, c: number, d: number, e: number): AnyValue {
  return solve([a, b, c, d, e]);
}

function solve(coefficients: readonly number[]): number[] {
  const roots = findRealRoots(coefficients);
  return coefficients.map((_, index) => (index === 0 ? roots.length : (roots[index - 1] ?? 0)));
}
