import type { Vec2 } from '../../console/runtime/script-types.js';

export enum Modifier {
  None = 0,
  Shift = 1 << 0,
  Ctrl = 1 << 1,
  Alt = 1 << 2,
  Cmd = 1 << 3,
}

/** The shortcut modifier: Ctrl, or Cmd on a Mac. */
export const SHORTCUT = Modifier.Ctrl | Modifier.Cmd;

export interface KeyEvent {
  readonly type: 'key';
  /** Torque's name for the physical key, in lower case: "w", "tilde", "lshift". */
  readonly key: string;
  /** The key's character in the user's layout, in lower case, or "". Editing shortcuts use this. */
  readonly symbol: string;
  readonly isDown: boolean;
  readonly modifiers: number;
}

export interface ButtonEvent {
  readonly type: 'button';
  /** 0 is left, 1 is right, and 2 is middle. */
  readonly button: number;
  readonly isDown: boolean;
  readonly modifiers: number;
  readonly isTouch?: boolean;
}

/** Positions are in GUI units, which are CSS pixels. */
export type InputEvent =
  | KeyEvent
  | ButtonEvent
  /** Typed or pasted text. */
  | { readonly type: 'text'; readonly text: string }
  /** An input method's uncommitted text. It replaces the previous text, and "" ends the composition. */
  | { readonly type: 'compose'; readonly text: string }
  | { readonly type: 'copy'; readonly isCut: boolean }
  | { readonly type: 'move'; readonly x: number; readonly y: number; readonly deltaX: number; readonly deltaY: number }
  /** `notches` is positive away from the user. */
  | { readonly type: 'wheel'; readonly notches: number; readonly isSideways?: boolean }
  /** One button or axis of a gamepad has changed. */
  | { readonly type: 'pad'; readonly pad: number; readonly name: string; readonly value: number }
  /** The user pressed Escape to end pointer lock. The browser sends no key event for that. */
  | { readonly type: 'unlock' }
  | { readonly type: 'focus' | 'blur' };

/** A mouse or touch event, relative to one control. */
export interface Pointer {
  /** From the control's top left corner. */
  readonly at: Readonly<Vec2>;
  readonly button: number;
  readonly modifiers: number;
  /** 2 for the second press of a double click. */
  readonly clicks: number;
  readonly isTouch: boolean;
  /** Whether the pointer is over the control. */
  readonly isInside: boolean;
}

export function isEnter({ key }: KeyEvent): boolean {
  return key === 'return' || key === 'numpadenter';
}

export function isModifierKey(key: string): boolean {
  return /^([lr](shift|control|alt)|win_[lr]window)$/.test(key);
}
