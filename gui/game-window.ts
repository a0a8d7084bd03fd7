/** What the GUI needs from the page that it is shown in. */

import type { Vec3 } from '../console/runtime/script-types.js';

export enum Modifier {
  None = 0,
  Shift = 1 << 0,
  Ctrl = 1 << 1,
  Alt = 1 << 2,
  Cmd = 1 << 3,
}

export interface KeyEvent {
  readonly type: 'key';
  /** Torque's name for the physical key, in lower case: "w", "tilde", "lshift". */
  readonly key: string;
  readonly isDown: boolean;
  readonly modifiers: number;
  /** What the key types in the user's layout, or "". */
  readonly text: string;
}

/** Positions are in GUI units, which are CSS pixels. */
export type InputEvent =
  | KeyEvent
  | { readonly type: 'paste'; readonly text: string }
  | { readonly type: 'move'; readonly x: number; readonly y: number; readonly deltaX: number; readonly deltaY: number }
  | { readonly type: 'button'; readonly button: number; readonly isDown: boolean; readonly modifiers: number }
  /** `notches` is positive away from the user. */
  | { readonly type: 'wheel'; readonly notches: number }
  | { readonly type: 'blur' };

export interface Font {
  readonly family: string;
  /** The height of a line. */
  readonly size: number;
}

/** White, with the glyph in its alpha. `left` and `top` place it from the pen, at the top of the line. */
export interface GlyphImage {
  readonly width: number;
  readonly height: number;
  readonly left: number;
  readonly top: number;
  readonly texels: Uint8Array;
}

export interface GameWindow {
  readonly width: number;
  readonly height: number;
  /** Screen pixels to a GUI unit. */
  readonly pixelRatio: number;
  title: string;
  /** Whether the game has the mouse. A browser grants that only after a click, and takes it back on Escape. */
  readonly isPointerLocked: boolean;
  setPointerLock(isWanted: boolean): void;
  advanceOf(font: Font, character: string): number;
  /** In screen pixels. Undefined for a character that shows nothing. */
  rasterize(font: Font, character: string): GlyphImage | undefined;
  /** Hands the user a file, where they could not otherwise get at what scripts write. */
  offerDownload?(name: string, bytes: Uint8Array): void;
  /** The width and height of the screen that it is on, and its bits a pixel. */
  readonly desktop: Vec3;
}

/** A window that nobody sees. Its characters are solid blocks, half as wide as a line is high. */
export class HeadlessWindow implements GameWindow {
  width = 1024;
  height = 768;
  readonly pixelRatio = 1;
  title = '';
  isPointerLocked = false;

  get desktop(): Vec3 {
    return [this.width, this.height, 32];
  }

  setPointerLock(isWanted: boolean): void {
    this.isPointerLocked = isWanted;
  }

  advanceOf({ size }: Font): number {
    return size / 2;
  }

  rasterize({ size }: Font, character: string): GlyphImage | undefined {
    const width = Math.ceil(size / 2);
    return character.trim()
      ? { width, height: size, left: 0, top: 0, texels: new Uint8Array(4 * width * size).fill(255) }
      : undefined;
  }
}
