import { ScriptError } from '../console/runtime/errors.js';
import type { Int, Vec2 } from '../console/runtime/script-types.js';
import { GuiControl } from './control.js';

/**
 * The whole window. It shows one control as its content, and dialogs on top of that. An engine has one, which by custom
 * is named `Canvas`.
 * @script
 */
export class GuiCanvas extends GuiControl {
  cursorPosition: Vec2 = [0, 0];
  private content: GuiControl | undefined;
  private hasCursor = true;

  /** The content or the dialogs have changed. @script */
  declare readonly onContentChangeCallback: () => void;

  override onAdd(): void {
    if (this.gui.canvas) throw new ScriptError('there is a canvas already');
    this.gui.canvas = this;
    this.fitWindow();
    super.onAdd();
    this.setAwake(true);
  }

  override onRemove(): void {
    for (const control of this.children()) this.gui.group.add(control);
    this.cursorOn();
    super.onRemove();
    this.gui.canvas = undefined;
  }

  /** Shows a control over the whole window, in place of the last. Dialogs above layer 0 stay. @script */
  setContent(control: GuiControl): void {
    if (control === this.getContent()) return;
    for (const other of this.children()) if (other.layer === 0) this.gui.group.add(other);
    this.content = control;
    this.show(control, 0);
  }

  /** What `setContent` has set. @script */
  getContent(): GuiControl | undefined {
    return this.content?.group === this ? this.content : undefined;
  }

  /** Shows a control over the whole window, above all that is on the same layer or a lower one. @script */
  pushDialog(control: GuiControl, layer: Int = 0): void {
    this.show(control, layer);
  }

  /** Takes a dialog away, by default the topmost. It is not deleted. @script */
  popDialog(control?: GuiControl): void {
    const dialog = control ?? this.children().at(-1);
    if (dialog?.group !== this || dialog === this.content) return;
    this.gui.group.add(dialog);
    this.onContentChangeCallback();
  }

  /** Takes away every dialog on a layer. @script */
  popLayer(layer: Int = 0): void {
    for (const dialog of this.children()) if (dialog.layer === layer) this.popDialog(dialog);
  }

  /** Gives the mouse to the GUI. @script cursorOn showCursor */
  cursorOn(): void {
    this.hasCursor = true;
    this.gui.window.setPointerLock(false);
  }

  /**
   * Gives the mouse to the action maps, by locking the pointer as soon as the browser allows.
   * @script cursorOff hideCursor
   */
  cursorOff(): void {
    this.hasCursor = false;
    this.gui.hovered = undefined;
    this.gui.window.setPointerLock(true);
  }

  /** Whether the GUI has the mouse. @script isCursorOn isCursorShown */
  isCursorOn(): boolean {
    return this.hasCursor;
  }

  /** Where the mouse is. @script */
  getCursorPos(): Vec2 {
    return this.cursorPosition;
  }

  /** The control under the mouse. @script */
  getMouseControl(): GuiControl | undefined {
    return this.gui.hovered;
  }

  /** Sets the title of the page. @script */
  setWindowTitle(title: string): void {
    this.gui.window.title = title;
  }

  /** Draws a frame now. @script */
  repaint(): void {
    const { painter } = this.gui;
    this.fitWindow();
    painter.beginFrame();
    this.paint(painter, 0, 0);
    painter.flush();
  }

  private fitWindow(): void {
    const { width, height } = this.gui.window;
    if (width === this.extent[0] && height === this.extent[1]) return;
    this.extent = [width, height];
    // Content and dialogs fill the window, whatever their own sizing says.
    for (const child of this.children()) child.resize(0, 0, width, height);
  }

  private show(control: GuiControl, layer: number): void {
    control.layer = layer;
    control.resize(0, 0, ...this.extent);
    this.add(control);
    if (this.has(control)) this.moveTo(control, this.getCount());
    this.sort((a, b) => this.rankOf(a as GuiControl) - this.rankOf(b as GuiControl));
    this.onContentChangeCallback();
  }

  private rankOf(control: GuiControl): number {
    return control === this.content ? -Infinity : control.layer;
  }
}
