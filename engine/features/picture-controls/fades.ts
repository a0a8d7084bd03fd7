import { mSaturate } from '../../../console/library/math.js';
import type { Color, Int } from '../../../console/runtime/script-types.js';
import type { Field } from '../../../console/sim/classes.js';
import type { Rect, Texture } from '../../../gfx/device/texture.js';
import { GuiBitmapCtrl } from '../../../gui/controls/bitmap.js';
import { faded, toInk, type Painter } from '../../../gui/drawing/painter.js';
import { ease, LINEAR, type Easing } from './easing.js';

/** A splash screen. When it wakes, it fades in from a colour, waits, and fades out again. @script */
export class GuiFadeinBitmapCtrl extends GuiBitmapCtrl {
  /** The colour to fade from and to. @script */
  fadeColor: Color = [0, 0, 0, 1];
  /** The duration of the fade-in, in milliseconds. @script */
  fadeInTime: Int = 1000;
  /** The time between the fades, in milliseconds. @script */
  waitTime: Int = 2000;
  /** The duration of the fade-out, in milliseconds. With 0, the image stays. @script */
  fadeOutTime: Int = 1000;
  /** The easing of the fade-in. @script */
  fadeInEase: Easing = [...LINEAR];
  /** The easing of the fade-out. @script */
  fadeOutEase: Easing = [...LINEAR];
  /** Set when the fade-out has finished. @script */
  done: boolean = false;

  private startedAt = 0;
  private endEvent = 0;

  /** Called on a click, or on a key press while the control has keyboard focus. @script */
  declare readonly clickCallback: () => void;
  /** Called when the fade-out has finished. @script */
  declare readonly onDoneCallback: () => void;

  private get elapsed(): number {
    return this.console.scheduler.now - this.startedAt;
  }

  override onMouseDown(): boolean {
    this.clickCallback();
    return true;
  }

  override onKey(): boolean {
    return this.onMouseDown();
  }

  protected override setAwake(awake: boolean): void {
    if (awake && !this.isAwake()) this.startedAt = this.console.scheduler.now;
    super.setAwake(awake);
    this.scheduleEnd();
  }

  protected override onFieldChanged(field: Field): void {
    super.onFieldChanged(field);
    if (field.name.endsWith('Time')) this.scheduleEnd();
  }

  protected override renderOver(painter: Painter, area: Rect): void {
    const { elapsed, fadeInTime, fadeOutTime } = this;
    const fadingOutFor = elapsed - fadeInTime - this.waitTime;
    const cover =
      elapsed < fadeInTime
        ? 1 - ease(this.fadeInEase, elapsed / fadeInTime)
        : ease(this.fadeOutEase, fadeOutTime > 0 ? mSaturate(fadingOutFor / fadeOutTime) : 0);
    const [red, green, blue] = this.fadeColor;
    painter.fill(area, toInk([red, green, blue, mSaturate(cover)]));
  }

  private scheduleEnd(): void {
    const { scheduler } = this.console;
    scheduler.cancel(this.endEvent);
    if (!this.isAwake()) return;
    const left = this.fadeInTime + this.waitTime + this.fadeOutTime - this.elapsed;
    this.endEvent = scheduler.post(Math.max(left, 1), this, () => {
      this.done = true;
      this.onDoneCallback();
    });
  }
}

/** An image that a script fades in and out over the controls behind it. It starts invisible. @script */
export class GuiIdleCamFadeBitmapCtrl extends GuiBitmapCtrl {
  /** The duration of the fade-in, in milliseconds. @script */
  fadeinTime: Int = 1000;
  /** The duration of the fade-out, in milliseconds. @script */
  fadeoutTime: Int = 1000;

  private isShown = false;
  private startedAt = -Infinity;

  /** Called on a click, or on a key press while the control has keyboard focus. @script */
  declare readonly clickCallback: () => void;

  /** Whether the last fade has ended. @script transient */
  get done(): boolean {
    return this.progress >= 1;
  }

  set done(isDone: boolean) {
    if (isDone) this.startedAt = -Infinity;
  }

  private get progress(): number {
    const duration = Math.max(this.isShown ? this.fadeinTime : this.fadeoutTime, 1);
    return Math.min((this.console.scheduler.now - this.startedAt) / duration, 1);
  }

  /** Starts fading the image in. @script */
  fadeIn(): void {
    this.isShown = true;
    this.startedAt = this.console.scheduler.now;
  }

  /** Starts fading the image out. @script */
  fadeOut(): void {
    this.isShown = false;
    this.startedAt = this.console.scheduler.now;
  }

  override onMouseDown(): boolean {
    this.clickCallback();
    return true;
  }

  override onKey(): boolean {
    return this.onMouseDown();
  }

  protected override renderPicture(painter: Painter, area: Rect, texture: Texture): void {
    const tint = faded(this.color, this.isShown ? this.progress : 1 - this.progress);
    if (this.wrap) painter.tiles(area, texture, [0, 0], tint);
    else painter.picture(area, texture, tint);
  }
}
