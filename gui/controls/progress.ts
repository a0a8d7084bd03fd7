import { mSaturate } from '../../console/library/math.js';
import type { AnyValue } from '../../console/runtime/script-types.js';
import { toNumber } from '../../console/base/value.js';
import type { Rect } from '../../gfx/device/texture.js';
import { drawBorder, drawLabel } from '../canvas/decorations.js';
import type { Painter } from '../drawing/painter.js';
import { GuiTextCtrl } from './text.js';

/**
 * A progress bar, filled from the left with its profile's `fillColor` and labelled with `text`. Its value is from 0 to
 * 1.
 * @script
 */
export class GuiProgressCtrl extends GuiTextCtrl {
  private progress = 0;

  override getValue(): AnyValue {
    return this.progress;
  }

  override setValue(progress: AnyValue): void {
    this.progress = mSaturate(toNumber(progress)) || 0;
    this.writeVariable();
  }

  /** A progress bar ignores the profile's auto-size settings. */
  protected override get sizesToText(): boolean {
    return false;
  }

  protected override render(painter: Painter, area: Rect): void {
    const { look } = this;
    painter.clipped({ ...area, width: area.width * this.progress }, () =>
      painter.fill(area, look.fillColor, look.cornerRadius),
    );
    drawBorder(painter, area, look);
    drawLabel(painter, area, look, this.text, look.fontColor);
  }
}
