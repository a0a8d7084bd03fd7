/** Torque's key names, by `KeyboardEvent.code`. */
import { wordsOf } from '../../console/base/units.js';
import type { GuiContext } from '../canvas/context.js';

const NAMED: Readonly<Record<string, string>> = {
  Backquote: 'tilde',
  Space: 'space',
  Enter: 'return',
  Escape: 'escape',
  Tab: 'tab',
  Backspace: 'backspace',
  ArrowLeft: 'left',
  ArrowRight: 'right',
  ArrowUp: 'up',
  ArrowDown: 'down',
  Home: 'home',
  End: 'end',
  PageUp: 'pageup',
  PageDown: 'pagedown',
  Insert: 'insert',
  Delete: 'delete',
  ShiftLeft: 'lshift',
  ShiftRight: 'rshift',
  ControlLeft: 'lcontrol',
  ControlRight: 'rcontrol',
  AltLeft: 'lalt',
  AltRight: 'ralt',
  MetaLeft: 'win_lwindow',
  MetaRight: 'win_rwindow',
  ContextMenu: 'win_apps',
  Help: 'help',
  NumpadComma: 'numpadsep',
  CapsLock: 'capslock',
  NumLock: 'numlock',
  ScrollLock: 'scrolllock',
  Pause: 'pause',
  PrintScreen: 'print',
  Minus: 'minus',
  Equal: 'equals',
  BracketLeft: 'lbracket',
  BracketRight: 'rbracket',
  Backslash: 'backslash',
  Semicolon: 'semicolon',
  Quote: 'apostrophe',
  Comma: 'comma',
  Period: 'period',
  Slash: 'slash',
  IntlBackslash: 'lessthan',
  NumpadAdd: 'numpadadd',
  NumpadSubtract: 'numpadminus',
  NumpadMultiply: 'numpadmult',
  NumpadDivide: 'numpaddivide',
  NumpadDecimal: 'numpaddecimal',
  NumpadEnter: 'numpadenter',
};

/** Other spellings that scripts may bind. */
const ALIASES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    enter: 'return',
    esc: 'escape',
    '`': 'tilde',
    '~': 'tilde',
    '-': 'minus',
    '=': 'equals',
    '[': 'lbracket',
    ']': 'rbracket',
    '\\': 'backslash',
    ';': 'semicolon',
    "'": 'apostrophe',
    ',': 'comma',
    '.': 'period',
    '/': 'slash',
  }),
);

/** Torque also names a key by what it types with Shift held on a US keyboard, as the character or as a word. */
const SHIFTED: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ...{ 1: '! exclamation', 2: '@', 3: '# pound', 4: '$', 5: '%', 6: '^ circumflex', 7: '& ampersand', 8: '*' },
    ...{ 9: '( lparen', 0: ') rparen', minus: '_ underscore', equals: '+', lbracket: '{ lbrace', rbracket: '} rbrace' },
    ...{ backslash: '| vertbar', semicolon: ': colon', apostrophe: '" doublequote', comma: '<', period: '> morethan' },
    ...{ slash: '?', tilde: 'grave' },
  }).flatMap(([key, names]) => names.split(' ').map((name) => [name, key] as const)),
);

const SYSTEMATIC = /^([a-z\d]|f([1-9]|1\d|2[0-4])|numpad\d)$/;

export function keyNameOfCode(code: string): string | undefined {
  return Object.hasOwn(NAMED, code) ? NAMED[code] : canonicalKeyName(code.replace(/^(Key|Digit)/, ''));
}

/** Returns undefined for an unknown name. */
export function canonicalKeyName(name: string): string | undefined {
  const key = name.toLowerCase();
  return SYSTEMATIC.test(key) || Object.values(NAMED).includes(key) ? key : (ALIASES.get(key) ?? SHIFTED.get(key));
}

/** Display names for keys whose Torque names would confuse a player. */
const DISPLAY_NAMES: ReadonlyMap<string, string> = new Map([
  ...Array.from(ALIASES, ([alias, key]) => [key, alias] as const),
  ...Object.entries({ lshift: 'Left Shift', rshift: 'Right Shift', lcontrol: 'Left Ctrl', rcontrol: 'Right Ctrl' }),
  ...Object.entries({ lalt: 'Left Alt', ralt: 'Right Alt', pageup: 'Page Up', pagedown: 'Page Down' }),
  ...Object.entries({ button0: 'Left Mouse', button1: 'Right Mouse', button2: 'Middle Mouse' }),
]);

const MAX_ACTION_LENGTH = 256;

/** A display name for an action such as "ctrl w": "Ctrl+W", or "Ctrl+Z" on a French keyboard. @script */
export function getKeyLabel({ window }: GuiContext, action: string): string {
  const labels = wordsOf(action.slice(0, MAX_ACTION_LENGTH).toLowerCase()).map(
    (word) => window.labelOf?.(word) ?? DISPLAY_NAMES.get(word) ?? word,
  );
  return labels.map((label) => label.replace(/^[^ß]/u, (first) => first.toUpperCase())).join('+');
}
