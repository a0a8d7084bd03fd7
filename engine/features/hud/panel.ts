import type { Color } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { GuiControl } from '../../../gui/canvas/control.js';
import { toInk, type Ink, type Painter } from '../../../gui/drawing/painter.js';

/** What the gauges of a HUD share: a background, and a frame. @script */
export abstract class GuiHudPanel extends GuiControl {
  /** Whether it has a background. @script */
  showFill: boolean = true;

  /** The colour of that. @script */
  fillColor: Color = [0, 0, 0, 0.5];

  /** Whether it has a frame. @script */
  showFrame: boolean = true;

  /** The colour of that. @script */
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
