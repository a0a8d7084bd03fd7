import type { Vec3 } from '../../console/runtime/script-types.js';
import { Modifier, type Font, type GameWindow, type GlyphImage, type InputEvent } from '../game-window.js';
import { keyNameOfCode } from '../key-names.js';

/** The share of a line's height that the font's em takes, and where in the line its baseline is. */
const [EM_SHARE, BASELINE_SHARE] = [0.78, 0.77];
const PIXELS_PER_NOTCH = 100;
/** How long the user has to accept a download. */
const DOWNLOAD_MS = 60_000;
/** Browsers number the middle button 1 and the right 2; Torque has them the other way round. */
const BUTTONS = [0, 2, 1, 3, 4];

function modifiersOf({ shiftKey, ctrlKey, altKey, metaKey }: KeyboardEvent | MouseEvent): number {
  return (
    (shiftKey ? Modifier.Shift : 0) |
    (ctrlKey ? Modifier.Ctrl : 0) |
    (altKey ? Modifier.Alt : 0) |
    (metaKey ? Modifier.Cmd : 0)
  );
}

/** A canvas element as the game's window. */
export class BrowserWindow implements GameWindow {
  width = 1;
  height = 1;
  pixelRatio = 1;
  private wantsPointer = false;
  private readonly advances = new Map<string, number>();
  private readonly pen: OffscreenCanvasRenderingContext2D;

  constructor(private readonly canvas: HTMLCanvasElement) {
    const pen = new OffscreenCanvas(512, 512).getContext('2d', { willReadFrequently: true });
    if (!pen) throw new Error('This browser cannot draw text.');
    this.pen = pen;
    this.fit();
  }

  get title(): string {
    return document.title;
  }

  set title(title: string) {
    document.title = title;
  }

  get isPointerLocked(): boolean {
    return document.pointerLockElement === this.canvas;
  }

  get desktop(): Vec3 {
    return [
      Math.round(screen.width * devicePixelRatio),
      Math.round(screen.height * devicePixelRatio),
      screen.colorDepth,
    ];
  }

  offerDownload(name: string, bytes: Uint8Array): void {
    const href = URL.createObjectURL(new Blob([bytes.slice()]));
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
  }

  /** Gives the canvas one pixel for each that it covers on the screen. */
  fit(): void {
    const { canvas } = this;
    [this.width, this.height, this.pixelRatio] = [canvas.clientWidth || 1, canvas.clientHeight || 1, devicePixelRatio];
    const [width, height] = [Math.round(this.width * this.pixelRatio), Math.round(this.height * this.pixelRatio)];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  }

  setPointerLock(isWanted: boolean): void {
    this.wantsPointer = isWanted;
    if (!isWanted && this.isPointerLocked) document.exitPointerLock();
    else if (navigator.userActivation.isActive) this.capturePointer();
  }

  advanceOf(font: Font, character: string): number {
    const key = `${character}${font.size} ${font.family}`;
    const advance = this.advances.get(key) ?? this.measure(font, 1, character).width;
    this.advances.set(key, advance);
    return advance;
  }

  rasterize(font: Font, character: string): GlyphImage | undefined {
    const { pen, pixelRatio } = this;
    const ink = this.measure(font, pixelRatio, character);
    const [left, ascent] = [Math.ceil(ink.actualBoundingBoxLeft) + 1, Math.ceil(ink.actualBoundingBoxAscent) + 1];
    const [width, height] = [
      left + Math.ceil(ink.actualBoundingBoxRight) + 1,
      ascent + Math.ceil(ink.actualBoundingBoxDescent) + 1,
    ];
    if (width <= 2 || height <= 2) return undefined;
    pen.clearRect(0, 0, width, height);
    pen.fillText(character, left, ascent);
    const texels = Uint8Array.from(pen.getImageData(0, 0, width, height).data, (value, index) =>
      index % 4 === 3 ? value : 255,
    );
    return { width, height, left: -left, top: Math.round(font.size * pixelRatio * BASELINE_SHARE) - ascent, texels };
  }

  /** Passes the page's input to `handle`, which returns whether it used it. */
  listen(handle: (event: InputEvent) => boolean): void {
    const { canvas } = this;
    const pass = (original: Event, event: InputEvent): void => {
      if (handle(event)) original.preventDefault();
    };
    const onKey = (event: KeyboardEvent): void => {
      // Windows reports AltGr, which types characters, as Ctrl with Alt.
      const isShortcut = event.metaKey || (event.ctrlKey && !event.altKey);
      const text = Array.from(event.key).length === 1 && !isShortcut ? event.key : '';
      const key = keyNameOfCode(event.code) ?? '';
      pass(event, { type: 'key', key, text, isDown: event.type === 'keydown', modifiers: modifiersOf(event) });
    };
    const onButton = (event: MouseEvent): void => {
      const isDown = event.type === 'mousedown';
      handle({ type: 'button', button: BUTTONS[event.button] ?? 0, isDown, modifiers: modifiersOf(event) });
      if (isDown) this.capturePointer();
    };
    addEventListener('keydown', onKey);
    addEventListener('keyup', onKey);
    addEventListener('mouseup', onButton);
    addEventListener('blur', () => handle({ type: 'blur' }));
    addEventListener('paste', (event) =>
      pass(event, { type: 'paste', text: event.clipboardData?.getData('text') ?? '' }),
    );
    canvas.addEventListener('mousedown', onButton);
    canvas.addEventListener('contextmenu', (event) => event.preventDefault());
    canvas.addEventListener('wheel', (event) =>
      pass(event, { type: 'wheel', notches: -event.deltaY / PIXELS_PER_NOTCH }),
    );
    canvas.addEventListener('mousemove', ({ offsetX, offsetY, movementX, movementY }) => {
      handle({ type: 'move', x: offsetX, y: offsetY, deltaX: movementX, deltaY: movementY });
    });
  }

  private capturePointer(): void {
    // A refusal is no fault: the next click asks again. Some browsers return no promise.
    if (this.wantsPointer && !this.isPointerLocked)
      Promise.resolve(this.canvas.requestPointerLock()).catch(() => undefined);
  }

  private measure({ family, size }: Font, scale: number, character: string): TextMetrics {
    const plain = family.replace(/ bold$/i, '');
    this.pen.font = `${plain === family ? 400 : 700} ${size * scale * EM_SHARE}px ${JSON.stringify(plain)}, Inter, sans-serif`;
    return this.pen.measureText(character);
  }
}
