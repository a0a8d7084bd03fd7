import type { Color } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { toInk, type Painter } from '../../../gui/drawing/painter.js';
import type { Finite } from '../../math/field-types.js';
import { GuiHudPanel } from './panel.js';

/** A clock of minutes and seconds that counts up or down. A countdown's display stops at 00:00. @script */
export class GuiClockHud extends GuiHudPanel {
  /** The colour of the text. @script */
  textColor: Color = [0, 1, 0, 1];

  /** The scheduler time at which the clock reads 0. */
  private zeroAt = 0;
  private direction = 1;

  /** Starts counting up from a time in seconds. @script */
  setTime(seconds: Finite = 60): void {
    this.start(seconds, 1);
  }

  /** Starts counting down from a time in seconds. @script */
  setReverseTime(seconds: Finite = 60): void {
    this.start(seconds, -1);
  }

  /** The clock's current time, in seconds. @script */
  getTime(): number {
    return (this.direction * (this.console.scheduler.now - this.zeroAt)) / 1000;
  }

  protected override render(painter: Painter, area: Rect): void {
    const seconds = Math.max(this.getTime(), 0);
    const text = [seconds / 60, seconds].map((part) => String(Math.floor(part) % 60).padStart(2, '0')).join(':');
    this.drawPanel(painter, area, () => this.drawCentred(painter, area, text, toInk(this.textColor)));
  }

  private start(seconds: number, direction: number): void {
    this.direction = direction;
    this.zeroAt = this.console.scheduler.now - direction * 1000 * seconds;
  }
}
