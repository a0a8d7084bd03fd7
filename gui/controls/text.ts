import type { AnyValue, Int } from '../../console/runtime/script-types.js';
import { toText } from '../../console/base/value.js';
import type { Rect } from '../../gfx/device/texture.js';
import { drawBorder, drawLabel } from '../canvas/decorations.js';
import type { Painter } from '../drawing/painter.js';
import { inset } from '../base/geometry.js';
import { translate } from './translation.js';
import { GuiContainer } from './containers/container.js';

/** Added to the font's height when the control sizes itself. */
const LEADING = 4;

/** A label with one line of text. @script */
export class GuiTextCtrl extends GuiContainer {
  /**
   * The name of a variable that holds the text's id in a `LangTable`. It is looked up when the control wakes.
   * @script
   */
  textID: string = '';
  /** In a text box, how many characters can be typed. @script */
  maxLength: Int = 1024;

  private content = '';

  /** The text to show. It is never parsed as markup, but the colour codes `\c0` to `\c9` work. @script */
  get text(): string {
    return this.getText();
  }

  set text(text: string) {
    this.setText(text);
  }

  protected get caption(): string {
    return this.text;
  }

  protected get sizesToText(): boolean {
    return true;
  }

  /** The control's text. @script */
  getText(): string {
    return this.content;
  }

  /** Sets the control's text. @script */
  setText(text: string): void {
    this.content = text;
    if (this.isAwake()) this.writeVariable();
    this.layOut();
  }

  /** Sets `textID`, and looks up the text. @script */
  setTextID(textID: string): void {
    this.textID = textID;
    const text = translate(this, textID);
    if (text !== undefined) this.setText(text);
  }

  override getValue(): AnyValue {
    return this.text;
  }

  override setValue(value: AnyValue): void {
    this.text = toText(value);
  }

  protected override setAwake(awake: boolean): void {
    if (awake && !this.isAwake()) this.setTextID(this.textID);
    super.setAwake(awake);
  }

  protected override arrange(): void {
    const { autoSizeWidth, autoSizeHeight, font, textOffset } = this.look;
    const { width, height } = this.bounds;
    const margin = this.look.isClassic ? 0 : 2 * textOffset[0];
    if ((autoSizeWidth || autoSizeHeight) && this.sizesToText) {
      const wide = autoSizeWidth && !this.textInput ? Math.ceil(font.measure(this.caption)) + margin : width;
      this.extent = [wide, autoSizeHeight ? font.size + LEADING : height];
    }
    super.arrange();
  }

  protected override render(painter: Painter, area: Rect): void {
    const { look } = this;
    if (look.isClassic) {
      drawBorder(painter, area, look);
      return drawLabel(painter, area, look, this.caption, look.fontColor);
    }
    super.render(painter, area);
    const ink = this.active ? look.fontColor : look.fontColorNA;
    drawLabel(painter, inset(area, look.textOffset[0], 0), look, this.caption, ink);
  }
}
