import type { FilePath } from '../../../console/files/paths.js';
import type { Int, Vec2 } from '../../../console/runtime/script-types.js';
import type { Rect, Size } from '../../../gfx/device/texture.js';
import { TextureSlot } from '../../../gfx/textures/textures.js';
import { faded, WHITE, type Painter } from '../../drawing/painter.js';
import { centered, inset, pad } from '../../base/geometry.js';
import { GuiButtonCtrl } from './button.js';

/** The position of a button's icon. @script */
export enum GuiIconButtonIconLocation {
  None = 'None',
  Left = 'Left',
  Right = 'Right',
  Center = 'Center',
}

/** The position of a button's caption. `Right` puts it to the right of a left-aligned icon. @script */
export enum GuiIconButtonTextLocation {
  None = 'None',
  Bottom = 'Bottom',
  Right = 'Right',
  Top = 'Top',
  Left = 'Left',
  Center = 'Center',
}

/** A button with an icon and a caption. @script */
export class GuiIconButtonCtrl extends GuiButtonCtrl {
  /** The path of the icon's image. @script */
  iconBitmap: FilePath = '';
  /** The position of the icon. @script */
  iconLocation: GuiIconButtonIconLocation = GuiIconButtonIconLocation.Left;
  /** Whether the icon is stretched over the button. @script */
  sizeIconToButton: boolean = false;
  /** Whether a stretched icon stays square. @script */
  makeIconSquare: boolean = false;
  /** The margin around the icon. @script */
  buttonMargin: Vec2 = [4, 4];
  /** The position of the caption. @script */
  textLocation: GuiIconButtonTextLocation = GuiIconButtonTextLocation.Center;
  /** The margin on each side of the caption. @script */
  textMargin: Int = 4;
  /** Whether the button's width fits its icon and caption. @script */
  autoSize: boolean = false;

  private readonly slot = new TextureSlot(this.console, 'gui');

  private get iconSize(): Size {
    const { texture } = this.slot.set(this.iconBitmap);
    const room = inset(this.area, ...this.buttonMargin);
    const side = Math.min(room.width, room.height);
    if (!texture || this.iconLocation === GuiIconButtonIconLocation.None) return { width: 0, height: 0 };
    return this.sizeIconToButton
      ? this.makeIconSquare || this.autoSize
        ? { width: side, height: side }
        : room
      : texture;
  }

  override onRemove(): void {
    super.onRemove();
    this.slot.set('');
  }

  /** Sets the icon's image. @script */
  setBitmap(path: FilePath): void {
    this.iconBitmap = path;
  }

  protected override arrange(): void {
    if (!this.autoSize) return;
    const caption =
      this.textLocation === GuiIconButtonTextLocation.None
        ? 0
        : this.look.getStringWidth(this.text) + 2 * this.textMargin;
    this.extent = [this.iconSize.width + caption + 2 * this.buttonMargin[0], this.bounds.height];
  }

  protected override renderCaption(painter: Painter, area: Rect): void {
    const { iconSize, textLocation, textMargin, look } = this;
    const room = inset(area, ...this.buttonMargin);
    const share = { None: 0, Left: 0, Center: 0.5, Right: 1 }[this.iconLocation];
    const icon = {
      ...centered(room, iconSize.width, iconSize.height),
      x: room.x + Math.floor((room.width - iconSize.width) * share),
    };
    if (this.slot.texture) painter.picture(icon, this.slot.texture, faded(WHITE, this.active ? 1 : 0.4));
    if (textLocation === GuiIconButtonTextLocation.None) return;

    const beside = pad(room, [0, 0, share === 0 ? iconSize.width : 0, share === 1 ? iconSize.width : 0]);
    const { x, y } = centered(beside, look.font.measure(this.text), look.font.size);
    const [left, top] = {
      Center: [x, y],
      Left: [area.x + textMargin, y],
      Right: [beside.x + textMargin, y],
      Top: [x, room.y],
      Bottom: [x, room.y + room.height - look.font.size],
    }[textLocation] as Vec2;
    painter.text(left, top, this.text, look.font, this.ink, look.fontColors);
  }
}
