import type { Rect } from '../../../gfx/device/texture.js';
import { drawBox, drawLabel } from '../../drawing/decorations.js';
import type { Ink, Painter } from '../../drawing/painter.js';
import { ButtonState, GuiButtonBaseCtrl } from './button-base.js';

/** A skin has a panel of nine parts for each state. */
const SKIN_PARTS = 36;

/** A button with a caption. @script */
export class GuiButtonCtrl extends GuiButtonBaseCtrl {
  protected override get ink(): Ink {
    return this.state === ButtonState.Down && !this.look.skinOf(SKIN_PARTS) ? this.look.fontColorSEL : super.ink;
  }

  protected override render(painter: Painter, area: Rect): void {
    const { look, state } = this;
    const skin = look.skinOf(SKIN_PARTS);
    const fills = [look.fillColor, look.fillColorSEL, look.fillColorHL, look.fillColorNA] as const;
    const borders = [look.borderColor, look.borderColorHL, look.borderColorHL, look.borderColorNA] as const;
    if (skin) skin.panel(painter, 9 * state, area);
    else drawBox(painter, area, look, fills[state], borders[state]);
    this.renderCaption(painter, this.isDepressed ? { ...area, y: 1 } : area);
  }

  protected renderCaption(painter: Painter, area: Rect): void {
    drawLabel(painter, area, this.look, this.text, this.ink);
  }
}
