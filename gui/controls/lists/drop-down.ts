import type { Vec2 } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { GuiControl } from '../../canvas/control.js';
import { drawFilledBorder } from '../../canvas/decorations.js';
import type { Ink, Painter } from '../../drawing/painter.js';
import { centered, contains, pad, rect } from '../../base/geometry.js';
import { isEnter, type KeyEvent, type Pointer } from '../../input/events.js';
import { GuiControlProfile } from '../../canvas/profile.js';
import { GuiScrollBarBehavior, GuiScrollCtrl } from '../containers/scroll.js';
import { GuiArrayCtrl } from './row-list.js';

/** Above every dialog, the console too. */
const LAYER = 1000;
const SWATCH: Readonly<Vec2> = [15, 10];

export interface Choice {
  readonly text: string;
  /** The text colours: normal, hovered and selected. */
  readonly inks?: readonly Ink[] | undefined;
  /** A colour swatch before the text. */
  readonly swatch?: Ink | undefined;
  /** A heading for the choices below it, which cannot be selected. */
  readonly isHeading?: boolean;
}

/** Text after a tab is right-aligned. */
export function drawChoice(
  painter: Painter,
  area: Rect,
  look: GuiControlProfile,
  { text, swatch }: Choice,
  ink: Ink,
): void {
  const { font, fontColors, textOffset } = look;
  const [name = '', note = ''] = text.split('\t');
  const y = area.y + Math.trunc((area.height - font.size) / 2);
  if (swatch) drawFilledBorder(painter, { ...centered(area, ...SWATCH), x: area.x }, [0, 0, 0, 255], swatch);
  painter.text(area.x + (swatch ? SWATCH[0] + textOffset[0] : 0), y, name, font, ink, fontColors);
  painter.text(area.x + area.width - Math.ceil(font.measure(note)), y, note, font, ink, fontColors);
}

interface Request {
  readonly owner: GuiControl;
  readonly profile: GuiControlProfile;
  readonly choices: readonly Choice[];
  readonly chosen: number;
  readonly maxHeight: number;
  /** Called when the mouse moves onto a choice, or with -1 when it leaves the list. */
  onHovered(index: number): void;
  /** With -1 if nothing was chosen. */
  onClosed(index: number): void;
}

class ChoiceList extends GuiArrayCtrl {
  choices: readonly Choice[] = [];
  current = -1;
  onChosen?: (index: number) => void;
  onHovered?: (index: number) => void;
  /** The menu's current selection. */
  chosen = -1;
  private lastMouse: Readonly<Vec2> | undefined = undefined;

  protected get rowTotal(): number {
    return this.choices.length;
  }

  get naturalSize(): Vec2 {
    const widest = this.choices
      .slice(0, 1000)
      .reduce((most, { text }) => Math.max(most, this.look.getStringWidth(text)), 0);
    return [widest + 2 * this.indent, this.rowTotal * this.rowHeight];
  }

  moveToRow(row: number): void {
    this.current = row;
    this.lastMouse = this.gui.mouse.position;
    this.revealRow(row);
  }

  override onMouseDown({ button }: Pointer): boolean {
    return button === 0;
  }

  override onMouseUp({ at, isInside }: Pointer): void {
    if (isInside) this.choose(this.rowAt(at[1]));
  }

  override onMouseMove({ at }: Pointer): void {
    this.onHovered?.(this.rowAt(at[1]));
  }

  override onHover(isOver: boolean): void {
    if (!isOver) this.onHovered?.(-1);
  }

  /** A letter goes to the next choice that starts with it. */
  override onKey(event: KeyEvent): boolean {
    const { choices, current } = this;
    const starts = ({ text }: Choice): boolean =>
      event.symbol.trim() !== '' && text.toLowerCase().startsWith(event.symbol);
    const next = choices.findIndex((choice, index) => index > current && starts(choice));
    const row = this.rowAfterKey(event, current) ?? (next < 0 ? choices.findIndex(starts) : next);
    if (row >= 0) this.moveToRow(row);
    else if (isEnter(event) || event.key === 'space') this.choose(current);
    else if (event.key === 'escape' || event.key === 'tab') this.onChosen?.(-1);
    return true;
  }

  protected override render(painter: Painter, area: Rect): void {
    if (this.isHovered && this.gui.mouse.position !== this.lastMouse) this.current = this.rowAt(this.mouse[1]);
    this.lastMouse = this.gui.mouse.position;
    super.render(painter, area);
  }

  protected renderRow(painter: Painter, row: number, area: Rect): void {
    const { text = '', inks } = this.choices[row] ?? {};
    const isCurrent = row === this.current;
    if (this.look.isClassic) return this.renderClassicRow(painter, row, area);
    const ink = this.markRow(painter, area, isCurrent, false);
    this.renderCell(painter, this.indent, area, text, inks?.[isCurrent ? 2 : 0] ?? ink);
  }

  private renderClassicRow(painter: Painter, row: number, area: Rect): void {
    const { look } = this;
    const choice = this.choices[row] ?? { text: '' };
    const state = choice.isHeading ? 0 : row === this.current ? 1 : row === this.chosen ? 2 : 0;
    const indent = choice.isHeading || !this.choices[0]?.isHeading ? 0 : look.font.size;
    const ink = choice.inks?.[state] ?? [look.fontColor, look.fontColorHL, look.fontColorSEL][state] ?? look.fontColor;
    if (state > 0) painter.fill(area, state === 1 ? look.fillColorHL : look.fillColorSEL);
    drawChoice(painter, pad(area, [0, 2, look.textOffset[0] + indent, look.textOffset[0]]), look, choice, ink);
  }

  private choose(row: number): void {
    if (!this.choices[row]?.isHeading) this.onChosen?.(row);
  }
}

/** The open list of a pop-up menu. It is a dialog over the whole canvas, so that a click anywhere else closes it. */
export class DropDown extends GuiControl {
  private request: Request | undefined = undefined;

  static open(request: Request): DropDown {
    const { owner, profile, choices, chosen } = request;
    const { console, gui } = owner;
    const dialog = console.sim.add(Object.assign(new DropDown(console), { profile, canSave: false }), gui.group);
    dialog.request = request;
    const bars = {
      hScrollBar: GuiScrollBarBehavior.AlwaysOff,
      vScrollBar: GuiScrollBarBehavior.Dynamic,
      willFirstRespond: false,
    };
    const frame =
      (profile.isClassic ? console.sim.findAs(GuiControlProfile, 'GuiScrollProfile') : undefined) ?? profile;
    const scroller = console.sim.add(Object.assign(new GuiScrollCtrl(console), { profile: frame, ...bars }), dialog);
    const list = console.sim.add(Object.assign(new ChoiceList(console), { profile, choices, chosen }), scroller);
    list.onHovered = (index): void => request.onHovered(index);
    list.onChosen = (index): void => dialog.close(index);
    gui.canvas?.pushDialog(dialog, LAYER);
    const [width, height] = list.naturalSize;
    const rim = profile.isClassic ? 2 * frame.borderThickness : 0;
    scroller.bounds = placeList(request, [width + rim, height + rim], dialog.extent);
    list.moveToRow(chosen);
    list.makeFirstResponder();
    return dialog;
  }

  override onMouseDown({ at }: Pointer): boolean {
    if (!this.children().some(({ bounds }) => contains(bounds, at))) this.close(-1);
    return true;
  }

  close(index: number): void {
    const { request } = this;
    this.request = undefined;
    if (!this.isBeingDeleted) this.delete();
    request?.onClosed(index);
  }

  protected override setAwake(awake: boolean): void {
    const wasAwake = this.isAwake();
    super.setAwake(awake);
    // The control is being moved to another group, and cannot be deleted until that has finished.
    if (wasAwake && !awake && this.request) this.console.scheduler.post(0, this, () => this.close(-1));
  }

  protected override render(painter: Painter): void {
    for (const { bounds } of this.look.isClassic ? [] : this.children())
      painter.outline(rect(bounds.x - 1, bounds.y - 1, bounds.width + 2, bounds.height + 2), 1, this.look.borderColor);
  }
}

/** Places the list below its menu, or above if it does not fit and there is more room there. */
function placeList({ owner, maxHeight }: Request, [wide, high]: Vec2, [screenWidth, screenHeight]: Vec2): Rect {
  const [x, y] = owner.getGlobalPosition();
  const { width, height } = owner.bounds;
  const below = screenHeight - y - height - 2;
  const wanted = Math.min(high, maxHeight);
  const isAbove = wanted > below && y > below;
  const listWidth = Math.min(Math.max(width - 2, wide + (high > wanted ? 16 : 0)), screenWidth - 2);
  const listHeight = Math.min(wanted, isAbove ? y - 2 : below);
  return rect(
    Math.max(Math.min(x + 1, screenWidth - listWidth - 1), 1),
    isAbove ? y - listHeight - 1 : y + height + 1,
    listWidth,
    listHeight,
  );
}
