import type { FilePath } from '../../../console/files/paths.js';
import { mSaturate } from '../../../console/library/math.js';
import type { AnyValue } from '../../../console/runtime/script-types.js';
import { toNumber } from '../../../console/base/value.js';
import type { Rect, Texture } from '../../../gfx/device/texture.js';
import { GuiBitmapCtrl } from '../../../gui/controls/bitmap.js';
import { GuiTextCtrl } from '../../../gui/controls/text.js';
import type { Painter } from '../../../gui/drawing/painter.js';
import { SkinSlot } from '../../../gui/drawing/skin.js';
import { rect } from '../../../gui/base/geometry.js';

/** A gauge that shows only part of an image. @script */
export class GuiBitmapBarCtrl extends GuiBitmapCtrl {
  /** How much of the image is shown, from 0 to 100. @script */
  percent: number = 100;
  /** Whether the gauge fills from the top instead of from the left. @script */
  vertical: boolean = false;
  /** Whether the gauge fills from the opposite end. @script */
  flipClip: boolean = false;

  protected override renderPicture(painter: Painter, area: Rect, texture: Texture): void {
    const [start, length] = this.vertical ? (['y', 'height'] as const) : (['x', 'width'] as const);
    const shown = area[length] * mSaturate(this.percent / 100);
    const part = { ...area, [start]: this.flipClip ? area[length] - shown : 0, [length]: shown };
    painter.clipped(part, () => super.renderPicture(painter, area, texture));
  }
}

/**
 * A progress bar with text on top. Its value is from 0 to 1. Its skin has one part, or a left cap, a middle and a right
 * cap.
 * @script
 */
export class GuiProgressBitmapCtrl extends GuiTextCtrl {
  /** A skin that overrides the profile's. @script */
  bitmap: FilePath = '';

  private progress = 0;
  private readonly ownSkin = new SkinSlot(this.console);

  override onRemove(): void {
    super.onRemove();
    this.ownSkin.of('');
  }

  /** Sets the bar's skin. @script */
  setBitmap(filename: FilePath): void {
    this.bitmap = filename;
  }

  override getValue(): AnyValue {
    return this.progress;
  }

  override setValue(progress: AnyValue): void {
    this.progress = mSaturate(toNumber(progress)) || 0;
    this.writeVariable();
  }

  protected override render(painter: Painter, area: Rect): void {
    const skin = this.ownSkin.of(this.bitmap) ?? this.look.skinOf(1);
    const width = Math.floor(area.width * this.progress);
    const cap = Math.min(area.width, area.height);
    const middle = Math.max(width - 2 * cap, 0);
    if (skin && skin.parts.length >= 3) {
      skin.stretch(painter, 0, rect(0, 0, cap, cap));
      skin.stretch(painter, 1, rect(cap, 0, middle, area.height));
      if (width > cap) skin.stretch(painter, 2, rect(cap + middle, 0, cap, cap));
    } else skin?.stretch(painter, 0, { ...area, width });
    super.render(painter, area);
  }
}
