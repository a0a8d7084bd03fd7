import { ScriptError } from '../../console/base/errors.js';
import type { Int, Vec2 } from '../../console/runtime/script-types.js';
import type { SimObject } from '../../console/sim/sim-object.js';
import type { Rect } from '../../gfx/device/texture.js';
import type { CanvasInterface } from './canvas-interface.js';
import { GuiControl } from './control.js';
import type { GuiCursor } from './cursor.js';
import type { Painter } from '../drawing/painter.js';
import { centered, type Bounds } from '../base/geometry.js';
import { reachableScreens, tabStops } from '../input/focus.js';
import { Pointing } from '../input/pointing.js';
import { paintTooltip } from './tooltip.js';

/**
 * The root of the GUI, which fills the window. It shows one content control, with dialogs on top. An engine has one
 * canvas, conventionally named `Canvas`.
 * @script
 */
export class GuiCanvas extends GuiControl implements CanvasInterface<GuiControl> {
  /** Whether controls receive mouse buttons even while the cursor is off. @script */
  alwaysHandleMouseButtons: boolean = false;
  /** Whether anything is drawn. A game may hide its window until it has started. @script */
  displayWindow: boolean = true;

  private content: GuiControl | undefined = undefined;
  private readonly centeredDialogs = new WeakSet<GuiControl>();
  /** The control that had keyboard focus before each dialog was pushed. */
  private readonly previousFocus = new WeakMap<SimObject, GuiControl>();
  private picture: GuiCursor | undefined = undefined;
  private hasCursor = true;
  private showsCursor = true;
  private fences = 0;
  private paintedAt = -Infinity;
  private isPainting = false;

  /** Called when the content is replaced, or a dialog is pushed or popped. @script */
  declare readonly onContentChangeCallback: () => void;
  /** Called when the window is resized. @script */
  declare readonly onResizeCallback: (width: Int, height: Int) => void;
  /** Called when the window gains keyboard focus. @script */
  declare readonly onGainFocusCallback: () => void;
  /** Called when the window loses keyboard focus, after all held keys have been released. @script */
  declare readonly onLoseFocusCallback: () => void;

  /** Has no effect but a warning, because the browser synchronizes frames itself. @script */
  get numFences(): Int {
    return this.fences;
  }

  set numFences(count: Int) {
    this.fences = count;
    if (count > 0) this.console.log.warnOnce('gui', 'numFences: the browser decides how many frames are under way');
  }

  override onAdd(): void {
    if (this.gui.canvas) throw new ScriptError('there is a canvas already');
    this.gui.canvas = this;
    this.extent = [this.gui.window.width, this.gui.window.height];
    super.onAdd();
    this.setAwake(true);
  }

  override onRemove(): void {
    for (const control of this.children()) this.gui.group.add(control);
    this.picture = undefined;
    this.cursorOn();
    super.onRemove();
    this.gui.canvas = undefined;
  }

  /** Replaces the content, the control that fills the window. Dialogs above layer 0 stay open. @script */
  setContent(control: GuiControl): void {
    const before = this.getContent();
    // Torque restarts the content even if it is the same, which also closes its dialogs.
    if (control === before && !this.gui.conventions.isClassic) return;
    before?.onUnsetContentCallback(control);
    for (const other of this.children()) if (other.layer === 0 && other.group === this) this.gui.group.add(other);
    this.content = control;
    this.show(control, 0);
    control.onSetContentCallback(before?.id ?? 0);
  }

  /** Like `setContent`, but every dialog stays, also on layer 0. @script */
  replaceContent(control: GuiControl): void {
    const before = this.getContent();
    if (control === before) return;
    before?.onUnsetContentCallback(control);
    if (before?.group === this) this.gui.group.add(before);
    this.content = control;
    this.show(control, 0);
    control.onSetContentCallback(before?.id ?? 0);
  }

  /** Shows a control in the place of the content or of a dialog. */
  substitute(shown: GuiControl, successor: GuiControl): void {
    if (shown === this.content) return this.replaceContent(successor);
    this.pushDialog(successor, shown.layer, this.centeredDialogs.has(shown));
    if (this.has(shown) && this.has(successor)) this.moveTo(successor, this.indexOf(shown));
    this.popDialog(shown);
  }

  /** The current content control. See `setContent`. @script */
  getContent(): GuiControl | undefined {
    return this.content?.group === this ? this.content : undefined;
  }

  /**
   * Shows a control as a dialog, above everything on the same or a lower layer. It fills the window, unless `center`
   * keeps its size and centres it.
   * @script
   */
  pushDialog(control: GuiControl, layer: Int = 0, center: boolean = false): void {
    if (center) this.centeredDialogs.add(control);
    else this.centeredDialogs.delete(control);
    this.show(control, layer);
    control.onDialogPushCallback();
  }

  /** Closes a dialog, by default the topmost. The control is not deleted. @script */
  popDialog(control?: GuiControl): void {
    const dialog = control ?? this.children().at(-1);
    if (dialog?.group !== this || dialog === this.content) return;
    this.gui.group.add(dialog);
    dialog.onDialogPopCallback();
  }

  /** Closes every dialog on a layer, by default the topmost layer. @script */
  popLayer(layer?: Int): void {
    const chosen = layer ?? this.children().at(-1)?.layer;
    for (const dialog of this.children().reverse()) if (dialog.layer === chosen) this.popDialog(dialog);
  }

  /** Turns the cursor on, so that the mouse controls the GUI. @script */
  cursorOn(): void {
    this.hasCursor = true;
    this.updatePointerLock();
  }

  /**
   * Turns the cursor off, so that mouse input goes to the action maps. The pointer is locked as soon as the browser
   * allows.
   * @script
   */
  cursorOff(): void {
    this.hasCursor = false;
    this.updatePointerLock();
  }

  /** Pointer lock hides the system cursor, so with the cursor on it is used only if a `GuiCursor` is drawn instead. */
  updatePointerLock(): void {
    const { gui } = this;
    gui.window.setPointerLock(!this.hasCursor || (gui.wantsMouseLock && this.picture !== undefined));
  }

  /** Whether the cursor is on, so that the mouse controls the GUI. @script */
  isCursorOn(): boolean {
    return this.hasCursor;
  }

  /** Undoes `hideCursor`. @script */
  showCursor(): void {
    this.showsCursor = true;
  }

  /** Makes the cursor invisible. The mouse still controls the GUI. @script */
  hideCursor(): void {
    this.showsCursor = false;
  }

  /** Whether the cursor is on, and not hidden. @script */
  isCursorShown(): boolean {
    return this.hasCursor && this.showsCursor;
  }

  /** Draws a `GuiCursor` instead of the system cursor. "" restores the system cursor. @script */
  setCursor(cursor: GuiCursor | undefined): void {
    this.picture = cursor;
  }

  /** The mouse position on the canvas. @script */
  getCursorPos(): Vec2 {
    return this.gui.mouse.position;
  }

  /**
   * Sets the GUI's mouse position until the mouse next moves. A page cannot move the system cursor, so this warns and
   * returns false unless a `GuiCursor` is in use.
   * @script
   */
  setCursorPos(point: Vec2, y?: number): boolean {
    this.console.service(Pointing).moveTo([point[0], y ?? point[1]]);
    if (!this.picture) this.console.log.warnOnce('gui', "setCursorPos: a page cannot move the system's cursor");
    return this.picture !== undefined;
  }

  /** Moves the GUI's mouse position by an offset, for example from a gamepad stick. @script */
  cursorNudge(x: number, y: number): void {
    this.console.service(Pointing).moveBy([x, y]);
  }

  /** Simulates pressing or releasing a mouse button in the GUI. 0 is the left button. @script */
  cursorClick(button: Int, isDown: boolean): void {
    this.console.service(Pointing).click({ type: 'button', button, isDown, modifiers: 0 });
  }

  /** The control under the mouse. @script */
  getMouseControl(): GuiControl | undefined {
    return this.gui.hovered;
  }

  /** Redraws the canvas now, unless the last frame is less than `elapsedMS` milliseconds old. @script */
  repaint(elapsedMS: Int = 0): void {
    const { gui, console } = this;
    if (this.isPainting || console.scheduler.now - this.paintedAt < elapsedMS) return;
    this.paintedAt = console.scheduler.now;
    this.isPainting = true;
    try {
      this.fitWindow();
      console.service(Pointing).refresh();
      gui.painter.frame(() => this.displayWindow && this.paint(gui.painter));
      gui.placeTextInput();
    } finally {
      this.isPainting = false;
    }
  }

  /** Forces a full redraw in the next frame, even if nothing has changed. @script */
  reset(): void {
    this.gui.painter.screen.invalidate();
  }

  /** The pixel rectangle that the last frame redrew, or "0 0 0 0" if nothing had changed. @script */
  getUpdateRegion(): Bounds {
    const { x = 0, y = 0, width = 0, height = 0 } = this.gui.painter.screen.repainted ?? {};
    return [x, y, width, height];
  }

  protected override render(painter: Painter, area: Rect): void {
    if (!this.gui.conventions.isClassic) super.render(painter, area);
  }

  protected override renderOver(painter: Painter): void {
    const { gui, picture } = this;
    const shape = (gui.pressed ?? gui.hovered)?.cursorShape?.();
    paintTooltip(painter, gui);
    const isDrawn =
      this.isCursorShown() &&
      !shape &&
      gui.mouse.position[0] >= 0 &&
      picture?.isRegistered &&
      picture.paint(painter, gui.mouse.position);
    gui.window.cursor = isDrawn || !this.showsCursor ? 'none' : (shape ?? 'default');
  }

  protected override afterLeave(object: SimObject): void {
    super.afterLeave(object);
    if (!this.gui.firstResponder) this.previousFocus.get(object)?.makeFirstResponder();
    this.previousFocus.delete(object);
    if (object !== this.content) this.onContentChangeCallback();
  }

  private fitWindow(): void {
    const { width, height } = this.gui.window;
    if (width === this.extent[0] && height === this.extent[1]) return;
    this.extent = [width, height];
    for (const child of this.children()) this.fit(child);
    this.onResizeCallback(width, height);
  }

  /** Content and dialogs fill the window, regardless of their sizing fields. */
  private fit(control: GuiControl): void {
    control.bounds = this.centeredDialogs.has(control) ? centered(this.area, ...control.extent) : this.area;
  }

  private show(control: GuiControl, layer: number): void {
    const { gui } = this;
    const responder = gui.firstResponder;
    control.layer = layer;
    this.fit(control);
    this.add(control);
    if (this.has(control)) this.moveTo(control, this.getCount());
    this.sort((a, b) => this.rankOf(a as GuiControl) - this.rankOf(b as GuiControl));

    const screens = reachableScreens(gui);
    const isReachable = (other: GuiControl | undefined): boolean => screens.some((screen) => other?.isWithin(screen));
    if (responder && !responder.isWithin(control)) this.previousFocus.set(control, responder);
    if (screens.includes(control) && !isReachable(gui.firstResponder))
      gui.firstResponder = tabStops(control).find((stop) => gui.conventions.isClassic || 'textInput' in stop);
    else if (!isReachable(gui.firstResponder)) gui.firstResponder = isReachable(responder) ? responder : undefined;
    this.onContentChangeCallback();
  }

  private rankOf(control: GuiControl): number {
    return control === this.content ? -Infinity : control.layer;
  }
}
