/** The script types that convert without a console. Code above the console imports them from `script-types.ts`. */
import { toBoolean, toNumber, toNumbers, toText, toWhole, type Value } from './value.js';

/** Converts a type to and from script values. `Context` is the part of the console that the conversion needs. */
export interface Converter<Native, Context = unknown> {
  /** As help and the reference show it. */
  readonly name: string;
  /** Whether its values are object ids. */
  readonly isObject?: boolean;
  /** For an enum, the words that it can be. */
  readonly words?: readonly string[];
  /** @throws ScriptError */
  fromScript(value: Value, console: Context): Native;
  toScript(native: Native): Value;
}

function same<Type>(value: Type): Type {
  return value;
}

export const textType: Converter<string> = { name: 'string', fromScript: toText, toScript: same };
export const floatType: Converter<number> = { name: 'float', fromScript: toNumber, toScript: same };
export const boolType: Converter<boolean> = {
  name: 'bool',
  fromScript: toBoolean,
  toScript: (flag) => (flag ? 1 : 0),
};

/** @script intType */
export type Int = number;
export const intType: Converter<Int> = { name: 'int', fromScript: toWhole, toScript: same };

/** The types of single values, by name. */
export const SCALAR_TYPES = { bool: boolType, float: floatType, int: intType, string: textType };

/** An unconverted script value, for code that only stores it or passes it on. @script anyType */
export type AnyValue = Value;
export const anyType: Converter<AnyValue> = { name: 'string', fromScript: same, toScript: same };

/** @script vec2Type */
export type Vec2 = [x: number, y: number];
export const vec2Type = tupleType<Vec2>('Point2F', [0, 0]);

/** @script vec3Type */
export type Vec3 = [x: number, y: number, z: number];
// Not built with `tupleType`, for speed: scripts do most of their vector arithmetic with this type.
export const vec3Type: Converter<Vec3> = {
  name: 'Point3F',
  fromScript(value) {
    const numbers = toNumbers(value, 3);
    return [numbers[0] ?? 0, numbers[1] ?? 0, numbers[2] ?? 0];
  },
  toScript: (vector) => [vector[0], vector[1], vector[2]],
};

/** A fixed number of numbers. Those that a script leaves out take their defaults. */
export function tupleType<Tuple extends number[]>(name: string, defaults: Readonly<Tuple>): Converter<Tuple> {
  return {
    name,
    fromScript(value): Tuple {
      const numbers = toNumbers(value, defaults.length);
      return defaults.map((fallback, index) => numbers[index] ?? fallback) as Tuple;
    },
    toScript: (tuple) => tuple.slice(),
  };
}
