import { strinatcmp } from '../../../console/library/string-search.js';
import type { AnyValue, Int } from '../../../console/runtime/script-types.js';
import { compareIgnoringCase, textEquals, toNumber, toNumbers, toWhole } from '../../../console/base/value.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { drawFilledBorder } from '../../canvas/decorations.js';
import type { Ink, Painter } from '../../drawing/painter.js';
import { inset } from '../../base/geometry.js';
import { isEnter, type KeyEvent, type Pointer } from '../../input/events.js';
import { GuiArrayCtrl } from './row-list.js';

interface Row {
  readonly id: number;
  text: string;
  isActive: boolean;
}

/**
 * A list of rows, each with an id and tab-separated columns. Selecting a row runs `command`, and a double click or
 * Enter runs `altCommand`. Its value is the selected row's text.
 * @script
 */
export class GuiTextListCtrl extends GuiArrayCtrl {
  /** The x position of each column, separated by spaces. -1 hides a column. @script */
  columns: string = '0';
  /** Whether a column's text is cut off where the next starts. @script */
  clipColumnText: boolean = false;

  private rows: Row[] = [];
  private selected: Row | undefined = undefined;

  /** Called when a row is selected. @script */
  declare readonly onSelectCallback: (id: Int, text: string) => void;
  /** Called when the Delete key is pressed on a row. @script */
  declare readonly onDeleteKeyCallback: (id: Int) => void;

  protected get rowTotal(): number {
    return this.rows.length;
  }

  /** Adds a row, by default at the end. Returns the new number of rows, or in a Torque game the old number. @script */
  addRow(id: Int = 0, text: string = '', index: Int = -1): Int {
    this.rows.splice(index < 0 ? this.rows.length : index, 0, { id, text, isActive: true });
    this.layOut();
    return this.rows.length - Number(this.gui.conventions.isClassic);
  }

  /** Changes the text of the row with that id, or adds one. @script */
  setRowById(id: Int, text: string): void {
    const row = this.rows[this.getRowNumById(id)];
    if (row) row.text = text;
    else this.addRow(id, text);
  }

  /** Removes a row. @script */
  removeRow(index: Int): void {
    if (index >= 0 && this.rows.splice(index, 1)[0] === this.selected) this.clearSelection();
    this.layOut();
  }

  /** Removes the row with that id. @script */
  removeRowById(id: Int): void {
    this.removeRow(this.getRowNumById(id));
  }

  /** Removes every row. @script clear */
  clearRows(): void {
    this.rows = [];
    this.selected = undefined;
    this.widest = 0;
    this.layOut();
  }

  /** The number of rows. @script */
  rowCount(): Int {
    return this.rows.length;
  }

  /** The id of a row, or -1. @script */
  getRowId(index: Int): Int {
    return this.rows[index]?.id ?? -1;
  }

  /** The text of a row. @script */
  getRowText(index: Int): string {
    return this.rows[index]?.text ?? '';
  }

  /** The index of the row with that id, or -1. @script */
  getRowNumById(id: Int): Int {
    return this.rows.findIndex((row) => row.id === id);
  }

  /** The text of the row with that id. @script */
  getRowTextById(id: Int): string {
    return this.getRowText(this.getRowNumById(id));
  }

  /** The index of the first row with that text, or -1. @script */
  findTextIndex(text: string): Int {
    return this.rows.findIndex((row) => textEquals(row.text, text));
  }

  /** Sets whether a row can be selected. @script */
  setRowActive(index: Int, active: boolean): void {
    const row = this.rows[index];
    if (row) row.isActive = active;
    if (!active && row === this.selected) this.clearSelection();
  }

  /** Whether a row can be selected. @script */
  isRowActive(index: Int): boolean {
    return this.rows[index]?.isActive ?? false;
  }

  /** Selects a row, as a click does. @script */
  setSelectedRow(index: Int): void {
    const row = this.rows[index];
    if (!row?.isActive) return row ? undefined : this.clearSelection();
    this.selected = row;
    this.revealRow(index);
    this.writeVariable();
    this.onSelectCallback(row.id, row.text);
    this.runCommand(this.command);
  }

  /** Selects the row with that id. @script */
  setSelectedById(id: Int): void {
    this.setSelectedRow(this.getRowNumById(id));
  }

  /** The index of the selected row, or -1. @script */
  getSelectedRow(): Int {
    return this.selected ? this.rows.indexOf(this.selected) : -1;
  }

  /** The id of the selected row, or -1. @script */
  getSelectedId(): Int {
    return this.selected?.id ?? -1;
  }

  /** Clears the selection. @script */
  clearSelection(): void {
    this.selected = undefined;
  }

  /** Scrolls a row into view. @script */
  scrollVisible(index: Int): void {
    this.revealRow(index);
  }

  /** Sorts the rows by the text of a column. @script sort */
  sortByText(column: Int, increasing: boolean = true): void {
    this.sortBy(column, increasing, this.gui.conventions.isClassic ? strinatcmp : compareIgnoringCase);
  }

  /** Sorts the rows by the numbers in a column. @script */
  sortNumerical(column: Int, increasing: boolean = true): void {
    this.sortBy(column, increasing, (a, b) => toNumber(a) - toNumber(b));
  }

  override getValue(): AnyValue {
    return this.selected?.text ?? '';
  }

  override setValue(value: AnyValue): void {
    this.selected = this.rows[this.findTextIndex(String(value))];
  }

  override onMouseDown({ at, button, clicks, isTouch }: Pointer): boolean {
    const row = this.rowAt(at[1]);
    if (button !== 0 || !this.isRowActive(row)) return false;
    if (!isTouch) this.choose(row, clicks);
    return true;
  }

  /** A touch selects on release, since it may turn into a scroll. */
  override onMouseUp({ at, clicks, isTouch, isInside }: Pointer): void {
    if (isTouch && isInside) this.choose(this.rowAt(at[1]), clicks);
  }

  override onKey(event: KeyEvent): boolean {
    const from = this.getSelectedRow();
    const { selected } = this;
    let row = this.rowAfterKey(event, from);
    while (row !== undefined && row !== from && this.rows[row]?.isActive === false) row += Math.sign(row - from);
    if (row !== undefined && row !== from && this.rows[row]) this.setSelectedRow(row);
    else if (selected && event.key === 'delete') this.onDeleteKeyCallback(selected.id);
    else if (selected && isEnter(event) && this.altCommand) this.runCommand(this.altCommand);
    else return row !== undefined;
    return true;
  }

  protected renderRow(painter: Painter, index: number, area: Rect, isHovered: boolean): void {
    const row = this.rows[index];
    const starts = toNumbers(this.columns).map(toWhole);
    const ink = row?.isActive ? this.markRow(painter, area, row === this.selected, isHovered) : this.look.fontColorNA;
    row?.text.split('\t', starts.length).forEach((cell, column) => {
      const start = starts[column] ?? -1;
      const end = (this.clipColumnText ? starts.slice(column + 1).find((next) => next >= 0) : undefined) ?? area.width;
      if (start >= 0)
        painter.clipped({ ...area, width: end }, () => this.renderCell(painter, this.indent + start, area, cell, ink));
    });
  }

  protected override markRow(painter: Painter, area: Rect, isSelected: boolean, isHovered: boolean): Ink {
    const { look } = this;
    if (!look.isClassic) return super.markRow(painter, area, isSelected, isHovered);
    if (isSelected || (isHovered && look.mouseOverSelected))
      drawFilledBorder(painter, inset(area, 0, -1), look.borderColorHL, look.fillColorHL);
    return isSelected || isHovered ? look.fontColorHL : look.fontColor;
  }

  private choose(row: number, clicks: number): void {
    this.makeFirstResponder();
    if (clicks === 2 && this.rows[row] === this.selected) this.runCommand(this.altCommand);
    else this.setSelectedRow(row);
  }

  private sortBy(column: number, increasing: boolean, compare: (a: string, b: string) => number): void {
    const keyed = this.rows.map((row) => ({ row, key: row.text.split('\t')[column] ?? '' }));
    this.rows = keyed.sort((a, b) => compare(a.key, b.key) * (increasing ? 1 : -1)).map(({ row }) => row);
  }
}
