import type { FilePath } from '../../../console/files/paths.js';
import type { Vec2 } from '../../../console/runtime/script-types.js';
import type { Rect, Texture } from '../../../gfx/device/texture.js';
import { IMAGE_EXTENSIONS } from '../../../gfx/textures/pictures.js';
import { TextureSlot } from '../../../gfx/textures/textures.js';
import type { Painter } from '../../drawing/painter.js';
import { centered, contains, rect } from '../../base/geometry.js';
import { Modifier, SHORTCUT, type Pointer } from '../../input/events.js';
import { GuiButtonCtrl } from './button.js';

/** The file name suffixes to try for each button state, in order. */
const SUFFIXES = [
  ['_n', ''],
  ['_d', '_h', '_n', ''],
  ['_h', '_n', ''],
  ['_i', '_n', ''],
] as const;

/** How a button's image is fitted to the button. @script */
export enum GuiBitmapMode {
  Stretched = 'Stretched',
  Centered = 'Centered',
}

/** A button that is drawn as an image. @script */
export class GuiBitmapButtonCtrl extends GuiButtonCtrl {
  /**
   * The base path of the images. The suffixes "_n", "_h", "_d" and "_i" mean normal, hovered, down and inactive.
   * @script
   */
  bitmap: FilePath = '';
  /** Whether the image is stretched or centred. @script */
  bitmapMode: GuiBitmapMode = GuiBitmapMode.Stretched;
  /** Whether the button resizes to fit the image. @script */
  autoFitExtents: boolean = false;
  /** Whether there is a suffixed image for each state. Otherwise `bitmap` is the only image. @script */
  useStates: boolean = true;
  /** Whether a click calls `onDefaultClick`, `onCtrlClick`, `onAltClick` or `onShiftClick`. @script */
  useModifiers: boolean = false;
  /** Whether the mouse passes through the transparent parts of the image. @script */
  masked: boolean = false;

  private readonly slots = SUFFIXES.map(() => new TextureSlot(this.console, 'gui'));
  private loadedFor = '';
  private mask: { readonly texture: Texture; readonly texels: ArrayLike<number> } | undefined = undefined;

  /** With `useModifiers`: called on a click with no modifier key. @script */
  declare readonly onDefaultClickCallback: () => void;
  /** With `useModifiers`: called on a click with Ctrl held. @script */
  declare readonly onCtrlClickCallback: () => void;
  /** With `useModifiers`: called on a click with Alt held. @script */
  declare readonly onAltClickCallback: () => void;
  /** With `useModifiers`: called on a click with Shift held. @script */
  declare readonly onShiftClickCallback: () => void;

  protected get texture(): Texture | undefined {
    const { bitmap, slots, useStates } = this;
    const exists = (path: string): boolean =>
      this.console.files.findWithExtension(path, IMAGE_EXTENSIONS) !== undefined;
    if (this.loadedFor !== `${bitmap}|${String(useStates)}`) {
      const paths = SUFFIXES.map((suffixes) =>
        bitmap && useStates ? suffixes.map((suffix) => bitmap + suffix).find(exists) : undefined,
      );
      slots.forEach((slot, state) => slot.set(paths[state] ?? bitmap).load());
      this.loadedFor = `${bitmap}|${String(useStates)}`;
    }
    return slots[this.state]?.texture ?? slots[0]?.texture;
  }

  override onRemove(): void {
    super.onRemove();
    for (const slot of this.slots) slot.set('');
  }

  /** Sets the base path of the button's images. @script */
  setBitmap(path: FilePath): void {
    this.bitmap = path;
  }

  override hasHoleAt([x, y]: Readonly<Vec2>): boolean {
    const texture = this.masked ? this.slots[0]?.texture : undefined;
    if (!texture) return false;
    const { width, height } = texture;
    if (this.mask?.texture !== texture)
      this.mask = { texture, texels: this.gui.painter.screen.device.readPixels(texture, rect(0, 0, width, height)) };
    const place = this.placeOf(texture);
    const column = Math.floor(((x - place.x) * width) / place.width);
    const row = Math.floor(((y - place.y) * height) / place.height);
    return !contains(place, [x, y]) || this.mask.texels[4 * (row * width + column) + 3] === 0;
  }

  override onMouseUp(pointer: Pointer): void {
    const { isInside, button, modifiers } = pointer;
    if (this.useModifiers && isInside && button === 0) {
      if (modifiers & SHORTCUT) this.onCtrlClickCallback();
      else if (modifiers & Modifier.Alt) this.onAltClickCallback();
      else if (modifiers & Modifier.Shift) this.onShiftClickCallback();
      else this.onDefaultClickCallback();
    }
    super.onMouseUp(pointer);
  }

  protected override arrange(): void {
    const texture = this.autoFitExtents ? this.texture : undefined;
    if (texture) this.extent = [texture.width, texture.height];
  }

  protected override render(painter: Painter, area: Rect): void {
    const { texture } = this;
    if (!this.bitmap) super.render(painter, area);
    if (texture) painter.picture(this.placeOf(texture), texture);
  }

  private placeOf({ width, height }: Texture): Rect {
    return this.bitmapMode === GuiBitmapMode.Centered ? centered(this.area, width, height) : this.area;
  }
}
