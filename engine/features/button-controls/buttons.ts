import type { FilePath } from '../../../console/files/paths.js';
import type { Color } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { TextureSlot } from '../../../gfx/textures/textures.js';
import { GuiBitmapButtonCtrl } from '../../../gui/controls/buttons/bitmap-button.js';
import { GuiButtonCtrl } from '../../../gui/controls/buttons/button.js';
import { GuiButtonBaseCtrl, GuiButtonType } from '../../../gui/controls/buttons/button-base.js';
import { drawLabel } from '../../../gui/canvas/decorations.js';
import { toInk, type Painter } from '../../../gui/drawing/painter.js';
import { inset } from '../../../gui/base/geometry.js';

/** An image button with a caption on top. @script */
export class GuiBitmapButtonTextCtrl extends GuiBitmapButtonCtrl {
  protected override render(painter: Painter, area: Rect): void {
    const { look } = this;
    const [x, y] = look.textOffset;
    const sunk = Number(this.isDepressed);
    super.render(painter, area);
    if (this.bitmap) drawLabel(painter, { ...area, x: x + sunk, y: y + sunk }, look, this.text, look.fontColor);
  }
}

/** A button that stays down until it is clicked again. @script */
export class GuiToggleButtonCtrl extends GuiButtonCtrl {
  override buttonType = GuiButtonType.Toggle;
}

/** A button drawn only as an outline: `fontColorHL` under the mouse, and `fontColorSEL` while it is down. @script */
export class GuiBorderButtonCtrl extends GuiButtonBaseCtrl {
  protected override render(painter: Painter, area: Rect): void {
    const { look } = this;
    if (look.border > 0) painter.outline(area, look.borderThickness, look.borderColor);
    if (this.active && (this.isOn || this.isDepressed)) painter.outline(area, look.borderThickness, look.fontColorSEL);
    if (this.isHovered) painter.outline(area, look.borderThickness, look.fontColorHL);
  }
}

/** A button that shows a colour swatch. @script */
export class GuiSwatchButtonCtrl extends GuiButtonBaseCtrl {
  /** The swatch's colour. @script */
  color: Color = [1, 1, 1, 1];
  /** An image, such as a checkerboard, that shows through a translucent colour. @script */
  gridBitmap: FilePath = '';

  private readonly grid = new TextureSlot(this.console, 'gui');

  override onRemove(): void {
    super.onRemove();
    this.grid.set('');
  }

  /** Sets the swatch's colour. @script */
  setColor(color: Color): void {
    this.color = color;
  }

  protected override render(painter: Painter, area: Rect): void {
    const { look, isHovered } = this;
    const patch = inset(area, Number(!isHovered));
    const { texture } = this.grid.set(this.gridBitmap);
    if (texture) painter.picture(patch, texture);
    painter.fill(patch, toInk(this.color));
    painter.outline(patch, 1, this.active ? (isHovered ? look.borderColorHL : look.borderColor) : look.borderColorNA);
  }
}

/** An icon button, with a background image while it is hovered or down. @script */
export class GuiToolboxButtonCtrl extends GuiButtonCtrl {
  /** The path of the icon. @script */
  normalBitmap: FilePath = '';
  /** The background image while the button is down. @script */
  loweredBitmap: FilePath = '';
  /** The background image while the mouse is over the button. @script */
  hoverBitmap: FilePath = '';

  private readonly slots = [0, 1, 2].map(() => new TextureSlot(this.console, 'gui'));

  override onRemove(): void {
    super.onRemove();
    for (const slot of this.slots) slot.set('');
  }

  /** Sets the icon. @script */
  setNormalBitmap(path: FilePath): void {
    this.normalBitmap = path;
  }

  /** Sets the background image for when the button is down. @script */
  setLoweredBitmap(path: FilePath): void {
    this.loweredBitmap = path;
  }

  /** Sets the background image for when the mouse is over the button. @script */
  setHoverBitmap(path: FilePath): void {
    this.hoverBitmap = path;
  }

  protected override render(painter: Painter, area: Rect): void {
    const paths = [this.normalBitmap, this.loweredBitmap, this.hoverBitmap];
    const [icon, lowered, hovered] = this.slots.map((slot, index) => slot.set(paths[index] ?? '').texture);
    const backdrop = this.active && (this.isOn || this.isDepressed) ? lowered : this.isHovered ? hovered : undefined;
    if (backdrop) painter.picture(area, backdrop);
    if (icon) painter.picture(area, icon);
    if (!this.normalBitmap) this.renderCaption(painter, area);
  }
}
