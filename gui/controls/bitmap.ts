import type { FilePath } from '../../console/files/paths.js';
import type { ByteColor } from '../../console/runtime/script-types.js';
import type { Rect } from '../../gfx/device/texture.js';
import { Textures, TextureSlot } from '../../gfx/textures/textures.js';
import { GuiControl } from '../control.js';
import type { Painter } from '../painter.js';

/** A picture. @script */
export class GuiBitmapCtrl extends GuiControl {
  /** A PNG, JPEG or DDS file, whose ending may be left out; or a target such as "#monitor". @script */
  bitmap: FilePath = '';

  /** Whether it is repeated at its own size, and not stretched. @script */
  wrap: boolean = false;

  /** Multiplies its colours. @script */
  color: ByteColor = [255, 255, 255, 255];

  private readonly slot = new TextureSlot(this.console.service(Textures), 'gui');

  override onRemove(): void {
    super.onRemove();
    this.slot.set('');
  }

  /** Shows another picture. @script */
  setBitmap(filename: FilePath): void {
    this.bitmap = filename;
  }

  protected override render(painter: Painter, area: Rect): void {
    super.render(painter, area);
    const { texture } = this.slot.set(this.bitmap);
    if (!texture) return;
    const { width, height } = this.wrap ? area : texture;
    painter.picture(area, texture, { x: 0, y: 0, width, height }, this.color);
  }
}
