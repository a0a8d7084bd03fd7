import type { Color } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { GuiControl } from '../../../gui/canvas/control.js';
import { toInk, type Ink, type Painter } from '../../../gui/drawing/painter.js';

/** The base class of HUD gauges, with a background and a frame. @script */
export abstract class GuiHudPanel extends GuiControl {
  /** Whether the background is drawn. @script */
  showFill: boolean = true;

  /** The colour of the background. @script */
  fillColor: Color = [0, 0, 0, 0.5];

  /** Whether the frame is drawn. @script */
  showFrame: boolean = true;

  /** The colour of the frame. @script */
  frameColor: Color = [0, 1, 0, 1];

  protected drawPanel(painter: Painter, area: Rect, drawContent: () => void): void {
    if (this.showFill) painter.fill(area, toInk(this.fillColor));
    drawContent();
    if (this.showFrame) painter.outline(area, 1, toInk(this.frameColor));
  }

  protected drawCentred(painter: Painter, { width, height }: Rect, text: string, ink: Ink): void {
    const { font } = this.look;
    painter.text((width - font.measure(text)) / 2, (height - font.size) / 2, text, font, ink);
  }
}
