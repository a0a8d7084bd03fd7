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

/** What the context needs of a control, to give it keyboard focus. */
export interface Responder {
  onFocusChanged(hasFocus: boolean): void;
  textInput?(): Parameters<GameWindow['setTextInput']>[0];
}

/**
 * The window, fonts and input state that an engine's controls share. Controls and profiles use this base class of
 * `Gui`.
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
  /** Set by `lockMouse`. */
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

  /** The control that has keyboard focus. */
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

  /** The screen's width and height in pixels, and its bits per pixel. @script */
  getDesktopResolution(): Vec3 {
    return this.window.desktop;
  }

  /** Whether the pointer is locked. A browser allows that only after a click, and ends it on Escape. @script */
  isMouseLocked(): boolean {
    return this.window.isPointerLocked;
  }

  /** Confines the mouse to the window even while the cursor is on. This needs a `GuiCursor`. @script */
  lockMouse(isLocked: boolean): void {
    this.wantsMouseLock = isLocked;
    this.canvas?.updatePointerLock();
  }

  /** Puts text on the clipboard. A browser allows that on a secure page, after a click or a key. @script */
  setClipboard(text: string): void {
    this.window.clipboard = text;
  }

  /** The text last copied or pasted in the game. A page cannot read the system clipboard. @script */
  getClipboard(): string {
    this.console.log.warnOnce('gui', 'getClipboard: a page sees only what has been copied or pasted in it');
    return this.window.clipboard;
  }

  /** Opens a web page in another tab. An address without a scheme gets "https://". @script */
  gotoWebPage(address: string): void {
    const url = /^[a-z][\w+.-]*:(?!\d)/i.test(address.trim()) ? address.trim() : `https://${address.trim()}`;
    if (!/^https?:\/\/\S+$/i.test(url)) throw new ScriptError(`${excerpt(address)} is not the address of a web page`);
    if (this.window.openLink) this.window.openLink(url);
    else this.console.log.warnOnce('gui', 'gotoWebPage: there is no browser here');
  }
}
