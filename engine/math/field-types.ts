/** Types for script fields and arguments that check a number's range. */
import { floatType, vec3Type, type ScriptType, type Vec3 } from '../../console/runtime/script-types.js';
import { toNumber, toText } from '../../console/base/value.js';
import { checkVector, MAX_COORDINATE } from './limits.js';

function rangeType(name: string, min: number, max: number = MAX_COORDINATE): ScriptType<number> {
  return {
    ...floatType,
    name,
    fromScript(value, console): number {
      const number = toNumber(value);
      if (number >= min && number <= max) return number;
      console.dialect.tolerate(`the value must be from ${toText(min)} to ${toText(max)}, and is ${toText(number)}`);
      return Math.min(Math.max(number || 0, min), max);
    },
  };
}

/** A number from -10,000,000 to 10,000,000. @script finiteType */
export type Finite = number;
export const finiteType = rangeType('float', -MAX_COORDINATE);

/** @script amountType */
export type Amount = number;
export const amountType = rangeType('float >= 0', 0);

/** @script positiveType */
export type Positive = number;
export const positiveType = rangeType('float > 0', 1e-4);

/** @script finiteVec3Type */
export type FiniteVec3 = Vec3;
export const finiteVec3Type: ScriptType<FiniteVec3> = {
  name: 'Point3F',
  fromScript: (value, console) => checkVector('vector', vec3Type.fromScript(value, console)),
  toScript: (vector) => vec3Type.toScript(vector),
};
