import { mClamp } from '../console/library/math.js';
import type { ByteColor, Int, Vec2 } from '../console/runtime/script-types.js';
import { SimObject } from '../console/sim/sim-object.js';
import type { Font } from './game-window.js';

/** Where text stands in its control. @script */
export enum GuiAlignment {
  Left = 'left',
  Center = 'center',
  Right = 'right',
}

/** The look that controls share. Colours have channels from 0 to 255. @script */
export class GuiControlProfile extends SimObject {
  /** Whether the control is filled with `fillColor`. @script */
  opaque: boolean = false;

  /** The background. @script */
  fillColor: ByteColor = [240, 240, 240, 255];

  /** The background under the mouse. @script */
  fillColorHL: ByteColor = [255, 255, 255, 255];

  /** Whether a line is drawn around the control; 0 for none. @script */
  border: Int = 0;

  /** The width of that line. @script */
  borderThickness: Int = 1;

  /** The colour of that line. @script */
  borderColor: ByteColor = [100, 100, 100, 255];

  /**
   * "Inter", "Inter Bold" and "JetBrains Mono" come with the engine. Any other must be on the player's machine.
   * @script
   */
  fontType: string = 'Inter';

  /** The height of a line of text. @script */
  fontSize: Int = 18;

  /**
   * The colours of `\c0` to `\c9`. The first four are those of plain, highlighted, inactive and selected text.
   * @script
   */
  fontColors: ByteColor[] = Array.from({ length: 10 }, () => [0, 0, 0, 255]);

  /** Where text stands. @script */
  justify: GuiAlignment = GuiAlignment.Left;

  /** How far text is from the control's edge. @script */
  textOffset: Vec2 = [0, 0];

  /** Whether the mouse stops at the control, and does not reach what is behind it. @script */
  modal: boolean = true;

  /** The colour of plain text: `fontColors[0]`. @script transient */
  get fontColor(): ByteColor {
    return this.colorOf(0);
  }

  set fontColor(color: ByteColor) {
    this.fontColors[0] = color;
  }

  /** The colour of highlighted text, and of warnings in a console: `fontColors[1]`. @script transient */
  get fontColorHL(): ByteColor {
    return this.colorOf(1);
  }

  set fontColorHL(color: ByteColor) {
    this.fontColors[1] = color;
  }

  /** The colour of inactive text, and of errors in a console: `fontColors[2]`. @script transient */
  get fontColorNA(): ByteColor {
    return this.colorOf(2);
  }

  set fontColorNA(color: ByteColor) {
    this.fontColors[2] = color;
  }

  get font(): Font {
    return { family: this.fontType, size: mClamp(this.fontSize, 4, 200) };
  }

  private colorOf(index: number): ByteColor {
    return this.fontColors[index] ?? [0, 0, 0, 255];
  }
}
