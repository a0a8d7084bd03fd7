import type { FilePath } from '../../../console/files/paths.js';
import { mClamp } from '../../../console/library/math.js';
import { ScriptError } from '../../../console/base/errors.js';
import { excerpt } from '../../../console/base/escapes.js';
import {
  byteColorType,
  type AnyValue,
  type ByteColor,
  type Int,
  type Vec2,
} from '../../../console/runtime/script-types.js';
import { compareIgnoringCase, toWhole } from '../../../console/base/value.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { IMAGE_EXTENSIONS } from '../../../gfx/textures/pictures.js';
import { TextureSlot } from '../../../gfx/textures/textures.js';
import { drawBox, drawLabel, drawMark } from '../../canvas/decorations.js';
import type { Ink, Painter } from '../../drawing/painter.js';
import { pad, rect } from '../../base/geometry.js';
import { isEnter, type KeyEvent, type Pointer } from '../../input/events.js';
import { GuiAlignment, GuiControlProfile } from '../../canvas/profile.js';
import { GuiTextCtrl } from '../text.js';
import { drawChoice, DropDown, type Choice } from './drop-down.js';

/** A skin has three strips: normal, hovered and open. */
const SKIN_PARTS = 9;
const ARROW_WIDTH = 22;
const CLASSIC_ARROW_WIDTH = 16;

interface Entry extends Choice {
  readonly id: number;
  readonly scheme: number;
  text: string;
}

/**
 * A drop-down menu. Choosing an entry runs `command`. Its `variable` holds the entry's id, and its value is the text.
 * @script
 */
export class GuiPopUpMenuCtrl extends GuiTextCtrl {
  /** The maximum height of the list. A Torque game ignores it, and uses the available space. @script */
  maxPopupHeight: Int = 200;
  /** Whether the list shows its entries in reverse order. @script */
  reverseTextList: boolean = false;

  /**
   * In a Torque game: the base path of an image at the top left. Its suffix is "_n", or "_d" while the list is open.
   * @script
   */
  bitmap: FilePath = '';
  /** The size at which `bitmap` is drawn. @script */
  bitmapBounds: Vec2 = [16, 16];

  protected entries: Entry[] = [];
  private readonly icon = new TextureSlot(this.console, 'gui');
  private selected: Entry | undefined = undefined;
  private readonly schemes = new Map<number, readonly Ink[]>();
  private showsChoice = true;
  private list: DropDown | undefined = undefined;

  /** Called when an entry is chosen. @script */
  declare readonly onSelectCallback: (id: Int, text: string) => void;
  /** Called when the list is closed without a choice. @script */
  declare readonly onCancelCallback: () => void;

  override onRemove(): void {
    super.onRemove();
    this.icon.set('');
  }

  /**
   * Adds an entry, whose default id is its index. In a Torque game, the default id is one above the highest, duplicate
   * text is ignored, and "name|red|green|blue" adds a colour swatch.
   * @script add
   */
  addEntry(text: string = '', id: Int = -1, scheme: Int = 0): void {
    const { entries } = this;
    if (!this.gui.conventions.isClassic) return void entries.push({ text, id: id < 0 ? entries.length : id, scheme });
    if (entries.some((entry) => entry.text === text)) return;
    const [, name = text, ...channels] = /^([^|]*)\|(\d+)\|(\d+)\|(\d+)$/.exec(text) ?? [];
    const swatch = channels.length > 0 ? byteColorType.fromScript(channels.join(' '), this.console) : undefined;
    const nextId = entries.reduce((next, entry) => Math.max(next, entry.id + 1), 0);
    entries.push({ text: name, id: id === -1 ? nextId : id, scheme, swatch });
  }

  /** Replaces the entries with the possible values of a class's enum field. @script */
  setEnumContent(className: string, fieldName: string): void {
    const words = this.console.classes.require(className).fields.get(fieldName.toLowerCase())?.type.words;
    if (!words)
      throw new ScriptError(`${className} has no field ${excerpt(fieldName)} that takes one of several words`);
    this.clearEntries();
    words.forEach((word, id) => this.addEntry(word, id));
  }

  /** Sets the text colours of the entries that use a scheme: normal, hovered and selected. @script */
  addScheme(scheme: Int, color: ByteColor, colorHL: ByteColor, colorSEL: ByteColor): void {
    this.schemes.set(scheme, [color, colorHL, colorSEL]);
  }

  /** Removes every entry. @script clear */
  clearEntries(): void {
    this.entries = [];
    this.setNoneSelected();
  }

  /** Removes the entry with that id. @script */
  clearEntry(id: Int): void {
    this.entries = this.entries.filter((entry) => entry.id !== id);
    if (this.selected?.id === id) this.setNoneSelected();
  }

  /** The number of entries. @script */
  size(): Int {
    return this.entries.length;
  }

  /** Sorts the entries by text. @script sort */
  sortByText(): void {
    this.entries.sort((a, b) => compareIgnoringCase(a.text, b.text));
  }

  /** Sorts the entries by id. @script */
  sortID(): void {
    this.entries.sort((a, b) => a.id - b.id);
  }

  /** The id of the entry with exactly that text, or -1. @script */
  findText(text: string): Int {
    return this.entries.find((entry) => entry.text === text)?.id ?? -1;
  }

  /** The text of the entry with that id. @script */
  getTextById(id: Int): string {
    return this.entryWith(id)?.text ?? '';
  }

  /** Changes the text of the entry with that id. @script */
  changeTextById(id: Int, text: string): void {
    const entry = this.entryWith(id);
    if (entry) entry.text = text;
    if (entry && entry === this.selected) this.choose(entry, false);
  }

  /** The id of the chosen entry, or 0. @script */
  getSelected(): Int {
    return this.selected?.id ?? 0;
  }

  /** Chooses the entry with that id. @script */
  setSelected(id: Int, scriptCallback: boolean = true): void {
    this.choose(this.entryWith(id), scriptCallback);
  }

  /** Chooses the first entry. @script */
  setFirstSelected(scriptCallback: boolean = true): void {
    this.choose(this.entries[0], scriptCallback);
  }

  /** Clears the selection. @script */
  setNoneSelected(): void {
    this.choose(undefined, false);
  }

  /** Sets whether choosing an entry replaces the menu's `text`. @script */
  replaceText(doReplace: boolean): void {
    this.showsChoice = doReplace;
  }

  /** Opens the list. @script forceOnAction */
  override performAction(): void {
    const { look, console } = this;
    const shown = this.reverseTextList ? this.entries.toReversed() : [...this.entries];
    const named = look.profileForChildren ? console.sim.find(look.profileForChildren) : undefined;
    if (this.list || !this.isAwake() || shown.length === 0) return;
    this.list = DropDown.open({
      owner: this,
      profile: named instanceof GuiControlProfile ? named : look,
      choices: shown.map((entry) => ({ ...entry, inks: this.schemes.get(entry.scheme) })),
      chosen: this.selected ? shown.indexOf(this.selected) : -1,
      maxHeight: look.isClassic ? Infinity : this.maxPopupHeight,
      onHovered: (index) => this.onEntryHovered?.(shown[index]?.id ?? -1),
      onClosed: (index) => {
        this.list = undefined;
        if (shown[index]) this.choose(shown[index], true);
        else this.onCancelCallback();
      },
    });
  }

  /** Closes the list. @script */
  forceClose(): void {
    this.list?.close(-1);
  }

  override onMouseDown({ button, isTouch }: Pointer): boolean {
    if (button === 0 && !isTouch) this.performAction();
    return button === 0;
  }

  override onMouseUp({ isTouch, isInside }: Pointer): void {
    if (isTouch && isInside) this.performAction();
  }

  override onKey(event: KeyEvent): boolean {
    const { entries, selected } = this;
    const step = { up: -1, down: 1 }[event.key];
    if (step)
      this.choose(entries[mClamp((selected ? entries.indexOf(selected) : -1) + step, 0, entries.length - 1)], true);
    else if (isEnter(event) || event.key === 'space') this.performAction();
    else return false;
    return true;
  }

  protected onEntryHovered?(id: number): void;

  protected override takeVariable(value: AnyValue): void {
    const entry = value === '' ? undefined : this.entryWith(toWhole(value));
    if (entry && entry !== this.selected) this.choose(entry, false);
  }

  protected override writeVariable(): void {
    if (this.selected) super.writeVariable(this.selected.id);
  }

  protected override get sizesToText(): boolean {
    return !this.look.isClassic;
  }

  protected override setAwake(awake: boolean): void {
    const { list } = this;
    super.setAwake(awake);
    if (!awake && list) this.console.scheduler.post(0, list, () => list.close(-1));
  }

  protected override render(painter: Painter, area: Rect): void {
    const { look } = this;
    if (look.isClassic) return this.renderClassic(painter, area);
    const skin = look.skinOf(SKIN_PARTS);
    const isLit = this.isHovered || this.isFirstResponder();
    const state = this.list ? 2 : Number(isLit);
    const ink = this.active ? look.fontColor : look.fontColorNA;
    if (skin) skin.strip(painter, 3 * state, area);
    else
      drawBox(
        painter,
        area,
        look,
        state ? look.fillColorHL : look.fillColor,
        state ? look.borderColorHL : look.borderColor,
      );
    if (!skin) drawMark(painter, 'down', pad(area, [0, 0, area.width - ARROW_WIDTH, 0]), 4, ink);
    const room = pad(area, [0, 0, look.textOffset[0], skin?.sizeOf(2).width ?? ARROW_WIDTH]);
    painter.clipped(room, () => drawLabel(painter, room, look, this.text, ink));
  }

  private renderClassic(painter: Painter, area: Rect): void {
    const { look, bitmap, text } = this;
    const skin = look.profileForChildren ? look.skinOf(3) : undefined;
    const state = this.list ? 2 : Number(this.isHovered);
    if (skin) skin.strip(painter, 3 * state, area);
    else {
      painter.fill(area, [look.fillColorNA, look.fillColorHL, look.fillColor][state] ?? look.fillColor);
      painter.outline(area, 1, state ? look.borderColor : look.borderColorNA);
      drawMark(painter, 'down', pad(area, [0, 0, area.width - CLASSIC_ARROW_WIDTH, 0]), 4, look.fontColor);
    }
    const pressed = this.list && this.console.files.findWithExtension(`${bitmap}_d`, IMAGE_EXTENSIONS);
    const { texture } = this.icon.set(bitmap && (pressed ?? `${bitmap}_n`));
    if (texture) painter.picture(rect(0, 0, ...this.bitmapBounds), texture);
    const room = pad(area, [0, 0, look.textOffset[0], skin?.sizeOf(2).width ?? CLASSIC_ARROW_WIDTH]);
    const ink = this.list ? look.fontColor : look.fontColorNA;
    if (look.justify !== GuiAlignment.Left) drawLabel(painter, room, look, text, ink);
    else painter.clipped(room, () => drawChoice(painter, room, look, { text, swatch: this.selected?.swatch }, ink));
  }

  protected entryWith(id: number): Entry | undefined {
    return this.entries.find((entry) => entry.id === id);
  }

  private choose(entry: Entry | undefined, tellsScript: boolean): void {
    this.selected = entry;
    if (this.showsChoice) this.text = entry?.text ?? '';
    this.writeVariable();
    if (!tellsScript) return;
    if (!entry) return this.onCancelCallback();
    this.onSelectCallback(entry.id, entry.text);
    this.runCommand(this.command);
  }
}
