import { toText } from '../../../console/base/value.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { GuiControl } from '../../../gui/canvas/control.js';
import { GuiMLTextCtrl } from '../../../gui/controls/ml-text.js';
import { GuiTextCtrl } from '../../../gui/controls/text.js';
import type { Painter } from '../../../gui/drawing/painter.js';
import { inset, rect } from '../../../gui/base/geometry.js';
import { GuiControlProfile } from '../../../gui/canvas/profile.js';

const BUBBLE_WIDTH = 200;
const BUBBLE_MARGIN = 2;

/** Shows the value of a script expression, evaluated every frame. The control resizes to fit. @script */
export class GuiConsoleTextCtrl extends GuiControl {
  /** The script expression to show. @script */
  expression: string = '';

  private lines: string[] = [];

  override paint(painter: Painter): void {
    if (this.visible) this.evaluate();
    super.paint(painter);
  }

  protected override render(painter: Painter, area: Rect): void {
    const { font, fontColor, fontColors, textOffset } = this.look;
    super.render(painter, area);
    this.lines.forEach((line, row) =>
      painter.text(textOffset[0], textOffset[1] + row * font.size, line, font, fontColor, fontColors),
    );
  }

  private evaluate(): void {
    const { look, expression } = this;
    const text = expression ? toText(this.runCommand(`return ${expression};`)) : '';
    this.lines = text ? text.split('\n') : [];
    const width = this.lines.reduce((most, line) => Math.max(most, look.getStringWidth(line)), 0);
    if (text)
      this.extent = [width + 2 * look.textOffset[0], this.lines.length * look.font.size + 2 * look.textOffset[1]];
  }
}

/**
 * Shows its `text` as markup in a bubble while it is pressed. The bubble uses the profiles `GuiBubblePopupProfile` and
 * `GuiBubbleTextProfile`.
 * @script
 */
export class GuiBubbleTextCtrl extends GuiTextCtrl {
  private bubble: GuiControl | undefined = undefined;

  protected override get caption(): string {
    return '';
  }

  override onMouseDown(): boolean {
    const { console, gui } = this;
    const styled = (name: string): object => ({ profile: console.sim.findAs(GuiControlProfile, name), canSave: false });
    const bubble = console.sim.add(Object.assign(new GuiControl(console), styled('GuiBubblePopupProfile')), gui.canvas);
    const markup = console.sim.add(Object.assign(new GuiMLTextCtrl(console), styled('GuiBubbleTextProfile')), bubble);
    const [x, y] = gui.mouse.position;
    markup.bounds = rect(BUBBLE_MARGIN, BUBBLE_MARGIN, BUBBLE_WIDTH, 0);
    markup.setText(this.text);
    const { width, height } = inset(markup.bounds, -BUBBLE_MARGIN);
    bubble.bounds = rect(Math.min(x, gui.window.width - width), Math.min(y, gui.window.height - height), width, height);
    this.bubble = bubble;
    return true;
  }

  override onMouseUp(): void {
    if (this.bubble?.isRegistered) this.bubble.delete();
  }

  protected override setAwake(awake: boolean): void {
    super.setAwake(awake);
    if (!awake) this.onMouseUp();
  }
}
