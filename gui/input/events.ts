import type { Vec2 } from '../../console/runtime/script-types.js';

export enum Modifier {
  None = 0,
  Shift = 1 << 0,
  Ctrl = 1 << 1,
  Alt = 1 << 2,
  Cmd = 1 << 3,
}

/** What makes a letter a shortcut: Ctrl, or on a Mac, Cmd. */
export const SHORTCUT = Modifier.Ctrl | Modifier.Cmd;

export interface KeyEvent {
  readonly type: 'key';
  /** Torque's name for the physical key, in lower case: "w", "tilde", "lshift". */
  readonly key: string;
  /** The character that the user's layout has on it, in lower case, or "". Editing shortcuts go by this. */
  readonly symbol: string;
  readonly isDown: boolean;
  readonly modifiers: number;
}

export interface ButtonEvent {
  readonly type: 'button';
  /** 0 is the left one, 1 the right, and 2 the middle. */
  readonly button: number;
  readonly isDown: boolean;
  readonly modifiers: number;
  readonly isTouch?: boolean;
}

/** Positions are in GUI units, which are CSS pixels. */
export type InputEvent =
  | KeyEvent
  | ButtonEvent
  /** What has been typed or pasted. */
  | { readonly type: 'text'; readonly text: string }
  /** What an input method has so far. It replaces the last such, and "" ends it. */
  | { readonly type: 'compose'; readonly text: string }
  | { readonly type: 'copy'; readonly isCut: boolean }
  | { readonly type: 'move'; readonly x: number; readonly y: number; readonly deltaX: number; readonly deltaY: number }
  /** `notches` is positive away from the user. */
  | { readonly type: 'wheel'; readonly notches: number; readonly isSideways?: boolean }
  /** One button or axis of a gamepad has changed. */
  | { readonly type: 'pad'; readonly pad: number; readonly name: string; readonly value: number }
  /** The user has pressed Escape to free the pointer, and the browser has kept that key. */
  | { readonly type: 'unlock' }
  | { readonly type: 'focus' | 'blur' };

/** The mouse or a finger, as one control sees it. */
export interface Pointer {
  /** From the control's top left corner. */
  readonly at: Readonly<Vec2>;
  readonly button: number;
  readonly modifiers: number;
  /** 2 for the second press of a double click. */
  readonly clicks: number;
  readonly isTouch: boolean;
  /** Whether it is over the control. */
  readonly isInside: boolean;
}

export function isEnter({ key }: KeyEvent): boolean {
  return key === 'return' || key === 'numpadenter';
}

export function isModifierKey(key: string): boolean {
  return /^([lr](shift|control|alt)|win_[lr]window)$/.test(key);
}
