/** What the GUI needs from the page that it is shown in. */
import type { Vec2, Vec3 } from '../../console/runtime/script-types.js';
import type { Rect, Size } from '../../gfx/device/texture.js';

/** The baseline's distance from the top of a line, as a fraction of the line height. */
export const BASELINE_SHARE = 0.77;

export interface Typeface {
  readonly family: string;
  /** The height of a line. */
  readonly size: number;
  /** Without these metrics, glyphs are sized and placed to suit the bundled fonts. */
  readonly design?: FontDesign;
}

/** A font's metrics, in GUI units. */
export interface FontDesign {
  readonly em: number;
  readonly baseline: number;
  /** Fallback font families. */
  readonly substitutes: readonly string[];
}

/** A white image with the glyph in its alpha. `left` and `top` are its offset from the pen, at the top of the line. */
export interface GlyphImage extends Size {
  readonly left: number;
  readonly top: number;
  readonly texels: Uint8Array;
}

/** Measures and rasterizes pieces of text. A piece is one character, or one word of a joined script such as Arabic. */
export interface Typesetter {
  /** Whether text has the same width on every machine. */
  readonly isExact?: boolean;
  advanceOf(face: Typeface, piece: string): number;
  /**
   * Returns undefined for an invisible piece.
   * @param shift The pen's subpixel offset.
   */
  rasterize(face: Typeface, piece: string, pixelRatio: number, shift: number): GlyphImage | undefined;
}

/** CSS cursor names. */
export type CursorShape =
  'default' | 'none' | 'text' | 'pointer' | 'ew-resize' | 'ns-resize' | `${'nwse' | 'nesw'}-resize`;

/** A video that the browser decodes. The browser also plays its sound. */
export interface Video extends Size {
  /** In seconds. */
  time: number;
  readonly hasEnded: boolean;
  play(): void;
  pause(): void;
  /** The current frame's pixels, or undefined if that frame has already been read. */
  readFrame(): Uint8Array | undefined;
  dispose(): void;
}

export interface GameWindow {
  readonly typesetter: Typesetter;
  /** In GUI units, which are CSS pixels. */
  readonly width: number;
  readonly height: number;
  /** Screen pixels per GUI unit. */
  readonly nativeRatio: number;
  /** The rendering resolution, as a fraction of the native one along each axis. */
  renderScale: number;
  /** The screen position of the window's top left corner, in GUI units. */
  readonly origin: Vec2;
  /** The screen's width and height in pixels, and its bits per pixel. */
  readonly desktop: Vec3;
  readonly isMaximized: boolean;
  readonly isHidden: boolean;
  title: string;
  cursor: CursorShape;
  /** The text last copied or pasted in this page. A page cannot read the system clipboard without permission. */
  clipboard: string;
  /** A browser grants pointer lock and fullscreen only after a click or key press, and ends both on Escape. */
  readonly isPointerLocked: boolean;
  readonly isFullscreen: boolean;
  setPointerLock(isWanted: boolean): void;
  setFullscreen(isWanted: boolean): void;
  focus(): void;
  /** Reports where text is being typed, for an input method or on-screen keyboard. Undefined ends text input. */
  setTextInput(input: { readonly caret: Rect; readonly isSecret: boolean } | undefined): void;
  /** A key's label in the user's keyboard layout, if known. */
  labelOf?(key: string): string | undefined;
  openLink?(url: string): void;
  /** Rejects if the browser cannot play the video. */
  openVideo?(bytes: Uint8Array): Promise<Video>;
  /** Shows a blocking browser dialog. Returns whether the user accepted. */
  ask?(text: string, canRefuse: boolean): boolean;
  isPadConnected?(pad: number): boolean;
  /** Runs a gamepad's two motors at strengths from 0 to 1, until the next call or the browser's time limit. */
  rumble?(pad: number, strong: number, weak: number): void;
  /** Offers a file as a download, since a page's user cannot otherwise reach the files that scripts write. */
  offerDownload?(name: string, bytes: Uint8Array): void;
}

/** A typesetter whose characters are solid blocks, half as wide as the line height. */
const BLOCKS: Typesetter = {
  advanceOf: ({ size }) => size / 2,
  rasterize({ size }, piece): GlyphImage | undefined {
    const width = Math.ceil(size / 2);
    const texels = new Uint8Array(4 * width * size).fill(255);
    return piece.trim() ? { width, height: size, left: 0, top: 0, texels } : undefined;
  },
};

/** An invisible window, for servers and tests. It fills its screen. */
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
