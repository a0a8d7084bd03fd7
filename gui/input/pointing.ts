import { mClamp } from '../../console/library/math.js';
import type { Vec2 } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { GuiContext } from '../canvas/context.js';
import type { GuiControl } from '../canvas/control.js';
import { Modifier, type ButtonEvent, type Pointer } from './events.js';
import { offer } from './focus.js';

const DOUBLE_CLICK_MS = 450;
/** How far a press may wander, and still be in one place. */
const SLOP = 8;

/** Turns the mouse and the finger into what controls hear: enter, leave, press, drag and release. */
export class Pointing extends Subsystem {
  private readonly gui = this.console.service(GuiContext<GuiControl>);
  private press = { button: 0, modifiers: Modifier.None as number, isTouch: false, clicks: 0, time: -Infinity };
  private pressedAt: Readonly<Vec2> = [0, 0];
  /** What a finger is resting on, and whether it has begun to scroll that. */
  private touch: { readonly control: GuiControl; isPanning: boolean } | undefined = undefined;

  moveTo(position: Vec2): void {
    const { gui, touch } = this;
    const [x, y] = gui.mouse.position;
    Object.assign(gui.mouse, { position, restingSince: this.console.scheduler.now });
    this.refresh();
    const pans = touch && !gui.pressed?.keepsTouch?.() && (touch.isPanning || !this.isNearPress());
    if (pans && offer(touch.control, (control) => control.onPan?.([x - position[0], y - position[1]]))) {
      touch.isPanning = true;
      this.cancel();
    }
    if (gui.pressed?.isAwake()) gui.pressed.onMouseDrag?.(this.pointerFor(gui.pressed));
    else gui.hovered?.onMouseMove?.(this.pointerFor(gui.hovered));
  }

  /** It stays inside the window. */
  moveBy([across, down]: Readonly<Vec2>): void {
    const { mouse, window } = this.gui;
    const [x, y] = mouse.position;
    this.moveTo([mClamp(x + across, 0, window.width - 1), mClamp(y + down, 0, window.height - 1)]);
  }

  /** Finds what is under the mouse, which may change while it lies still. */
  refresh(): void {
    const { gui } = this;
    const { canvas, hovered } = gui;
    const isOnCanvas = canvas?.isCursorOn() && gui.mouse.position[0] >= 0;
    gui.hovered = isOnCanvas ? canvas?.findHitControl(...gui.mouse.position) : undefined;
    if (gui.hovered === hovered) return;
    if (hovered?.isRegistered) hovered.onHover?.(false);
    gui.hovered?.onHover?.(true);
  }

  /** Returns whether a control took it. */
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
    offer(target, (control) => control.look.canKeyFocus && (control.makeFirstResponder(), true));
    // In Torque, a control that has no other use for a click runs its command.
    if (gui.conventions.isClassic && button === 0 && target?.active && target.command && !target.onMouseDown) {
      target.performAction();
      return true;
    }
    gui.pressed = undefined;
    const taker = offer(target, (control) => control.onMouseDown?.(this.pointerFor(control)));
    // A script may have handed the press to another control, to drag that.
    gui.pressed ??= taker;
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
    // A finger that has been lifted is over nothing.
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
