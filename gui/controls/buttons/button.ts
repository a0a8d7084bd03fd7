import type { Rect } from '../../../gfx/device/texture.js';
import { drawBox, drawFilledBorder, drawLabel } from '../../canvas/decorations.js';
import type { Ink, Painter } from '../../drawing/painter.js';
import { ButtonState, GuiButtonBaseCtrl } from './button-base.js';

/** A skin has a panel of nine parts for each state. */
const SKIN_PARTS = 36;

/** A button with a caption. @script */
export class GuiButtonCtrl extends GuiButtonBaseCtrl {
  protected override get ink(): Ink {
    const { look } = this;
    return this.state === ButtonState.Down && !look.isClassic && !look.skinOf(SKIN_PARTS)
      ? look.fontColorSEL
      : super.ink;
  }

  protected override render(painter: Painter, area: Rect): void {
    const { look, state } = this;
    const skin = look.skinOf(SKIN_PARTS);
    const fills = [look.fillColor, look.fillColorSEL, look.fillColorHL, look.fillColorNA] as const;
    const borders = [look.borderColor, look.borderColorHL, look.borderColorHL, look.borderColorNA] as const;
    if (skin) skin.panel(painter, 9 * state, area);
    else if (look.isClassic) this.renderClassicBox(painter, area);
    else drawBox(painter, area, look, fills[state], borders[state]);
    this.renderCaption(painter, this.isDepressed ? { ...area, x: Number(look.isClassic), y: 1 } : area);
  }

  protected renderCaption(painter: Painter, area: Rect): void {
    drawLabel(painter, area, this.look, this.text, this.ink);
  }

  private renderClassicBox(painter: Painter, area: Rect): void {
    const { look, active, isHovered } = this;
    const fill = active ? (isHovered ? look.fillColorHL : look.fillColor) : look.fillColorNA;
    const border = active ? (isHovered ? look.borderColorHL : look.borderColor) : look.borderColorNA;
    if (look.border) drawFilledBorder(painter, area, border, fill, look.borderThickness);
    else painter.fill(area, fill);
  }
}
