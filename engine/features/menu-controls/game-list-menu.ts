import type { Int, Vec2 } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { GuiControl } from '../../../gui/canvas/control.js';
import { drawLabel } from '../../../gui/canvas/decorations.js';
import type { Ink, Painter } from '../../../gui/drawing/painter.js';
import { contains, pad, rect } from '../../../gui/base/geometry.js';
import type { KeyEvent, Pointer } from '../../../gui/input/events.js';
import { GuiControlProfile } from '../../../gui/canvas/profile.js';

/**
 * A skin's parts are a row (normal, selected, hovered, disabled), four arrows, then each icon (normal, highlighted).
 */
export enum RowState {
  Plain,
  Selected,
  Hovered,
  Disabled,
}
const FIRST_ICON = 8;

const KEYS: Readonly<Partial<Record<string, string>>> = {
  ...{ up: 'dpadu', down: 'dpadd', left: 'dpadl', right: 'dpadr', x: 'btn_x', y: 'btn_y' },
  ...{ a: 'btn_a', return: 'btn_a', numpadenter: 'btn_a', space: 'btn_a' },
  ...{ b: 'btn_b', escape: 'btn_b', backspace: 'btn_b', delete: 'btn_b' },
};

export interface MenuRow {
  label: string;
  readonly callback: string;
  readonly icon: number;
  /** The gap above the row. */
  readonly gap: number;
  readonly lightsIcon: boolean;
  isEnabled: boolean;
}

/** The profile of a `GuiGameListMenuCtrl`. Horizontal lengths are scaled to the control's width. @script */
export class GuiGameListMenuProfile extends GuiControlProfile {
  /** The top left corner of a row's clickable area. @script */
  hitAreaUpperLeft: Vec2 = [0, 0];
  /** The bottom right corner of a row's clickable area. "0 0" means the row's own corner. @script */
  hitAreaLowerRight: Vec2 = [0, 0];
  /** The position of a row's icon. @script */
  iconOffset: Vec2 = [0, 0];
  /** The size of a row. 0 uses the size of the skin's first part. @script */
  rowSize: Vec2 = [0, 0];
}

/** A menu of rows, for a gamepad, the keyboard or the mouse. It takes keyboard focus when it wakes. @script */
export class GuiGameListMenuCtrl extends GuiControl {
  /** Script that runs for the A button, and for Start, Enter and Space. @script */
  callbackOnA: string = '';
  /** Script that runs for the B button, and for Back, Escape and Backspace. @script */
  callbackOnB: string = '';
  /** Script that runs for the X button. @script */
  callbackOnX: string = '';
  /** Script that runs for the Y button. @script */
  callbackOnY: string = '';
  /** Whether to outline each row's clickable area. @script */
  debugRender: boolean = false;

  protected readonly rows: MenuRow[] = [];
  private selected = -1;

  /** Called when the keyboard or a gamepad selects another row. @script */
  declare readonly onChangeCallback: () => void;

  private get layout(): Partial<GuiGameListMenuProfile> {
    return this.look instanceof GuiGameListMenuProfile ? this.look : {};
  }

  private get rowSize(): Vec2 {
    const { look } = this;
    const part = look.skinOf(1)?.sizeOf(0);
    const [width = 0, height = 0] = this.layout.rowSize ?? [];
    return [width || (part?.width ?? this.bounds.width), height || (part?.height ?? look.font.size)];
  }

  protected get stretch(): number {
    return this.bounds.width / (this.rowSize[0] || 1);
  }

  /** Adds a row. `callback` is the name of a function, and `yPad` is the gap above the row. @script */
  addRow(
    label: string,
    callback: string,
    icon: Int = -1,
    yPad: Int = 0,
    useHighlightIcon: boolean = true,
    enabled: boolean = true,
  ): void {
    this.rows.push({ label, callback, icon, gap: yPad, lightsIcon: useHighlightIcon, isEnabled: enabled });
    if (this.selected < 0) this.selectFirst();
    this.layOut();
  }

  /** The number of rows. @script */
  getRowCount(): Int {
    return this.rows.length;
  }

  /** The text of a row. @script */
  getRowLabel(row: Int): string {
    return this.rows[row]?.label ?? '';
  }

  /** Sets the text of a row. @script */
  setRowLabel(row: Int, label: string): void {
    if (this.rows[row]) this.rows[row].label = label;
  }

  /** Whether a row can be selected. @script */
  isRowEnabled(row: Int): boolean {
    return this.rows[row]?.isEnabled ?? false;
  }

  /** Sets whether a row can be selected. @script */
  setRowEnabled(row: Int, enabled: boolean): void {
    if (this.rows[row]) this.rows[row].isEnabled = enabled;
    if (!this.isRowEnabled(this.selected)) this.selectFirst();
  }

  /** The index of the selected row, or -1. @script */
  getSelectedRow(): Int {
    return this.selected;
  }

  /** Selects a row, if it is enabled. -1 clears the selection. @script */
  setSelected(row: Int): void {
    if (row === -1 || this.isRowEnabled(row)) this.selected = row;
  }

  /** Calls the function of the selected row. @script */
  activateRow(): void {
    this.callRow();
  }

  override onKey({ key }: KeyEvent): boolean {
    return this.onPad(KEYS[key] ?? '');
  }

  override onPad(name: string): boolean {
    const { callbackOnA: accept, callbackOnB: back } = this;
    const script = {
      btn_a: accept,
      btn_start: accept,
      btn_b: back,
      btn_back: back,
      btn_x: this.callbackOnX,
      btn_y: this.callbackOnY,
    }[name];
    if (name === 'dpadu' || name === 'dpadd') this.moveSelection(name === 'dpadu' ? -1 : 1);
    else if (script === undefined) return false;
    else this.runCommand(script);
    return true;
  }

  override onMouseDown({ at, button }: Pointer): boolean {
    const row = this.rowAt(at);
    if (button !== 0 || row < 0) return false;
    this.makeFirstResponder();
    this.setSelected(row);
    return true;
  }

  override onMouseUp({ at }: Pointer): void {
    if (this.selected >= 0 && this.rowAt(at) === this.selected) this.clickRow(at);
  }

  protected override setAwake(awake: boolean): void {
    super.setAwake(awake);
    this.makeFirstResponder(awake);
  }

  protected override arrange(): void {
    const last = this.rowAreas().at(-1);
    if (last) this.extent = [this.bounds.width, Math.max(this.bounds.height, last.y + last.height)];
  }

  protected override render(painter: Painter): void {
    const hovered = this.isHovered ? this.rowAt(this.mouse) : -1;
    this.rowAreas().forEach((area, index) => {
      const row = this.rows[index];
      const lit = index === this.selected ? RowState.Selected : index === hovered ? RowState.Hovered : RowState.Plain;
      if (row) this.renderRow(painter, row, area, row.isEnabled ? lit : RowState.Disabled);
      if (this.debugRender) painter.outline(this.hitAreaOf(area), 1, [255, 0, 0, 255]);
    });
  }

  protected renderRow(painter: Painter, { label, icon, lightsIcon }: MenuRow, area: Rect, state: RowState): void {
    const { look, stretch } = this;
    const skin = look.skinOf(1);
    skin?.stretch(painter, state, area);
    if (skin && icon >= 0) {
      const { width, height } = skin.sizeOf(FIRST_ICON);
      const [x = 0, y = 0] = this.layout.iconOffset ?? [];
      const isLit = state === RowState.Selected || (state === RowState.Hovered && lightsIcon);
      skin.stretch(
        painter,
        FIRST_ICON + icon + Number(isLit),
        rect(x * stretch, area.y + y + ((area.height - height) >> 1), width, height),
      );
    }
    const [x, y] = look.textOffset;
    drawLabel(painter, pad({ ...area, y: area.y + y }, [0, 0, x * stretch, 0]), look, label, this.inkFor(state));
  }

  protected inkFor(state: RowState): Ink {
    const { look } = this;
    return ([look.fontColor, look.fontColorSEL, look.fontColorHL, look.fontColorNA] as const)[state];
  }

  protected hitAreaOf(row: Rect): Rect {
    const { stretch, layout } = this;
    const [left = 0, top = 0] = layout.hitAreaUpperLeft ?? [];
    const [right = 0, bottom = 0] = layout.hitAreaLowerRight ?? [];
    return rect(
      left * stretch,
      row.y + top,
      (right * stretch || row.width) - left * stretch,
      (bottom || row.height) - top,
    );
  }

  protected clickRow(_at: Readonly<Vec2>): void {
    this.activateRow();
  }

  protected callRow(...args: string[]): void {
    const callback = this.rows[this.selected]?.callback;
    if (!callback) return;
    this.console.globals.set('$ThisControl', this.id);
    this.console.call(callback, ...args);
  }

  private rowAreas(): Rect[] {
    const [, height] = this.rowSize;
    let y = 0;
    return this.rows.map(({ gap }, index) => rect(0, index === 0 ? 0 : (y += gap + height), this.bounds.width, height));
  }

  private rowAt(point: Readonly<Vec2>): number {
    return this.rowAreas().findIndex((area) => contains(this.hitAreaOf(area), point));
  }

  private selectFirst(): void {
    this.selected = this.rows.findIndex(({ isEnabled }) => isEnabled);
  }

  /** Wraps around, and skips disabled rows. */
  private moveSelection(step: 1 | -1): void {
    const count = this.rows.length;
    const from = this.selected < 0 && step < 0 ? 0 : this.selected;
    const next = this.rows
      .map((_, index) => (from + step * (index + 1) + count) % count)
      .find((row) => this.isRowEnabled(row));
    if (next === undefined) return;
    this.selected = next;
    this.onChangeCallback();
  }
}
