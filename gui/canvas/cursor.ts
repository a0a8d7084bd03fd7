import type { FilePath } from '../../console/files/paths.js';
import type { Vec2 } from '../../console/runtime/script-types.js';
import { SimObject } from '../../console/sim/sim-object.js';
import { TextureSlot } from '../../gfx/textures/textures.js';
import type { Painter } from '../drawing/painter.js';
import { rect } from '../base/geometry.js';

/** A custom mouse cursor. `GuiCanvas.setCursor` shows it instead of the system cursor. @script */
export class GuiCursor extends SimObject {
  /** The path of the cursor's image. @script */
  bitmapName: FilePath = '';
  /** The pixel of the image that is at the mouse position. @script */
  hotSpot: Vec2 = [0, 0];
  /** An extra offset to `hotSpot`, as a fraction of the image's size. @script */
  renderOffset: Vec2 = [0, 0];

  private readonly slot = new TextureSlot(this.console, 'gui');

  override onRemove(): void {
    this.slot.set('');
  }

  /** Returns false if the image has not loaded. */
  paint(painter: Painter, [x, y]: Readonly<Vec2>): boolean {
    const { hotSpot, renderOffset } = this;
    const { texture } = this.slot.set(this.bitmapName);
    if (!texture) return false;
    const { width, height } = texture;
    const left = x - hotSpot[0] - renderOffset[0] * width;
    const top = y - hotSpot[1] - renderOffset[1] * height;
    painter.picture(rect(left, top, width, height), texture);
    return true;
  }
}
