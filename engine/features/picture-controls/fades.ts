import { mSaturate } from '../../../console/library/math.js';
import type { Color, Int } from '../../../console/runtime/script-types.js';
import type { Field } from '../../../console/sim/classes.js';
import type { Rect, Texture } from '../../../gfx/device/texture.js';
import { GuiBitmapCtrl } from '../../../gui/controls/bitmap.js';
import { faded, toInk, type Painter } from '../../../gui/drawing/painter.js';
import { ease, LINEAR, type Easing } from './easing.js';

/** A splash screen: from the time it wakes, it fades in from a colour, waits, and fades out to it. @script */
export class GuiFadeinBitmapCtrl extends GuiBitmapCtrl {
  /** What it fades from and to. @script */
  fadeColor: Color = [0, 0, 0, 1];
  /** In milliseconds. @script */
  fadeInTime: Int = 1000;
  /** How long it then stays. @script */
  waitTime: Int = 2000;
  /** In milliseconds. With 0, the picture stays. @script */
  fadeOutTime: Int = 1000;
  /** The curve of the fade in. @script */
  fadeInEase: Easing = [...LINEAR];
  /** The curve of the fade out. @script */
  fadeOutEase: Easing = [...LINEAR];
  /** Set when it has faded out. @script */
  done: boolean = false;

  private startedAt = 0;
  private endEvent = 0;

  /** It has been clicked, or a key has been pressed while it has the keyboard. @script */
  declare readonly clickCallback: () => void;
  /** It has faded out. @script */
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

/** A picture that a script fades in and out over what is behind it. It starts out of sight. @script */
export class GuiIdleCamFadeBitmapCtrl extends GuiBitmapCtrl {
  /** In milliseconds. @script */
  fadeinTime: Int = 1000;
  /** In milliseconds. @script */
  fadeoutTime: Int = 1000;

  private isShown = false;
  private startedAt = -Infinity;

  /** It has been clicked, or a key has been pressed while it has the keyboard. @script */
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

  /** Starts to show the picture. @script */
  fadeIn(): void {
    this.isShown = true;
    this.startedAt = this.console.scheduler.now;
  }

  /** Starts to hide it. @script */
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
