import type { Int, Vec2 } from '../../../console/runtime/script-types.js';
import { GuiControl } from '../../../gui/canvas/control.js';
import { contains } from '../../../gui/base/geometry.js';
import { Modifier, type Pointer } from '../../../gui/input/events.js';
import { EventModifiers } from './event-modifiers.js';

type Report = [modifier: Int, point: Vec2, clicks: Int];

/**
 * Reports mouse events to script. Each callback gets the held keys as `$EventModifier::` bits, the position on the
 * canvas, and the click count.
 * @script
 */
export class GuiMouseEventCtrl extends GuiControl {
  /** Whether a drag is still reported once it has left the control. @script */
  lockMouse: boolean = false;

  /** Called when the left button is pressed. @script */
  declare readonly onMouseDownCallback: (modifier: Int, point: Vec2, clicks: Int) => void;
  /** Called when the left button is released. @script */
  declare readonly onMouseUpCallback: (modifier: Int, point: Vec2, clicks: Int) => void;
  /** Called when the mouse moves with the left button held. @script */
  declare readonly onMouseDraggedCallback: (modifier: Int, point: Vec2, clicks: Int) => void;
  /** Called when the right button is pressed. @script */
  declare readonly onRightMouseDownCallback: (modifier: Int, point: Vec2, clicks: Int) => void;
  /** Called when the right button is released. @script */
  declare readonly onRightMouseUpCallback: (modifier: Int, point: Vec2, clicks: Int) => void;
  /** Called when the mouse moves with the right button held. @script */
  declare readonly onRightMouseDraggedCallback: (modifier: Int, point: Vec2, clicks: Int) => void;
  /** Called when the mouse moves with no button held. @script */
  declare readonly onMouseMoveCallback: (modifier: Int, point: Vec2, clicks: Int) => void;
  /** Called when the mouse moves onto the control. @script */
  declare readonly onMouseEnterCallback: (modifier: Int, point: Vec2, clicks: Int) => void;
  /** Called when the mouse moves off the control. @script */
  declare readonly onMouseLeaveCallback: (modifier: Int, point: Vec2, clicks: Int) => void;

  override onMouseDown(pointer: Pointer): boolean {
    if (pointer.button === 0) this.onMouseDownCallback(...this.report(pointer));
    else if (pointer.button === 1) this.onRightMouseDownCallback(...this.report(pointer));
    return pointer.button < 2;
  }

  override onMouseDrag(pointer: Pointer): void {
    if (!pointer.isInside && !this.lockMouse) return;
    if (pointer.button === 0) this.onMouseDraggedCallback(...this.report(pointer));
    else this.onRightMouseDraggedCallback(...this.report(pointer));
  }

  override onMouseUp(pointer: Pointer): void {
    if (!pointer.isInside && !this.lockMouse) return;
    if (pointer.button === 0) this.onMouseUpCallback(...this.report(pointer));
    else this.onRightMouseUpCallback(...this.report(pointer));
  }

  override onMouseMove(): void {
    this.onMouseMoveCallback(...this.report());
  }

  override onHover(isOver: boolean): void {
    if (isOver) this.onMouseEnterCallback(...this.report());
    else this.onMouseLeaveCallback(...this.report());
  }

  override keepsTouch(): boolean {
    return true;
  }

  private report({ modifiers = 0, clicks = 0 }: Partial<Pointer> = {}): Report {
    const { leftShift, leftCtrl, leftAlt } = this.console.service(EventModifiers);
    const bits =
      (modifiers & Modifier.Shift ? leftShift : 0) |
      (modifiers & Modifier.Ctrl ? leftCtrl : 0) |
      (modifiers & Modifier.Alt ? leftAlt : 0);
    return [bits, this.gui.mouse.position, clicks];
  }
}

/** Reports mouse hovering to script, while clicks pass through to the controls behind it. @script */
export class GuiDecoyCtrl extends GuiControl {
  /** If false, the control blocks the mouse like any other. @script */
  isDecoy: boolean = true;

  private wasUnderMouse = false;

  /** Called when the mouse moves onto the control. @script */
  declare readonly onMouseEnterCallback: () => void;
  /** Called when the mouse moves off the control. @script */
  declare readonly onMouseLeaveCallback: () => void;

  override hasHoleAt(): boolean {
    return this.isDecoy;
  }

  protected override arrange(): void {
    const isUnderMouse = this.isAwake() && contains(this.area, this.mouse);
    if (isUnderMouse === this.wasUnderMouse) return;
    this.wasUnderMouse = isUnderMouse;
    if (isUnderMouse) this.onMouseEnterCallback();
    else this.onMouseLeaveCallback();
  }
}
