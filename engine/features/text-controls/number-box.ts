import type { FilePath } from '../../../console/files/paths.js';
import { mClamp } from '../../../console/library/math.js';
import { strformat } from '../../../console/library/string-format.js';
import type { Vec2 } from '../../../console/runtime/script-types.js';
import { toNumber } from '../../../console/base/value.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { GuiTextEditCtrl } from '../../../gui/controls/text-edit.js';
import { drawFilledBorder, drawMark } from '../../../gui/canvas/decorations.js';
import type { Painter } from '../../../gui/drawing/painter.js';
import { SkinSlot } from '../../../gui/drawing/skin.js';
import { rect } from '../../../gui/base/geometry.js';
import { isEnter, type KeyEvent, type Pointer } from '../../../gui/input/events.js';

const ARROWS_WIDTH = 14;
const REPEAT_AFTER_MS = 750;
const REPEAT_MS = 50;

/** A spin box: a text box for a number, which its arrows, the mouse wheel and the up and down keys change. @script */
export class GuiTextEditSliderCtrl extends GuiTextEditCtrl {
  /** The number's format, as for `strformat`. @script */
  format: string = '%3.2f';
  /** The minimum and maximum values. @script */
  range: Vec2 = [0, 1];
  /** The size of one step. @script */
  increment: number = 1;
  /** Whether the mouse wheel works even without keyboard focus. @script */
  focusOnMouseWheel: boolean = false;

  /** 1 or -1 while an arrow is held. */
  protected heldArrow = 0;
  private repeatEvent = 0;

  override setText(text: string): void {
    // A declaration's fields come in any order, so the range may not be set yet.
    super.setText(this.isRegistered ? this.formatted(toNumber(text)) : text);
  }

  override onFocusChanged(hasFocus: boolean): void {
    if (!hasFocus) this.step(0);
    super.onFocusChanged(hasFocus);
  }

  override onMouseDown(pointer: Pointer): boolean {
    const { at, button } = pointer;
    if (button !== 0 || at[0] < this.bounds.width - ARROWS_WIDTH) return super.onMouseDown(pointer);
    this.makeFirstResponder();
    this.heldArrow = at[1] < this.bounds.height / 2 ? 1 : -1;
    this.repeat(REPEAT_AFTER_MS);
    return true;
  }

  override onMouseDrag(pointer: Pointer): void {
    if (!this.heldArrow) super.onMouseDrag(pointer);
  }

  override onMouseUp(): void {
    this.console.scheduler.cancel(this.repeatEvent);
    if (this.heldArrow) this.runCommand(this.altCommand);
    this.heldArrow = 0;
  }

  override onWheel(notches: number): boolean {
    if (this.focusOnMouseWheel) this.makeFirstResponder();
    if (this.isFirstResponder()) this.step(Math.sign(notches));
    return this.isFirstResponder();
  }

  override onKey(event: KeyEvent): boolean {
    const steps = { up: 1, down: -1 }[event.key];
    if (steps || isEnter(event)) this.step(steps ?? 0);
    return steps !== undefined || super.onKey(event);
  }

  protected override renderOver(painter: Painter, area: Rect): void {
    const half = area.height >> 1;
    this.renderArrow(painter, rect(area.width - ARROWS_WIDTH, 0, ARROWS_WIDTH, half), 1);
    this.renderArrow(painter, rect(area.width - ARROWS_WIDTH, half, ARROWS_WIDTH, area.height - half), -1);
  }

  protected renderArrow(painter: Painter, area: Rect, direction: 1 | -1): void {
    const { look } = this;
    drawFilledBorder(
      painter,
      area,
      look.borderColor,
      this.heldArrow === direction ? look.fillColorSEL : look.fillColor,
    );
    drawMark(painter, direction > 0 ? 'up' : 'down', area, 3, look.fontColor);
  }

  private formatted(value: number): string {
    return strformat(this.console.stack, this.format, mClamp(value, ...this.range));
  }

  private step(steps: number): void {
    this.edit(() => this.buffer.reset(this.formatted(toNumber(this.text) + steps * this.increment)));
  }

  private repeat(nextInMs: number): void {
    if (!this.isAwake()) return;
    this.repeatEvent = this.console.scheduler.post(nextInMs, this, () => this.repeat(REPEAT_MS));
    this.step(this.heldArrow);
  }
}

/** A spin box whose arrows come from a skin of four parts: up pressed, up, down pressed and down. @script */
export class GuiTextEditSliderBitmapCtrl extends GuiTextEditSliderCtrl {
  /** A skin that overrides the profile's. @script */
  bitmap: FilePath = '';

  private readonly ownSkin = new SkinSlot(this.console);

  override onRemove(): void {
    super.onRemove();
    this.ownSkin.of('');
  }

  protected override renderArrow(painter: Painter, area: Rect, direction: 1 | -1): void {
    const skin = this.ownSkin.of(this.bitmap) ?? this.look.skinOf(4);
    if (skin) skin.stretch(painter, (direction > 0 ? 0 : 2) + Number(this.heldArrow !== direction), area);
    else super.renderArrow(painter, area, direction);
  }
}
