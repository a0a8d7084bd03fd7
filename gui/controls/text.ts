import type { AnyValue } from '../../console/runtime/script-types.js';
import { toText } from '../../console/runtime/value.js';
import type { Rect } from '../../gfx/device/texture.js';
import { drawLabel } from '../drawing/decorations.js';
import type { Painter } from '../drawing/painter.js';
import { inset } from '../geometry.js';
import { GuiContainer } from './containers/container.js';

/** What an automatic height has beyond that of the font. */
const LEADING = 4;

/** One line of text. @script */
export class GuiTextCtrl extends GuiContainer {
  private content = '';

  /** What it shows. It is never read as markup; only the codes `\c0` to `\c9` have a meaning. @script */
  get text(): string {
    return this.getText();
  }

  set text(text: string) {
    this.setText(text);
  }

  protected get caption(): string {
    return this.text;
  }

  /** Its text. @script */
  getText(): string {
    return this.content;
  }

  /** Replaces its text. @script */
  setText(text: string): void {
    this.content = text;
    if (this.isAwake()) this.writeVariable();
    this.layOut();
  }

  override getValue(): AnyValue {
    return this.text;
  }

  override setValue(value: AnyValue): void {
    this.text = toText(value);
  }

  protected override arrange(): void {
    const { autoSizeWidth, autoSizeHeight, font, textOffset } = this.look;
    const { width, height } = this.bounds;
    if (autoSizeWidth || autoSizeHeight) {
      const wide = autoSizeWidth && !this.textInput ? Math.ceil(font.measure(this.caption)) + 2 * textOffset[0] : width;
      this.extent = [wide, autoSizeHeight ? font.size + LEADING : height];
    }
    super.arrange();
  }

  protected override render(painter: Painter, area: Rect): void {
    const { look } = this;
    super.render(painter, area);
    const ink = this.active ? look.fontColor : look.fontColorNA;
    drawLabel(painter, inset(area, look.textOffset[0], 0), look, this.caption, ink);
  }
}
