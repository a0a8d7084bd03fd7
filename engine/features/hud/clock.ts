import type { Color } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { toInk, type Painter } from '../../../gui/drawing/painter.js';
import type { Finite } from '../../math/field-types.js';
import { GuiHudPanel } from './panel.js';

/** Minutes and seconds, counting up or down. A countdown stops showing change at 00:00. @script */
export class GuiClockHud extends GuiHudPanel {
  /** The colour of the time. @script */
  textColor: Color = [0, 1, 0, 1];

  /** The scheduler's time at which it reads 0. */
  private zeroAt = 0;
  private direction = 1;

  /** Has it count up from so many seconds. @script */
  setTime(seconds: Finite = 60): void {
    this.start(seconds, 1);
  }

  /** Has it count down from so many seconds. @script */
  setReverseTime(seconds: Finite = 60): void {
    this.start(seconds, -1);
  }

  /** The seconds that it is at. @script */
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
