import { mSaturate } from '../../console/library/math.js';
import type { Rect } from '../../gfx/device/texture.js';
import { GuiControl } from '../control.js';
import type { Painter } from '../painter.js';

/** A bar that fills from the left, in its profile's `fillColor`. @script */
export class GuiProgressCtrl extends GuiControl {
  private progress = 0;

  /** How full it is, from 0 to 1. @script */
  getValue(): number {
    return this.progress;
  }

  /** Sets how full it is, from 0 to 1. @script */
  setValue(progress: number): void {
    this.progress = mSaturate(progress) || 0;
  }

  protected override render(painter: Painter, area: Rect): void {
    const { fillColor, border, borderThickness, borderColor } = this.look;
    painter.fill({ ...area, width: area.width * this.progress }, fillColor);
    if (border) painter.outline(area, borderThickness, borderColor);
  }
}
