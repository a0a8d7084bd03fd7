import type { Int } from '../../../console/runtime/script-types.js';
import { GuiControl } from '../../../gui/canvas/control.js';
import { inset } from '../../../gui/base/geometry.js';

const STEP_MS = 16;

/** Which way the member of a `GuiAutoScrollCtrl` moves. @script */
export enum GuiAutoScrollDirection {
  Up = 'Up',
  Down = 'Down',
  Left = 'Left',
  Right = 'Right',
}

/** Moves its first member past by itself, as credits do. It starts as it wakes. @script */
export class GuiAutoScrollCtrl extends GuiControl {
  /** Which way. @script */
  scrollDirection: GuiAutoScrollDirection = GuiAutoScrollDirection.Up;
  /** Seconds before it starts. @script */
  startDelay: number = 3;
  /** Seconds from the end until it goes back. @script */
  resetDelay: number = 5;
  /** Room around the member. @script */
  childBorder: Int = 10;
  /** Units a second. @script */
  scrollSpeed: number = 1;
  /** Whether it goes back and starts again. @script */
  isLooping: boolean = true;
  /** Whether it goes on until nothing of the member shows, and not just until its end does. @script */
  scrollOutOfSight: boolean = false;

  private travelled = 0;
  private nextEvent = 0;

  /** It has begun to move. @script */
  declare readonly onStartCallback: () => void;
  /** It has moved a step. @script */
  declare readonly onTickCallback: () => void;
  /** It has reached the end. @script */
  declare readonly onCompleteCallback: () => void;
  /** It has gone back. @script */
  declare readonly onResetCallback: () => void;

  private get axis(): 0 | 1 {
    return [GuiAutoScrollDirection.Up, GuiAutoScrollDirection.Down].includes(this.scrollDirection) ? 1 : 0;
  }

  /** Goes back to the start, and waits for `startDelay`. @script */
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
