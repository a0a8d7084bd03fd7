/** Parses and formats Torque's input names: a device, and an action such as "ctrl shift s". */
import { ScriptError } from '../../console/base/errors.js';
import { excerpt } from '../../console/base/escapes.js';
import { Modifier } from './events.js';
import { canonicalKeyName } from './key-names.js';

export interface Action {
  /** "keyboard0", "mouse0", or "gamepad0" to "gamepad3". */
  readonly device: string;
  readonly name: string;
  readonly modifiers: number;
}

export const KEYBOARD = 'keyboard0';
export const MOUSE = 'mouse0';
export const ANY_KEY = 'anykey';

/** In the order of the browser's standard layout. */
export const PAD_BUTTONS =
  'btn_a btn_b btn_x btn_y btn_l btn_r triggerl triggerr btn_back btn_start btn_lt btn_rt dpadu dpadd dpadl dpadr'.split(
    ' ',
  );
export const PAD_AXES = ['thumblx', 'thumbly', 'thumbrx', 'thumbry'];

/** Maps Torque's joystick input names to gamepad inputs. */
const PAD_ALIASES: ReadonlyMap<string, string | undefined> = new Map([
  ...PAD_BUTTONS.map((name, index) => [`button${index}`, name] as const),
  ...['xaxis', 'yaxis', 'rxaxis', 'ryaxis'].map((alias, index) => [alias, PAD_AXES[index]] as const),
  ...['upov', 'dpov', 'lpov', 'rpov'].map((alias) => [alias, `dpad${alias.charAt(0)}`] as const),
  ...[...PAD_BUTTONS, ...PAD_AXES].map((name) => [name, name] as const),
]);

/** Devices and inputs that Torque supports but a page never has. They can be bound, and never fire. */
const ABSENT_DEVICE = /^(oculusvr|openvr|razerhydra|leapmotion)\d?$/i;
const ABSENT_PART = /^(button[1-4]?\d|r?zaxis|slider|[xy]pov|[xyudlr]pov2|connect)$/;

const MODIFIERS: readonly (readonly [word: string, bit: Modifier])[] = [
  ['ctrl', Modifier.Ctrl],
  ['cmd', Modifier.Cmd],
  ['alt', Modifier.Alt],
  ['shift', Modifier.Shift],
];

export function isAxis({ name }: Action): boolean {
  return /^(thumb|trigger|[xyz]axis)/.test(name);
}

/** @throws ScriptError */
export function parseAction(deviceName: string, action: string): Action {
  if (ABSENT_DEVICE.test(deviceName))
    return {
      device: deviceName.toLowerCase().replace(/0?$/, '0'),
      name: action.toLowerCase(),
      modifiers: Modifier.None,
    };
  const [, kind, number = '0'] = /^(keyboard|mouse|gamepad|joystick)([0-3])?$/.exec(deviceName.toLowerCase()) ?? [];
  if (!kind) throw new ScriptError(`there is no device ${excerpt(deviceName)}; use keyboard, mouse or gamepad`);
  const words = action
    .toLowerCase()
    .trim()
    .split(/\s+|(?<=[a-z])-/);
  const name = nameOn(kind, words.pop() ?? '');
  const bits = words.map((word) => MODIFIERS.find(([known]) => known === word.replace('opt', 'alt'))?.[1] ?? -1);
  if (name === undefined || bits.includes(-1)) throw new ScriptError(`the ${kind} has no ${excerpt(action)}`);
  const device = kind === 'keyboard' || kind === 'mouse' ? `${kind}0` : `gamepad${number}`;
  return { device, name, modifiers: bits.reduce((mask, bit) => mask | bit, 0) };
}

/** The inverse of `parseAction`. */
export function formatAction(
  { device, name, modifiers }: Action,
  isNumbered: boolean = false,
): [device: string, action: string] {
  const words = MODIFIERS.flatMap(([word, bit]) => (modifiers & bit ? word : []));
  return [isNumbered && device !== KEYBOARD ? device : device.replace(/0$/, ''), [...words, name].join(' ')];
}

function nameOn(kind: string, word: string): string | undefined {
  if (kind === 'keyboard') return word === ANY_KEY ? word : canonicalKeyName(word);
  return kind === 'mouse'
    ? /^(r?[xyz]axis|button[1-4]?\d)$/.exec(word)?.[0]
    : (PAD_ALIASES.get(word) ?? ABSENT_PART.exec(word)?.[0]);
}
