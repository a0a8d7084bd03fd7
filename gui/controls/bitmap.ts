import type { FilePath } from '../../console/files/paths.js';
import type { AnyValue, ByteColor, Vec2 } from '../../console/runtime/script-types.js';
import { toNumbers, toText } from '../../console/base/value.js';
import type { Rect, Texture } from '../../gfx/device/texture.js';
import { Textures, TextureSlot } from '../../gfx/textures/textures.js';
import { GuiControl } from '../canvas/control.js';
import { drawBorder } from '../canvas/decorations.js';
import type { Painter } from '../drawing/painter.js';
import { pad, type Spacing } from '../base/geometry.js';

/** A control that shows an image. @script */
export class GuiBitmapCtrl extends GuiControl {
  /** The image: a PNG, JPEG or DDS file, whose extension is optional, or a render target such as "#monitor". @script */
  bitmap: FilePath = '';
  /** Whether the image is tiled at its own size instead of stretched. @script */
  wrap: boolean = false;
  /** A tint that multiplies the image's colours. @script */
  color: ByteColor = [255, 255, 255, 255];

  private readonly slot = new TextureSlot(this.console, 'gui');
  private offset: Vec2 = [0, 0];
  private wantsOwnSize = false;

  protected get path(): string {
    return this.bitmap;
  }

  override onRemove(): void {
    super.onRemove();
    this.slot.set('');
  }

  /** Sets the image. With `resize`, the control takes the image's size once it has loaded. @script */
  setBitmap(filename: FilePath, resize: boolean = false): void {
    this.bitmap = filename;
    this.wantsOwnSize = resize;
    this.layOut();
  }

  /** Shows a named render target, such as "monitor" for "#monitor". @script */
  setNamedTexture(name: string): void {
    this.bitmap = `#${name.replace(/^#/, '')}`;
  }

  override getValue(): AnyValue {
    return this.offset;
  }

  /** Sets the pixel offset of a tiled image. Takes "x y" or two numbers. @script */
  override setValue(offset: AnyValue, y?: number): void {
    const [x = 0, down = 0] = toNumbers(offset);
    this.offset = [x, y ?? down];
  }

  protected override arrange(): void {
    const texture = this.wantsOwnSize ? this.slot.set(this.path).texture : undefined;
    if (texture) {
      this.extent = [texture.width, texture.height];
      this.wantsOwnSize = false;
    }
  }

  protected override render(painter: Painter, area: Rect): void {
    const { texture } = this.slot.set(this.path);
    const { look } = this;
    if (look.isClassic) return this.renderClassic(painter, area, texture);
    if (look.opaque) painter.fill(area, look.fillColor, look.cornerRadius);
    if (texture) this.renderPicture(painter, area, texture);
    drawBorder(painter, area, look);
  }

  protected renderPicture(painter: Painter, area: Rect, texture: Texture): void {
    if (this.wrap) painter.tiles(area, texture, this.offset, this.color);
    else painter.picture(area, texture, this.color);
  }

  /** Torque draws no background, and draws an outline if the image is missing. */
  protected renderClassic(painter: Painter, area: Rect, texture: Texture | undefined): void {
    const isMissing = !this.path || texture === this.console.service(Textures).unavailable.texture;
    if (texture && !isMissing) this.renderPicture(painter, area, texture);
    if (isMissing || this.look.border) painter.outline(area, 1, this.look.borderColor);
  }
}

/** A control that shows a background image. @script */
export class GuiChunkedBitmapCtrl extends GuiBitmapCtrl {
  /** Whether the image's path comes from the control's `variable`. @script */
  useVariable: boolean = false;

  private pathFromVariable = '';

  /** Another name for `wrap`. @script transient */
  get tile(): boolean {
    return this.wrap;
  }

  set tile(tile: boolean) {
    this.wrap = tile;
  }

  protected override get path(): string {
    return this.useVariable ? this.pathFromVariable : this.bitmap;
  }

  protected override renderClassic(painter: Painter, area: Rect, texture: Texture | undefined): void {
    if (texture) this.renderPicture(painter, area, texture);
  }

  protected override takeVariable(value: AnyValue): void {
    this.pathFromVariable = toText(value);
  }
}

/** Draws a frame around its children, from the eight parts of its profile's skin. @script */
export class GuiBitmapBorderCtrl extends GuiControl {
  protected override render(painter: Painter, area: Rect): void {
    if (!this.look.isClassic) super.render(painter, area);
  }

  protected override renderOver(painter: Painter, area: Rect): void {
    const { look } = this;
    const skin = look.skinOf(8);
    if (!skin) return;
    // Torque fills the inside after drawing the children.
    const rim: Spacing = [skin.sizeOf(2).height, skin.sizeOf(6).height, skin.sizeOf(3).width, skin.sizeOf(4).width];
    if (look.isClassic && look.opaque) painter.fill(pad(area, rim), look.fillColor);
    skin.frame(painter, [0, 2, 1, 3, undefined, 4, 5, 6, 7], area);
  }
}
