import type { FilePath } from '../../console/files/paths.js';
import type { AnyValue, ByteColor, Vec2 } from '../../console/runtime/script-types.js';
import { toNumbers, toText } from '../../console/base/value.js';
import type { Rect, Texture } from '../../gfx/device/texture.js';
import { Textures, TextureSlot } from '../../gfx/textures/textures.js';
import { GuiControl } from '../canvas/control.js';
import { drawBorder } from '../canvas/decorations.js';
import type { Painter } from '../drawing/painter.js';
import { pad, type Spacing } from '../base/geometry.js';

/** A picture. @script */
export class GuiBitmapCtrl extends GuiControl {
  /** A PNG, JPEG or DDS file, whose ending may be left out; or a target such as "#monitor". @script */
  bitmap: FilePath = '';
  /** Whether it is repeated at its own size, and not stretched. @script */
  wrap: boolean = false;
  /** Multiplies its colours. @script */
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

  /** Shows another picture. With `resize`, it takes that picture's size once it has loaded. @script */
  setBitmap(filename: FilePath, resize: boolean = false): void {
    this.bitmap = filename;
    this.wantsOwnSize = resize;
    this.layOut();
  }

  /** Shows a target, such as "monitor" for "#monitor". @script */
  setNamedTexture(name: string): void {
    this.bitmap = `#${name.replace(/^#/, '')}`;
  }

  override getValue(): AnyValue {
    return this.offset;
  }

  /** Sets the pixel, "x y" or two numbers, from which a picture that wraps starts. @script */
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

  /** Torque has no background, and draws an outline where there is no picture. */
  protected renderClassic(painter: Painter, area: Rect, texture: Texture | undefined): void {
    const isMissing = !this.path || texture === this.console.service(Textures).unavailable.texture;
    if (texture && !isMissing) this.renderPicture(painter, area, texture);
    if (isMissing || this.look.border) painter.outline(area, 1, this.look.borderColor);
  }
}

/** A picture for a background. @script */
export class GuiChunkedBitmapCtrl extends GuiBitmapCtrl {
  /** Whether its `variable` names the picture. @script */
  useVariable: boolean = false;

  private pathFromVariable = '';

  /** Its `wrap`. @script transient */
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

/** A frame around its members, from the eight parts of its profile's skin. @script */
export class GuiBitmapBorderCtrl extends GuiControl {
  protected override render(painter: Painter, area: Rect): void {
    if (!this.look.isClassic) super.render(painter, area);
  }

  protected override renderOver(painter: Painter, area: Rect): void {
    const { look } = this;
    const skin = look.skinOf(8);
    if (!skin) return;
    // Torque fills it after its members have been drawn.
    const rim: Spacing = [skin.sizeOf(2).height, skin.sizeOf(6).height, skin.sizeOf(3).width, skin.sizeOf(4).width];
    if (look.isClassic && look.opaque) painter.fill(pad(area, rim), look.fillColor);
    skin.frame(painter, [0, 2, 1, 3, undefined, 4, 5, 6, 7], area);
  }
}
