import { ScriptError } from '../../console/base/errors.js';
import { excerpt, quote } from '../../console/base/escapes.js';
import type { Vec2 } from '../../console/runtime/script-types.js';
import { toNumbers, toText } from '../../console/base/value.js';
import type { SimObject } from '../../console/sim/sim-object.js';
import { formatAction, isAxis, type Action } from './actions.js';

/** How an input's value is transformed before it reaches the script. */
export interface Response {
  /** Any of "R", "I", "S", "D" and "N". */
  readonly flags: string;
  readonly scale: number;
  readonly deadZone: Readonly<Vec2>;
}

export interface Binding extends Response {
  readonly action: Action;
  /** The name of a function or a method, or the script for a press. */
  readonly command: string;
  /** The script for a release, if `command` is script too. */
  readonly releaseCommand?: string;
  readonly object?: SimObject;
}

export const PLAIN_RESPONSE: Response = { flags: '', scale: 1, deadZone: [0, 0] };

/** Reads the flags, then a dead zone if they have "D", then a scale if they have "S". @throws ScriptError */
export function parseResponse([written = '', ...values]: readonly string[]): Response {
  const flags = written.toUpperCase();
  if (!/^[RISDN]*$/.test(flags)) throw new ScriptError(`${excerpt(written)} has other flags than R, I, S, D and N`);
  if (values.length !== Number(flags.includes('D')) + Number(flags.includes('S')))
    throw new ScriptError('the flag D is followed by a dead zone, and S by a scale');
  const [low = 0, high = 0] = flags.includes('D') ? toNumbers(values[0] ?? '') : [];
  return { flags, deadZone: [low, high], scale: flags.includes('S') ? (toNumbers(values.at(-1) ?? '')[0] ?? 0) : 1 };
}

export function respond({ action, flags, scale, deadZone: [low, high] }: Binding, amount: number): number {
  let value = flags.includes('R') ? 2 * amount - 1 : amount;
  if (flags.includes('I')) value = flags.includes('R') || isAxis(action) ? -value : 1 - value;
  value *= scale;
  // Rescale the range outside the dead zone, so that it starts at 0 and still reaches 1.
  const edge = value > high ? high : low;
  if (value >= low && value <= high) value = 0;
  else if (Math.abs(edge) < 1) value = (value - edge) / (1 - Math.abs(edge));
  return flags.includes('N') ? Math.sign(value) * Math.abs(value) ** Math.E : value;
}

/** The script call that recreates a binding. */
export function writeBinding({ action, command, releaseCommand, object, flags, deadZone, scale }: Binding): string {
  const response = [flags, flags.includes('D') ? toText(deadZone) : '', flags.includes('S') ? toText(scale) : ''];
  const last = releaseCommand ?? (object && (object.name || String(object.id)));
  const args = [...formatAction(action), ...response.filter(Boolean), command, ...(last === undefined ? [] : [last])];
  return `${releaseCommand === undefined ? (object ? 'bindObj' : 'bind') : 'bindCmd'}(${args.map(quote).join(', ')});`;
}
