import type { Rect } from '../../../gfx/device/texture.js';
import { drawLabel, drawMark } from '../../canvas/decorations.js';
import type { Painter } from '../../drawing/painter.js';
import { centered, inset, pad } from '../../base/geometry.js';
import { ButtonState, GuiButtonBaseCtrl, GuiButtonType } from './button-base.js';

/** The skin's parts are off and on, then both pressed, then optionally both inactive. */
const SKIN_PARTS = 4;
const INACTIVE = 4;
const PLAIN_SIZE = 16;

/** A check box with a caption. @script */
export class GuiCheckBoxCtrl extends GuiButtonBaseCtrl {
  override buttonType = GuiButtonType.Toggle;

  protected override render(painter: Painter, area: Rect): void {
    const { look, isOn } = this;
    const skin = look.skinOf(SKIN_PARTS);
    const size = skin?.sizeOf(0).width ?? PLAIN_SIZE;
    const inactive = (skin?.parts.length ?? 0) > INACTIVE + 1 ? INACTIVE : 2;
    if (skin)
      skin.place(painter, (this.active ? 2 * Number(this.isDepressed) : inactive) + Number(isOn), {
        ...area,
        width: size,
      });
    else this.renderBox(painter, centered({ ...area, width: size }, size, size));
    drawLabel(painter, pad(area, [0, 0, size + (look.isClassic ? 2 : skin ? 3 : 8), 0]), look, this.text, this.ink);
  }

  private renderBox(painter: Painter, box: Rect): void {
    const { look, isOn, state } = this;
    const isRound = this.buttonType === GuiButtonType.Radio;
    const radius = isRound ? box.width : Math.min(look.cornerRadius, 4);
    painter.fill(
      box,
      state === ButtonState.Inactive ? look.fillColorNA : isOn ? look.fillColorSEL : look.fillColor,
      radius,
    );
    painter.outline(box, 1, this.isHovered || this.isFirstResponder() ? look.borderColorHL : look.borderColor, radius);
    const ink = this.active ? look.fontColorSEL : look.fontColorNA;
    if (isOn && isRound) painter.fill(inset(box, 5), ink, radius);
    else if (isOn) drawMark(painter, 'check', box, 4.5, ink);
  }
}

/** A radio button. Turning it on turns off the others in its group. @script */
export class GuiRadioCtrl extends GuiCheckBoxCtrl {
  override buttonType = GuiButtonType.Radio;
}
