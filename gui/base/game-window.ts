/** What the GUI needs from the page that it is shown in. */
import type { Vec2, Vec3 } from '../../console/runtime/script-types.js';
import type { Rect, Size } from '../../gfx/device/texture.js';

/** How far down a line its letters stand. */
export const BASELINE_SHARE = 0.77;

export interface Typeface {
  readonly family: string;
  /** The height of a line. */
  readonly size: number;
  /** Without it, the letters are sized and placed to suit the bundled fonts. */
  readonly design?: FontDesign;
}

/** How a font fits its line, in units. */
export interface FontDesign {
  readonly em: number;
  readonly baseline: number;
  /** The families to try after the one that is asked for. */
  readonly substitutes: readonly string[];
}

/** White, with the glyph in its alpha. `left` and `top` place it from the pen, at the top of the line. */
export interface GlyphImage extends Size {
  readonly left: number;
  readonly top: number;
  readonly texels: Uint8Array;
}

/** Turns pieces of text, each a character or a word whose letters join, into pictures. */
export interface Typesetter {
  /** Whether text has the same width on every machine. */
  readonly isExact?: boolean;
  advanceOf(face: Typeface, piece: string): number;
  /**
   * Undefined for a piece that shows nothing.
   * @param shift How far the pen is to the right of a whole pixel.
   */
  rasterize(face: Typeface, piece: string, pixelRatio: number, shift: number): GlyphImage | undefined;
}

/** By their names in CSS. */
export type CursorShape =
  'default' | 'none' | 'text' | 'pointer' | 'ew-resize' | 'ns-resize' | `${'nwse' | 'nesw'}-resize`;

/** A film that the browser decodes, and whose sound it plays. */
export interface Video extends Size {
  /** In seconds. */
  time: number;
  readonly hasEnded: boolean;
  play(): void;
  pause(): void;
  /** The picture that is due, unless it has been read already. */
  readFrame(): Uint8Array | undefined;
  dispose(): void;
}

export interface GameWindow {
  readonly typesetter: Typesetter;
  /** In GUI units, which are CSS pixels. */
  readonly width: number;
  readonly height: number;
  /** The screen's pixels to a unit. */
  readonly nativeRatio: number;
  /** The share of the screen's pixels, along each side, that is drawn. */
  renderScale: number;
  /** Where its top left corner is on the screen, in units. */
  readonly origin: Vec2;
  /** The width and height of the screen that it is on in pixels, and its bits a pixel. */
  readonly desktop: Vec3;
  readonly isMaximized: boolean;
  readonly isHidden: boolean;
  title: string;
  cursor: CursorShape;
  /** What was last copied or pasted here. A page cannot read the system's clipboard unasked. */
  clipboard: string;
  /** A browser grants these two only after a click or a key, and takes them back on Escape. */
  readonly isPointerLocked: boolean;
  readonly isFullscreen: boolean;
  setPointerLock(isWanted: boolean): void;
  setFullscreen(isWanted: boolean): void;
  focus(): void;
  /** Says where text is being typed, for an input method or a keyboard on the screen; or that none is. */
  setTextInput(input: { readonly caret: Rect; readonly isSecret: boolean } | undefined): void;
  /** What the user's keyboard has printed on a key, if that is known. */
  labelOf?(key: string): string | undefined;
  openLink?(url: string): void;
  /** Rejects if the browser cannot play it. */
  openVideo?(bytes: Uint8Array): Promise<Video>;
  /** Shows the browser's own dialog, and waits for it. Returns whether the user has agreed. */
  ask?(text: string, canRefuse: boolean): boolean;
  isPadConnected?(pad: number): boolean;
  /** Runs a gamepad's two motors, from 0 to 1, for as long as the browser allows or until the next call. */
  rumble?(pad: number, strong: number, weak: number): void;
  /** Hands the user a file, where they could not otherwise get at what scripts write. */
  offerDownload?(name: string, bytes: Uint8Array): void;
}

/** Its characters are solid blocks, half as wide as a line is high. */
const BLOCKS: Typesetter = {
  advanceOf: ({ size }) => size / 2,
  rasterize({ size }, piece): GlyphImage | undefined {
    const width = Math.ceil(size / 2);
    const texels = new Uint8Array(4 * width * size).fill(255);
    return piece.trim() ? { width, height: size, left: 0, top: 0, texels } : undefined;
  },
};

/** A window that nobody sees, which fills its screen. */
export class HeadlessWindow implements GameWindow {
  readonly typesetter = BLOCKS;
  width = 1024;
  height = 768;
  readonly nativeRatio = 1;
  renderScale = 1;
  readonly origin: Vec2 = [0, 0];
  readonly isMaximized = true;
  readonly isHidden = false;
  title = '';
  cursor: CursorShape = 'default';
  clipboard = '';
  isPointerLocked = false;
  isFullscreen = false;
  hasFocus = false;
  isTyping = false;

  get desktop(): Vec3 {
    return [this.width, this.height, 32];
  }

  setPointerLock(isWanted: boolean): void {
    this.isPointerLocked = isWanted;
  }

  setFullscreen(isWanted: boolean): void {
    this.isFullscreen = isWanted;
  }

  focus(): void {
    this.hasFocus = true;
  }

  setTextInput(input: object | undefined): void {
    this.isTyping = input !== undefined;
  }
}
