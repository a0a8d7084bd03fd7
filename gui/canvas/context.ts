import { ScriptError } from '../../console/base/errors.js';
import { excerpt } from '../../console/base/escapes.js';
import type { Vec2, Vec3 } from '../../console/runtime/script-types.js';
import type { ScriptConsole } from '../../console/script-console.js';
import type { SimGroup } from '../../console/sim/sim-set.js';
import type { GfxDevice } from '../../gfx/device/device.js';
import type { CanvasInterface } from './canvas-interface.js';
import { DEFAULT_CONVENTIONS, type Conventions } from './conventions.js';
import { Painter } from '../drawing/painter.js';
import type { GameWindow } from '../base/game-window.js';
import { Fonts } from '../text/fonts.js';

/** What the context needs of a control, to give it the keyboard. */
export interface Responder {
  onFocusChanged(hasFocus: boolean): void;
  textInput?(): Parameters<GameWindow['setTextInput']>[0];
}

/**
 * The window, fonts and input state that an engine's controls share. It is `Gui` as controls and profiles see it.
 * @service
 */
export abstract class GuiContext<
  Control extends Responder = Responder,
  Canvas extends CanvasInterface<Control> = Control & CanvasInterface<Control>,
> {
  canvas: Canvas | undefined = undefined;
  /** The mouse's position on the canvas, and the time at which it last moved. */
  readonly mouse: { position: Vec2; restingSince: number } = { position: [-1, -1], restingSince: 0 };
  /** The control under the mouse. */
  hovered: Control | undefined = undefined;
  /** The control that has captured the mouse, from a press until the release. */
  pressed: Control | undefined = undefined;
  /** Holds the controls that have been taken off the canvas. */
  readonly group: SimGroup;
  readonly fonts: Fonts;
  readonly conventions: Conventions = { ...DEFAULT_CONVENTIONS };
  /** What `lockMouse` has asked for. */
  wantsMouseLock = false;
  private responder: Control | undefined = undefined;
  private createdPainter: Painter | undefined = undefined;

  constructor(
    readonly console: ScriptConsole,
    readonly window: GameWindow,
    private readonly device: GfxDevice,
  ) {
    this.group = console.sim.createPermanentGroup('GuiGroup');
    this.fonts = new Fonts(window.typesetter);
    console.provideAs<GuiContext<Control, Canvas>>(GuiContext, this);
  }

  get painter(): Painter {
    return (this.createdPainter ??= new Painter(this.device, this.window));
  }

  /** The control that has the keyboard. */
  get firstResponder(): Control | undefined {
    return this.responder;
  }

  set firstResponder(control: Control | undefined) {
    const previous = this.responder;
    if (control === previous) return;
    this.responder = control;
    this.placeTextInput();
    previous?.onFocusChanged(false);
    if (this.responder === control) control?.onFocusChanged(true);
  }

  /** Tells the window whether text is being typed, and where. */
  placeTextInput(): void {
    this.window.setTextInput(this.responder?.textInput?.());
  }

  /** The width and height of the screen in pixels, and its bits a pixel. @script */
  getDesktopResolution(): Vec3 {
    return this.window.desktop;
  }

  /** Whether the game has the mouse. A browser grants that only after a click, and takes it back on Escape. @script */
  isMouseLocked(): boolean {
    return this.window.isPointerLocked;
  }

  /** Keeps the mouse inside the window even while the cursor is on, if that is a `GuiCursor`. @script */
  lockMouse(isLocked: boolean): void {
    this.wantsMouseLock = isLocked;
    this.canvas?.updatePointerLock();
  }

  /** Puts text on the clipboard. A browser allows that on a secure page, after a click or a key. @script */
  setClipboard(text: string): void {
    this.window.clipboard = text;
  }

  /** What was last copied or pasted in the game. @script */
  getClipboard(): string {
    this.console.log.warnOnce('gui', 'getClipboard: a page sees only what has been copied or pasted in it');
    return this.window.clipboard;
  }

  /** Opens a web page in another tab. An address without "http://" or "https://" gets the latter. @script */
  gotoWebPage(address: string): void {
    const url = /^[a-z][\w+.-]*:(?!\d)/i.test(address.trim()) ? address.trim() : `https://${address.trim()}`;
    if (!/^https?:\/\/\S+$/i.test(url)) throw new ScriptError(`${excerpt(address)} is not the address of a web page`);
    if (this.window.openLink) this.window.openLink(url);
    else this.console.log.warnOnce('gui', 'gotoWebPage: there is no browser here');
  }
}
