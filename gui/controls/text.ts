import type { Rect } from '../../gfx/device/texture.js';
import { GuiControl } from '../control.js';
import type { Painter } from '../painter.js';

/** One line of text. @script */
export class GuiTextCtrl extends GuiControl {
  /** What it shows. It is never read as markup; only the codes `\c0` to `\c9` have a meaning. @script */
  text: string = '';

  /** Its text. @script getText getValue */
  getText(): string {
    return this.text;
  }

  /** Replaces its text. @script setText setValue */
  setText(text: string): void {
    this.setField('text', text);
  }

  protected override render(painter: Painter, area: Rect): void {
    super.render(painter, area);
    this.renderContents(painter, area);
  }

  protected renderContents(painter: Painter, area: Rect): void {
    this.renderText(painter, area, this.text);
  }
}

/** A button with a caption. A click runs its `command`. @script */
export class GuiButtonCtrl extends GuiTextCtrl {
  /** It has been clicked. @script */
  declare readonly onClickCallback: () => void;

  /** Does what a click does. @script */
  performClick(): void {
    this.onClickCallback();
    this.runCommand(this.command);
  }

  override onMouseButton(isDown: boolean, isInside: boolean): boolean {
    if (!isDown && isInside) this.performClick();
    return true;
  }

  protected override renderContents(painter: Painter, area: Rect): void {
    if (this.active && this.gui.hovered === this) painter.fill(area, this.look.fillColorHL);
    super.renderContents(painter, area);
  }
}
