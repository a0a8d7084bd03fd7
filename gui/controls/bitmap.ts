import { AssetSlot } from '../../console/files/asset-cache.js';
import type { FilePath } from '../../console/files/paths.js';
import type { ByteColor } from '../../console/runtime/script-types.js';
import type { Rect, Texture } from '../../gfx/device.js';
import { Graphics } from '../../gfx/graphics.js';
import { GuiControl } from '../control.js';
import type { Painter } from '../painter.js';

/** A picture. @script */
export class GuiBitmapCtrl extends GuiControl {
  /** A PNG or JPEG file; the ending may be left out. @script */
  bitmap: FilePath = '';

  /** Whether it is repeated at its own size, and not stretched. @script */
  wrap: boolean = false;

  /** Multiplies its colours. @script */
  color: ByteColor = [255, 255, 255, 255];

  private readonly slot = new AssetSlot<Texture>();

  override onRemove(): void {
    super.onRemove();
    this.slot.clear();
  }

  /** Shows another picture. @script */
  setBitmap(filename: FilePath): void {
    this.bitmap = filename;
  }

  protected override render(painter: Painter, area: Rect): void {
    super.render(painter, area);
    const texture = this.console.service(Graphics).textureOf(this.slot, this.bitmap);
    if (!texture) return;
    const { width, height } = this.wrap ? area : texture;
    painter.picture(area, texture, { x: 0, y: 0, width, height }, this.color);
  }
}
