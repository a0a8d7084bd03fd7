import type { Int } from '../../../console/runtime/script-types.js';
import { GuiControl } from '../../../gui/canvas/control.js';
import { inset } from '../../../gui/base/geometry.js';

const STEP_MS = 16;

/** The direction in which a `GuiAutoScrollCtrl` moves its content. @script */
export enum GuiAutoScrollDirection {
  Up = 'Up',
  Down = 'Down',
  Left = 'Left',
  Right = 'Right',
}

/** Scrolls its first child automatically, like film credits. It starts when it wakes. @script */
export class GuiAutoScrollCtrl extends GuiControl {
  /** The direction in which the content moves. @script */
  scrollDirection: GuiAutoScrollDirection = GuiAutoScrollDirection.Up;
  /** The delay before scrolling starts, in seconds. @script */
  startDelay: number = 3;
  /** The delay between reaching the end and starting again, in seconds. @script */
  resetDelay: number = 5;
  /** The margin around the content. @script */
  childBorder: Int = 10;
  /** The scrolling speed, in GUI units per second. @script */
  scrollSpeed: number = 1;
  /** Whether scrolling starts again after the end. @script */
  isLooping: boolean = true;
  /**
   * Whether scrolling continues until the content is out of sight, instead of stopping when its end is visible.
   * @script
   */
  scrollOutOfSight: boolean = false;

  private travelled = 0;
  private nextEvent = 0;

  /** Called when scrolling starts. @script */
  declare readonly onStartCallback: () => void;
  /** Called after each scrolling step. @script */
  declare readonly onTickCallback: () => void;
  /** Called when scrolling reaches the end. @script */
  declare readonly onCompleteCallback: () => void;
  /** Called when the content returns to the start. @script */
  declare readonly onResetCallback: () => void;

  private get axis(): 0 | 1 {
    return [GuiAutoScrollDirection.Up, GuiAutoScrollDirection.Down].includes(this.scrollDirection) ? 1 : 0;
  }

  /** Returns to the start, and scrolls again after `startDelay`. @script */
  reset(): void {
    this.travelled = 0;
    this.layOut();
    this.after(1000 * this.startDelay, () => {
      this.after(STEP_MS, () => this.step());
      this.onStartCallback();
    });
  }

  protected override setAwake(awake: boolean): void {
    const wasAwake = this.isAwake();
    super.setAwake(awake);
    if (awake !== wasAwake) this.reset();
  }

  protected override arrange(): void {
    const { axis, childBorder, extent } = this;
    const [member] = this.children();
    if (!member) return;
    const isForwards = [GuiAutoScrollDirection.Up, GuiAutoScrollDirection.Left].includes(this.scrollDirection);
    const lead = childBorder - this.travelled;
    const start = isForwards ? lead : extent[axis] - member.extent[axis] - lead;
    const room = inset(this.area, childBorder);
    member.bounds = axis
      ? { ...room, y: start, height: member.bounds.height }
      : { ...room, x: start, width: member.bounds.width };
  }

  private step(): void {
    const { axis, childBorder } = this;
    const length = this.children()[0]?.extent[axis] ?? 0;
    const end = Math.max(childBorder + length - (this.scrollOutOfSight ? 0 : this.extent[axis] - childBorder), 0);
    this.travelled = Math.min(this.travelled + (this.scrollSpeed * STEP_MS) / 1000, end);
    this.layOut();
    if (this.travelled < end) {
      this.after(STEP_MS, () => this.step());
      return this.onTickCallback();
    }
    if (this.isLooping)
      this.after(1000 * this.resetDelay, () => {
        this.reset();
        this.onResetCallback();
      });
    this.onCompleteCallback();
  }

  private after(milliseconds: number, action: () => void): void {
    const { scheduler } = this.console;
    scheduler.cancel(this.nextEvent);
    if (this.isAwake()) this.nextEvent = scheduler.post(Math.max(milliseconds, 1), this, action);
  }
}
