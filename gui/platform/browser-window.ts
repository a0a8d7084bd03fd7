import type { Vec2, Vec3 } from '../../console/runtime/script-types.js';
import { Signal } from '../../console/base/signal.js';
import type { CursorShape, GameWindow, Video } from '../base/game-window.js';
import { keyNameOfCode } from '../input/key-names.js';
import { BrowserTypesetter } from './browser-typesetter.js';
import { BrowserVideo } from './browser-video.js';
import { TextField } from './text-field.js';

/** How long the user has to accept a download. */
const DOWNLOAD_MS = 60_000;
/** The longest rumble that a browser allows. */
const RUMBLE_MS = 5000;

/** Ignores a rejected request, since it is retried later if still wanted. Some browsers return no promise. */
function ask(request: Promise<unknown> | undefined): void {
  request?.catch(() => undefined);
}

function padAt(index: number): Gamepad | undefined {
  return (navigator as Partial<Navigator>).getGamepads?.()[index] ?? undefined;
}

/** A canvas element as the game's window. */
export class BrowserWindow implements GameWindow {
  readonly typesetter = new BrowserTypesetter();
  readonly textField: TextField;
  /** Each key's label, learned from the browser's layout map and from key presses. */
  readonly labels = new Map<string, string>();
  /** Fires when the user ends pointer lock while the game wants it. */
  readonly pointerEscaped = new Signal();
  width = 1;
  height = 1;
  nativeRatio = 1;
  private scale = 1;
  private wantsPointer = false;
  /** Whether the last pointerlockchange event left the pointer locked, and the game has not released it since. */
  private holdsPointer = false;
  private wantsFullscreen = false;
  private copied = '';

  constructor(readonly canvas: HTMLCanvasElement) {
    this.textField = new TextField(canvas);
    this.fit();
    document.addEventListener('pointerlockchange', () => this.onPointerLockChanged());
    // Only Chromium exposes the keyboard layout.
    const { keyboard } = navigator as { keyboard?: { getLayoutMap(): Promise<ReadonlyMap<string, string>> } };
    ask(
      keyboard
        ?.getLayoutMap()
        .then((layout) => layout.forEach((label, code) => this.labels.set(keyNameOfCode(code) ?? '', label))),
    );
  }

  get renderScale(): number {
    return this.scale;
  }

  set renderScale(scale: number) {
    this.scale = scale;
    this.fit();
  }

  get title(): string {
    return document.title;
  }

  set title(title: string) {
    document.title = title;
  }

  get cursor(): CursorShape {
    return this.canvas.style.cursor as CursorShape;
  }

  set cursor(shape: CursorShape) {
    if (shape !== this.cursor) this.canvas.style.cursor = shape;
  }

  get clipboard(): string {
    return this.copied;
  }

  set clipboard(text: string) {
    this.noteClipboard(text);
    ask((navigator as Partial<Navigator>).clipboard?.writeText(text));
  }

  get isPointerLocked(): boolean {
    return document.pointerLockElement === this.canvas;
  }

  get isFullscreen(): boolean {
    return Boolean(document.fullscreenElement);
  }

  get isMaximized(): boolean {
    return outerWidth >= screen.availWidth && outerHeight >= screen.availHeight;
  }

  get isHidden(): boolean {
    return document.hidden;
  }

  /** Assumes that all of the browser's toolbars are above the page. */
  get origin(): Vec2 {
    const { left, top } = this.canvas.getBoundingClientRect();
    return [Math.round(screenX + left), Math.round(screenY + Math.max(outerHeight - innerHeight, 0) + top)];
  }

  get desktop(): Vec3 {
    return [
      Math.round(screen.width * devicePixelRatio),
      Math.round(screen.height * devicePixelRatio),
      screen.colorDepth,
    ];
  }

  noteClipboard(text: string): void {
    this.copied = text;
  }

  labelOf(key: string): string | undefined {
    return this.labels.get(key);
  }

  focus(): void {
    globalThis.focus();
  }

  openLink(url: string): void {
    open(url, '_blank', 'noopener,noreferrer');
  }

  openVideo(bytes: Uint8Array): Promise<Video> {
    return BrowserVideo.open(bytes);
  }

  ask(text: string, canRefuse: boolean): boolean {
    if (canRefuse) return confirm(text);
    alert(text);
    return true;
  }

  isPadConnected(pad: number): boolean {
    return padAt(pad)?.connected ?? false;
  }

  rumble(pad: number, strongMagnitude: number, weakMagnitude: number): void {
    const motors = (padAt(pad) as Partial<Gamepad> | undefined)?.vibrationActuator;
    ask(motors?.playEffect('dual-rumble', { duration: RUMBLE_MS, strongMagnitude, weakMagnitude }));
  }

  offerDownload(name: string, bytes: Uint8Array): void {
    const href = URL.createObjectURL(new Blob([bytes.slice()]));
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
  }

  /** Sizes the canvas to its native resolution, times the render scale. */
  fit(): void {
    const { canvas } = this;
    this.width = canvas.clientWidth || 1;
    this.height = canvas.clientHeight || 1;
    this.nativeRatio = devicePixelRatio;
    const ratio = this.nativeRatio * this.scale;
    const width = Math.round(this.width * ratio);
    const height = Math.round(this.height * ratio);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  }

  setTextInput(input: Parameters<GameWindow['setTextInput']>[0]): void {
    this.textField.place(input);
  }

  setPointerLock(isWanted: boolean): void {
    this.wantsPointer = isWanted;
    if (!isWanted && this.isPointerLocked) {
      this.holdsPointer = false;
      document.exitPointerLock();
    } else if (navigator.userActivation.isActive) this.useGesture(true);
  }

  setFullscreen(isWanted: boolean): void {
    this.wantsFullscreen = isWanted && !this.isFullscreen;
    if (!isWanted && this.isFullscreen) ask(document.exitFullscreen());
    else if (navigator.userActivation.isActive) this.useGesture();
  }

  /** Requests pointer lock and fullscreen, which a browser grants only just after a click or key press. */
  useGesture(mayTakePointer: boolean = false): void {
    if (mayTakePointer && this.wantsPointer && !this.isPointerLocked)
      ask((this.canvas as Partial<HTMLElement>).requestPointerLock?.());
    if (!this.wantsFullscreen) return;
    const request = (document.documentElement as Partial<HTMLElement>).requestFullscreen?.();
    ask(request?.then(() => (this.wantsFullscreen = false)));
  }

  private onPointerLockChanged(): void {
    const wasHeld = this.holdsPointer;
    this.holdsPointer = this.isPointerLocked;
    // A lock can be granted after the game has stopped wanting it.
    if (!this.wantsPointer) this.setPointerLock(false);
    else if (!this.isPointerLocked && wasHeld && document.hasFocus()) this.pointerEscaped.emit();
  }
}
