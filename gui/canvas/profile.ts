import type { FilePath } from '../../console/files/paths.js';
import {
  objectType,
  optionalType,
  repeated,
  type ByteColor,
  type Int,
  type ScriptType,
  type Vec2,
} from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { toText } from '../../console/base/value.js';
import type { ScriptConsole } from '../../console/script-console.js';
import type { ClassInfo, Field } from '../../console/sim/classes.js';
import { SimObject, type Assignment } from '../../console/sim/sim-object.js';
import type { SimGroup } from '../../console/sim/sim-set.js';
import type { SFXTrack } from '../../sfx/sources/tracks.js';
import { GuiContext } from './context.js';
import { SkinSlot, type Skin } from '../drawing/skin.js';
import type { Font } from '../text/font.js';

const DEFAULT_PROFILE = 'GuiDefaultProfile';
const MIN_LABEL_SCALE = 0.85;
/** Torque's default for a colour that no profile sets. */
const UNSET: ByteColor = [255, 0, 255, 255];

/** The alignment of text in a control. @script */
export enum GuiAlignment {
  Left = 'left',
  Center = 'center',
  Right = 'right',
  Top = 'top',
  Bottom = 'bottom',
}

/**
 * A style that controls share: colours, font, border and skin. Colour channels run from 0 to 255. A new profile starts
 * as a copy of `GuiDefaultProfile`.
 * @script
 */
export class GuiControlProfile extends SimObject {
  /** Whether the Tab key stops at the control. @script */
  tab: boolean = false;
  /** Whether a click gives the control keyboard focus. @script */
  canKeyFocus: boolean = false;
  /** Whether a list highlights the row under the mouse. @script */
  mouseOverSelected: boolean = false;
  /** Whether the control blocks the mouse. A non-modal dialog lets input through to the controls behind it. @script */
  modal: boolean = true;

  /** Whether the control is filled with `fillColor`. @script */
  opaque: boolean = false;
  /** The background colour. @script */
  fillColor: ByteColor = [240, 240, 240, 255];
  /** The background colour while the mouse is over the control. @script */
  fillColorHL: ByteColor = [255, 255, 255, 255];
  /** The background colour of an inactive control. @script */
  fillColorNA: ByteColor = [200, 200, 200, 255];
  /** The background colour of something that is selected, pressed or switched on. @script */
  fillColorSEL: ByteColor = [98, 100, 137, 255];
  /** The colour drawn over text that is marked invalid. @script */
  fillColorERR: ByteColor = [255, 0, 0, 90];

  /**
   * The border style: 0 for none, 1 for a line, and 2 to 4 for bevels. Negative values use the skin: -1 a frame, -2 a
   * panel, -3 a strip. In a Torque game, 5 is a line around a filled box.
   * @script
   */
  border: Int = 0;
  /** The width of the border line. @script */
  borderThickness: Int = 1;
  /** The radius of the control's rounded corners. @script */
  cornerRadius: number = 0;
  /** The colour of the border line. @script */
  borderColor: ByteColor = [100, 100, 100, 255];
  /** The border colour while the control is under the mouse or has keyboard focus. @script */
  borderColorHL: ByteColor = [50, 50, 50, 255];
  /** The border colour of an inactive control. @script */
  borderColorNA: ByteColor = [75, 75, 75, 255];
  /** The colour of a bevel's lit side. @script */
  bevelColorHL: ByteColor = [255, 255, 255, 255];
  /** The colour of a bevel's shaded side. @script */
  bevelColorLL: ByteColor = [0, 0, 0, 255];

  /**
   * The font family, optionally followed by "Bold" or "Italic". "Inter" and "JetBrains Mono" come with the engine, and
   * replace any font that the player's machine lacks.
   * @script
   */
  fontType: string = 'Inter';
  /** The height of a line of text. @script */
  fontSize: Int = 18;
  /**
   * The text colours for the codes `\c0` to `\c9`. The first six also have fields of their own, such as `fontColor`.
   * @script
   */
  fontColors: ByteColor[] = Array.from({ length: 10 }, () => [0, 0, 0, 255]);
  /** The alignment of text. @script */
  justify: GuiAlignment = GuiAlignment.Left;
  /** The offset of text from the control's edge. @script */
  textOffset: Vec2 = [0, 0];
  /** Whether a `GuiTextCtrl` resizes to the width of its text. @script */
  autoSizeWidth: boolean = false;
  /** Whether a `GuiTextCtrl` resizes to the height of its font. @script */
  autoSizeHeight: boolean = false;
  /** Whether Enter in a text box moves focus to the next control. @script */
  returnTab: boolean = false;
  /** Whether a text box accepts only numbers. @script */
  numbersOnly: boolean = false;
  /** The colour of the caret. @script */
  cursorColor: ByteColor = [0, 0, 0, 255];

  /** The skin: a bitmap array, whose parts are separated by lines in the colour of its top left pixel. @script */
  bitmap: FilePath = '';
  /** Played when a button is pressed. @script */
  soundButtonDown: SFXTrack | undefined = undefined;
  /** Played when the mouse moves onto a button. @script */
  soundButtonOver: SFXTrack | undefined = undefined;
  /** The name of the profile for the list of a `GuiPopUpMenuCtrl`. @script */
  profileForChildren: string = '';

  /** Whether a control on the canvas has used this profile. Until then, its skin is not downloaded. */
  hasBeenShown = false;
  private readonly slot = new SkinSlot(this.console);
  private readonly gui = this.console.service(GuiContext);
  private foundFont: Font | undefined = undefined;
  private fontRevision = 0;

  constructor(console: ScriptConsole) {
    super(console);
    const source = console.sim.findByName(DEFAULT_PROFILE);
    if (source instanceof GuiControlProfile) this.copyLookOf(source);
    else if (this.isClassic) this.takeClassicDefaults();
  }

  get isClassic(): boolean {
    return this.gui.conventions.isClassic;
  }

  /** The normal text colour: `fontColors[0]`. @script transient */
  get fontColor(): ByteColor {
    return this.colorOf(0);
  }

  set fontColor(color: ByteColor) {
    this.fontColors[0] = color;
  }

  /** The colour of text under the mouse, and of console warnings: `fontColors[1]`. @script transient */
  get fontColorHL(): ByteColor {
    return this.colorOf(1);
  }

  set fontColorHL(color: ByteColor) {
    this.fontColors[1] = color;
  }

  /** The colour of inactive text, and of console errors: `fontColors[2]`. @script transient */
  get fontColorNA(): ByteColor {
    return this.colorOf(2);
  }

  set fontColorNA(color: ByteColor) {
    this.fontColors[2] = color;
  }

  /** The colour of selected text: `fontColors[3]`. @script transient */
  get fontColorSEL(): ByteColor {
    return this.colorOf(3);
  }

  set fontColorSEL(color: ByteColor) {
    this.fontColors[3] = color;
  }

  /** The colour of a link: `fontColors[4]`. @script transient */
  get fontColorLink(): ByteColor {
    return this.colorOf(4);
  }

  set fontColorLink(color: ByteColor) {
    this.fontColors[4] = color;
  }

  /** The colour of a link under the mouse: `fontColors[5]`. @script transient */
  get fontColorLinkHL(): ByteColor {
    return this.colorOf(5);
  }

  set fontColorLinkHL(color: ByteColor) {
    this.fontColors[5] = color;
  }

  get font(): Font {
    const { foundFont, fontType, fontSize } = this;
    const { fonts } = this.gui;
    if (foundFont?.family === fontType && foundFont.size === fontSize && this.fontRevision === fonts.revision)
      return foundFont;
    this.fontRevision = fonts.revision;
    return (this.foundFont = fonts.get(fontType, fontSize));
  }

  override get defaultGroup(): SimGroup {
    return this.gui.conventions.groups?.profiles ?? super.defaultGroup;
  }

  override onRemove(): void {
    this.slot.of('');
  }

  /** Saves every field, because the default profile may be different when the file is loaded. */
  override savedAssignments(standard: Assignment[]): Assignment[] {
    const own = lookFields(this.console).filter(({ isTransient, type }) => !isTransient && !type.isObject);
    const lines = own.flatMap((field) =>
      Array.from({ length: field.length(this) }, (_, index): Assignment => {
        return {
          name: field.name,
          index: field.isArray ? String(index) : undefined,
          value: toText(field.read(this, index)),
        };
      }),
    );
    return [...lines, ...standard.filter(({ name }) => !own.some((field) => field.name === name))];
  }

  /** The width of a line of text in the profile's font. @script */
  getStringWidth(text: string): Int {
    return Math.ceil(this.font.measure(text));
  }

  /**
   * Fonts differ between machines, so a label that nearly fits is shrunk instead of cut off. In a Torque game, where
   * many labels are exactly as wide as their text was, its letter spacing is reduced instead.
   */
  fit(text: string, width: number): { readonly font: Font; readonly spacing: number } {
    const { font } = this;
    const share = text.length < width && !font.typesetter.isExact ? width / font.measure(text) : 0;
    if (!(share < 1 && share >= MIN_LABEL_SCALE)) return { font, spacing: 1 };
    if (this.isClassic) return { font, spacing: share };
    return { font: this.gui.fonts.get(font.family, Math.floor(font.size * share)), spacing: 1 };
  }

  /** The skin, if it has loaded and has at least `partCount` parts. */
  skinOf(partCount: number): Skin | undefined {
    const skin = this.hasBeenShown ? this.slot.of(this.bitmap) : undefined;
    return skin && skin.parts.length >= partCount ? skin : undefined;
  }

  private copyLookOf(source: GuiControlProfile): void {
    for (const field of lookFields(this.console))
      for (let index = 0; index < field.length(source); index++)
        field.write?.(this, index, field.read(source, index), this.console);
  }

  private takeClassicDefaults(): void {
    Object.assign(this, { modal: false, border: 1, fontType: 'Arial', fontSize: 10, fillColorERR: [255, 0, 0, 255] });
    this.fontColors = repeated(this.fontColors.length, UNSET);
    this.fillColor = this.fillColorHL = this.fillColorNA = this.fillColorSEL = this.cursorColor = UNSET;
    this.borderColor = this.borderColorHL = this.borderColorNA = this.bevelColorHL = this.bevelColorLL = UNSET;
  }

  private colorOf(index: number): ByteColor {
    return this.fontColors[index] ?? [0, 0, 0, 255];
  }
}

/** The fields of `GuiControlProfile` itself, without inherited or subclass fields. */
function lookFields(console: ScriptConsole): readonly Field[] {
  return console.classes.of(GuiControlProfile).binding.fields;
}

/** A profile, or none for the default. @script profileChoiceType */
export type ProfileChoice = GuiControlProfile | undefined;
export const profileChoiceType = allowingUnknown(optionalType(objectType('GuiControlProfile', GuiControlProfile)));

function allowingUnknown(strict: ScriptType<ProfileChoice>): ScriptType<ProfileChoice> {
  return {
    ...strict,
    fromScript(value, console): ProfileChoice {
      const isKnown = console.sim.find(value) instanceof GuiControlProfile;
      if (!isKnown && console.service(GuiContext).conventions.allowsUnknownProfiles) return undefined;
      return strict.fromScript(value, console);
    },
  };
}

/** The profile of controls that a game creates before declaring its own default profile. */
class UnnamedProfile extends Subsystem {
  readonly profile = this.console.sim.add(
    Object.assign(new GuiControlProfile(this.console), { canSave: false, modal: true, border: 0 }),
  );
}

/** The default profile. It is created again if a script has deleted or renamed it. */
export function defaultProfileOf(console: ScriptConsole): GuiControlProfile {
  const found = console.sim.findByName(DEFAULT_PROFILE);
  if (found instanceof GuiControlProfile) return found;
  if (!console.service(GuiContext).conventions.namesDefaultProfile) return console.service(UnnamedProfile).profile;
  return console.sim.add(Object.assign(new GuiControlProfile(console), { name: DEFAULT_PROFILE }));
}

/** The profile named after a control's class. Unlike Torque, Flywheel also tries the base classes. */
export function findProfileFor({ console, classInfo }: SimObject): GuiControlProfile {
  for (let info: ClassInfo | undefined = classInfo; info; info = info.parent) {
    const found = console.sim.findByName(`${info.name.replace(/Ctrl$/, '')}Profile`);
    if (found instanceof GuiControlProfile) return found;
    if (console.service(GuiContext).conventions.isClassic) break;
  }
  return defaultProfileOf(console);
}
