import { mClamp, mSaturate } from '../../console/library/math.js';
import type { AnyValue, Int, Vec2 } from '../../console/runtime/script-types.js';
import { toNumber } from '../../console/base/value.js';
import type { Rect } from '../../gfx/device/texture.js';
import { GuiControl } from '../canvas/control.js';
import type { Painter } from '../drawing/painter.js';
import { centered, rect } from '../base/geometry.js';
import { Modifier, type KeyEvent, type Pointer } from '../input/events.js';

/** A skin has a strip for the track, then the thumb's normal and hovered parts. */
const THUMB = 3;
const SKIN_PARTS = 5;
const PLAIN_THUMB = 14;
const PLAIN_TRACK = 4;
const STEPS = 20;

/**
 * A slider, which is vertical if it is taller than it is wide. Each change runs `altCommand`, and releasing the thumb
 * runs `command`.
 * @script
 */
export class GuiSliderCtrl extends GuiControl {
  /** The minimum and maximum values. @script */
  range: Vec2 = [0, 1];
  /** The number of tick marks between the ends. @script */
  ticks: Int = 10;
  /** Whether the thumb snaps to the tick marks. Holding Shift also snaps. @script */
  snap: boolean = false;
  /** The current value. @script */
  value: number = 0.5;

  /** Called while the thumb is being dragged. @script */
  declare readonly onMouseDraggedCallback: () => void;

  private get axis(): 0 | 1 {
    return this.bounds.height > this.bounds.width ? 1 : 0;
  }

  private get thumbSize(): number {
    return this.look.skinOf(SKIN_PARTS)?.sizeOf(THUMB).width ?? PLAIN_THUMB;
  }

  override getValue(): AnyValue {
    return this.value;
  }

  /** Sets the value. With `doCallback`, a change runs `altCommand`. @script */
  override setValue(value: AnyValue, doCallback: boolean = false): void {
    const [low, high] = this.range;
    const before = this.value;
    const step = (high - low) / (this.ticks + 1);
    const snaps = this.snap && this.ticks > 0 && step !== 0 && this.gui.conventions.isClassic;
    const wanted = snaps ? low + Math.round((toNumber(value) - low) / step) * step : toNumber(value);
    this.value = mClamp(wanted, Math.min(low, high), Math.max(low, high));
    this.writeVariable();
    if (doCallback && this.value !== before) this.runCommand(this.altCommand);
  }

  /** Whether the user is dragging the thumb. @script */
  isThumbBeingDragged(): boolean {
    return this.gui.pressed === this;
  }

  override onMouseDown(pointer: Pointer): boolean {
    if (pointer.button === 0) this.slideTo(pointer);
    return pointer.button === 0;
  }

  override onMouseDrag(pointer: Pointer): void {
    this.slideTo(pointer);
    this.onMouseDraggedCallback();
  }

  override onMouseUp(): void {
    this.performAction();
  }

  override onWheel(notches: number): boolean {
    return this.gui.conventions.isClassic && this.step(Math.sign(notches));
  }

  override keepsTouch(): boolean {
    return true;
  }

  override onKey({ key }: KeyEvent): boolean {
    const steps = { left: -1, up: -1, right: 1, down: 1, home: -Infinity, end: Infinity }[key];
    return steps !== undefined && this.step(steps);
  }

  protected override render(painter: Painter, area: Rect): void {
    const { look, axis, thumbSize, range } = this;
    const skin = axis === 0 ? look.skinOf(SKIN_PARTS) : undefined;
    const share = mSaturate((this.value - range[0]) / (range[1] - range[0])) || 0;
    const travel = this.extent[axis] - thumbSize;
    const isLit = this.isHovered || this.isThumbBeingDragged() || this.isFirstResponder();
    const middle = skin ? skin.sizeOf(0).height / 2 : this.extent[axis ? 0 : 1] / 2;
    const along = (from: number, length: number, side: number, breadth: number): Rect =>
      axis ? rect(middle + side, from, breadth, length) : rect(from, middle + side, length, breadth);
    const tickCount = this.ticks > 0 && this.ticks < travel / 2 ? this.ticks + 2 : 0;
    for (let tick = 0; tick < tickCount; tick++)
      painter.fill(along(Math.round(thumbSize / 2 + (travel * tick) / (tickCount - 1)), 1, 5, 4), look.borderColor);
    if (skin) {
      const { width, height } = skin.sizeOf(THUMB);
      skin.strip(painter, 0, area);
      return skin.stretch(painter, THUMB + Number(isLit), rect(Math.round(share * travel), 0, width, height));
    }
    const track = (length: number): Rect => along(thumbSize / 2, length, -PLAIN_TRACK / 2, PLAIN_TRACK);
    painter.fill(track(travel), look.fillColorNA, PLAIN_TRACK);
    painter.fill(track(share * travel), this.active ? look.fillColorSEL : look.fillColorNA, PLAIN_TRACK);
    const thumb = centered(along(share * travel, thumbSize, -thumbSize / 2, thumbSize), thumbSize, thumbSize);
    painter.fill(thumb, this.active ? (isLit ? look.fontColorHL : look.fontColor) : look.fontColorNA, thumbSize);
  }

  private step(steps: number): true {
    const [low, high] = this.range;
    const wanted = this.value + (steps * (high - low)) / (this.snap ? this.ticks + 1 : STEPS);
    this.setValue(Number.isNaN(wanted) ? low : wanted, true);
    this.performAction();
    return true;
  }

  private slideTo({ at, modifiers }: Pointer): void {
    const { axis, thumbSize, range, ticks } = this;
    const share = mSaturate((at[axis] - thumbSize / 2) / Math.max(this.extent[axis] - thumbSize, 1));
    const snaps = ticks > 0 && (this.snap || (modifiers & Modifier.Shift) !== 0);
    this.setValue(
      range[0] + (range[1] - range[0]) * (snaps ? Math.round(share * (ticks + 1)) / (ticks + 1) : share),
      true,
    );
  }
}
