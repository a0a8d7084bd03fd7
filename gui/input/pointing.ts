import { mClamp } from '../../console/library/math.js';
import type { Vec2 } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { GuiContext } from '../canvas/context.js';
import type { GuiControl } from '../canvas/control.js';
import { Modifier, type ButtonEvent, type Pointer } from './events.js';
import { bubble } from './focus.js';

const DOUBLE_CLICK_MS = 450;
/** How far the pointer may move and still count as the same position. */
const SLOP = 8;

/** Turns mouse and touch input into control events: enter, leave, press, drag and release. */
export class Pointing extends Subsystem {
  private readonly gui = this.console.service(GuiContext<GuiControl>);
  private press = { button: 0, modifiers: Modifier.None as number, isTouch: false, clicks: 0, time: -Infinity };
  private pressedAt: Readonly<Vec2> = [0, 0];
  /** The touched control, and whether the touch has become a scroll. */
  private touch: { readonly control: GuiControl; isPanning: boolean } | undefined = undefined;

  moveTo(position: Vec2): void {
    const { gui, touch } = this;
    const [x, y] = gui.mouse.position;
    Object.assign(gui.mouse, { position, restingSince: this.console.scheduler.now });
    this.refresh();
    const pans = touch && !gui.pressed?.keepsTouch?.() && (touch.isPanning || !this.isNearPress());
    if (pans && bubble(touch.control, (control) => control.onPan?.([x - position[0], y - position[1]]))) {
      touch.isPanning = true;
      this.cancel();
    }
    if (gui.pressed?.isAwake()) gui.pressed.onMouseDrag?.(this.pointerFor(gui.pressed));
    else gui.hovered?.onMouseMove?.(this.pointerFor(gui.hovered));
  }

  /** Moves the pointer by an offset, keeping it inside the window. */
  moveBy([across, down]: Readonly<Vec2>): void {
    const { mouse, window } = this.gui;
    const [x, y] = mouse.position;
    this.moveTo([mClamp(x + across, 0, window.width - 1), mClamp(y + down, 0, window.height - 1)]);
  }

  /** Updates the hovered control, which can change even while the mouse is still. */
  refresh(): void {
    const { gui } = this;
    const { canvas, hovered } = gui;
    const isOnCanvas = canvas?.isCursorOn() && gui.mouse.position[0] >= 0;
    gui.hovered = isOnCanvas ? canvas?.findHitControl(...gui.mouse.position) : undefined;
    if (gui.hovered === hovered) return;
    if (hovered?.isRegistered) hovered.onHover?.(false);
    gui.hovered?.onHover?.(true);
  }

  /** Returns whether a control handled the event. */
  click({ button, isDown, modifiers, isTouch = false }: ButtonEvent): boolean {
    const { gui } = this;
    this.refresh();
    if (!isDown) return button === this.press.button && this.release(modifiers);
    if (gui.pressed?.isAwake()) return true;
    const time = this.console.scheduler.now;
    const isRepeat = button === this.press.button && time - this.press.time < DOUBLE_CLICK_MS && this.isNearPress();
    this.press = { button, modifiers, isTouch, time, clicks: isRepeat ? this.press.clicks + 1 : 1 };
    this.pressedAt = gui.mouse.position;
    gui.mouse.restingSince = Infinity;
    const target = gui.hovered ?? gui.canvas?.findHitControl(...gui.mouse.position);
    this.touch = isTouch && target ? { control: target, isPanning: false } : undefined;
    for (let holder = target; holder; holder = holder.parent) holder.onPressWithin?.();
    bubble(target, (control) => control.look.canKeyFocus && (control.makeFirstResponder(), true));
    // In Torque, a control without a mouse handler runs its command when clicked.
    if (gui.conventions.isClassic && button === 0 && target?.active && target.command && !target.onMouseDown) {
      target.performAction();
      return true;
    }
    gui.pressed = undefined;
    const handler = bubble(target, (control) => control.onMouseDown?.(this.pointerFor(control)));
    // A script may have passed the capture to another control, to drag that one.
    gui.pressed ??= handler;
    return gui.pressed !== undefined;
  }

  /** Ends a press, without a click. */
  cancel(): void {
    const { pressed } = this.gui;
    this.gui.pressed = undefined;
    if (pressed?.isAwake()) pressed.onMouseUp?.({ ...this.pointerFor(pressed), isInside: false });
  }

  private release(modifiers: number): boolean {
    const { gui } = this;
    const { pressed } = gui;
    gui.pressed = undefined;
    this.touch = undefined;
    if (pressed?.isAwake()) pressed.onMouseUp?.({ ...this.pointerFor(pressed), modifiers });
    // After a touch ends, nothing is hovered.
    if (this.press.isTouch) this.moveTo([-1, -1]);
    return pressed !== undefined;
  }

  private isNearPress(): boolean {
    const [x, y] = this.gui.mouse.position;
    return Math.hypot(x - this.pressedAt[0], y - this.pressedAt[1]) <= SLOP;
  }

  private pointerFor(control: GuiControl): Pointer {
    const hit = this.gui.canvas?.findHitControl(...this.gui.mouse.position);
    return { ...this.press, at: control.mouse, isInside: hit?.isWithin(control) ?? false };
  }
}
