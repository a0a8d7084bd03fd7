/**
 * The types that can cross between TypeScript and scripts.
 *
 * The binding generator knows `string`, `number`, `boolean`, tagged enums and tagged classes. Any other type is an
 * alias whose tag names its `ScriptType`, exported from the same file.
 */
import type { ObjectClass, ScriptType, SimObjectApi } from '../object-model.js';
import { NamedColors } from './named-colors.js';
import { ObjectReferenceError } from '../base/errors.js';
import { excerpt } from '../base/escapes.js';
import { tupleType } from '../base/plain-types.js';
import { suggest } from '../base/suggestions.js';
import { toText } from '../base/value.js';

export * from '../base/plain-types.js';

export type { ObjectClass, ScriptType };

/** A colour: red, green, blue and alpha, each from 0 to 1. @script colorType */
export type Color = [red: number, green: number, blue: number, alpha: number];
export const colorType = channelsType('ColorF', 1);

/**
 * Channels from 0 to 255.
 * @script byteColorType
 */
export type ByteColor = [red: number, green: number, blue: number, alpha: number];
export const byteColorType = channelsType('ColorI', 255);

/** Four channels, or the name of a colour. */
function channelsType(name: string, full: number): ScriptType<Color> {
  const numeric = tupleType<Color>(name, [0, 0, 0, full]);
  return {
    ...numeric,
    fromScript(value, console): Color {
      const named = typeof value === 'string' && /^[a-z]/i.test(value) && console.service(NamedColors).find(value);
      return named ? (named.map((byte) => (byte * full) / 255) as Color) : numeric.fromScript(value, console);
    },
  };
}

/** An enum whose values are the words that scripts use. */
export function enumType<Member extends string>(name: string, members: Record<string, Member>): ScriptType<Member> {
  const words = Object.values(members) as [Member, ...Member[]];
  return {
    name,
    words,
    fromScript(value, console): Member {
      const text = toText(value);
      const member = words.find((word) => word.toLowerCase() === text.toLowerCase());
      if (member !== undefined) return member;
      console.dialect.tolerate(
        `${excerpt(text)} is not a ${name}${suggest(text, words) || `; use one of ${words.join(', ')}`}`,
      );
      return words[0];
    },
    toScript: (member) => member,
  };
}

/** An object by id, name or path, which must exist and be of the class. */
export function objectType<Instance extends SimObjectApi>(
  name: string,
  type: ObjectClass<Instance>,
): ScriptType<Instance> {
  return {
    name,
    isObject: true,
    fromScript(value, console): Instance {
      const object = console.sim.find(value);
      if (object instanceof type) return object;
      const problem = object
        ? `${object.describe()} is not a ${name}`
        : `there is no ${name} ${excerpt(toText(value))}`;
      throw new ObjectReferenceError(problem);
    },
    toScript: (object) => object.id,
  };
}

/** An object that may be left out with "" or 0. One that has been deleted reads as "". */
export function optionalType<Instance extends SimObjectApi>(
  required: ScriptType<Instance>,
): ScriptType<Instance | undefined> {
  return {
    ...required,
    fromScript: (value, console) =>
      ['', '0'].includes(toText(value)) ? undefined : required.fromScript(value, console),
    toScript: (object) => (object?.isRegistered ? object.id : ''),
  };
}

/** The initial value of an array field. Each element gets its own copy. */
export function repeated<Element>(length: number, value: Element): Element[] {
  return Array.from({ length }, () => (typeof value === 'object' ? structuredClone(value) : value));
}
