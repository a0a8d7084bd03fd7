import { ScriptError } from '../../../console/base/errors.js';
import type { Int, Vec2 } from '../../../console/runtime/script-types.js';
import { GuiControl } from '../../../gui/canvas/control.js';
import type { Pointer } from '../../../gui/input/events.js';
import { getGlobalCenter } from '../../../gui/canvas/control-methods.js';

/**
 * Drags its first child with the mouse. The nearest control under it that has the method gets `onControlDragEnter`,
 * `onControlDropped` and so on.
 * @script
 */
export class GuiDragAndDropControl extends GuiControl {
  /** Whether the control is deleted after it is dropped. @script */
  deleteOnMouseUp: boolean = true;

  private grip: Readonly<Vec2> = [0, 0];
  private entered: GuiControl | undefined = undefined;

  /**
   * Starts the drag, holding the control at a point, and captures the mouse. The control must be on the canvas.
   * @script
   */
  startDragging(x: Int = 0, y: Int = 0): void {
    if (!this.isAwake()) throw new ScriptError('it must be on the canvas first');
    this.gui.pressed = this;
    this.grip = [x, y];
    this.entered = undefined;
  }

  override hasHoleAt(): boolean {
    return true;
  }

  override keepsTouch(): boolean {
    return true;
  }

  override onMouseDrag({ at }: Pointer): void {
    const [payload] = this.children();
    const { entered, grip } = this;
    this.position = [this.bounds.x + at[0] - grip[0], this.bounds.y + at[1] - grip[1]];
    if (!payload) return;
    const point = getGlobalCenter(this);
    this.entered = this.targetWith('oncontroldragenter');
    if (this.entered !== entered) {
      entered?.onControlDragExitCallback(payload, point);
      this.entered?.onControlDragEnterCallback(payload, point);
    }
    this.targetWith('oncontroldragged')?.onControlDraggedCallback(payload, point);
  }

  override onMouseUp(): void {
    const [payload] = this.children();
    if (payload) this.targetWith('oncontroldropped')?.onControlDroppedCallback(payload, getGlobalCenter(this));
    if (this.deleteOnMouseUp && this.isRegistered) this.delete();
  }

  private targetWith(method: string): GuiControl | undefined {
    let control = this.gui.canvas?.findHitControl(...this.gui.mouse.position);
    while (control && !control.namespace.lookup(method)) control = control.parent;
    return control;
  }
}
