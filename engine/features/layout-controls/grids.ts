import type { Int } from '../../../console/runtime/script-types.js';
import { toNumbers } from '../../../console/base/value.js';
import { GuiControl } from '../../../gui/canvas/control.js';
import { pad, type Spacing } from '../../../gui/base/geometry.js';

/** Puts its visible members into cells of one size, as many to a row as fit. @script */
export class GuiDynamicCtrlArrayControl extends GuiControl {
  /** How many columns it has now. @script */
  colCount: Int = 0;
  /** How many rows. @script */
  rowCount: Int = 0;
  /** The width of a cell. @script */
  colSize: Int = 64;
  /** Its height. @script */
  rowSize: Int = 64;
  /** Room between columns. @script */
  colSpacing: Int = 0;
  /** Room between rows. @script */
  rowSpacing: Int = 0;
  /** Whether it leaves its members where they are, until `refresh`. @script */
  frozen: boolean = false;
  /** Whether the cells take the size of the largest member. @script */
  autoCellSize: boolean = false;
  /** Whether it fills row by row, and not column by column. @script */
  fillRowFirst: boolean = true;
  /** Whether it grows and shrinks to hold all its members. @script */
  dynamicSize: boolean = false;
  /** Room around the cells: top, bottom, left and right. @script */
  padding: Spacing = [0, 0, 0, 0];

  /** Lays its members out now. @script */
  refresh(): void {
    this.layOut(() => this.placeMembers());
  }

  protected override arrange(): void {
    if (!this.frozen) this.placeMembers();
  }

  private placeMembers(): void {
    const members = this.children().filter(({ visible }) => visible);
    if (this.getCount() === 0) return;
    if (this.autoCellSize) {
      this.colSize = members.reduce((most, { bounds }) => Math.max(most, bounds.width), 1);
      this.rowSize = members.reduce((most, { bounds }) => Math.max(most, bounds.height), 1);
    }
    const { colSize, rowSize, colSpacing, rowSpacing, fillRowFirst } = this;
    const [top, bottom, left, right] = this.padding;
    const room = pad(this.area, this.padding);
    const across = Math.max(colSize + colSpacing, 1);
    const down = Math.max(rowSize + rowSpacing, 1);
    const perLine = Math.max(
      Math.floor(fillRowFirst ? (room.width + colSpacing) / across : (room.height + rowSpacing) / down),
      1,
    );
    const lines = Math.ceil(members.length / perLine);
    this.colCount = fillRowFirst ? perLine : lines;
    this.rowCount = fillRowFirst ? lines : perLine;
    if (this.dynamicSize && fillRowFirst)
      this.resize(...this.position, this.bounds.width, lines * down - rowSpacing + top + bottom);
    else if (this.dynamicSize)
      this.resize(...this.position, lines * across - colSpacing + left + right, this.bounds.height);
    members.forEach((member, index) => {
      const line = Math.floor(index / perLine);
      const [column, row] = fillRowFirst ? [index % perLine, line] : [line, index % perLine];
      member.resize(left + column * across, top + row * down, colSize, rowSize);
    });
  }
}

/** Puts its members into a table, row by row. @script */
export class GuiControlArrayControl extends GuiControl {
  /** How many columns it has. @script */
  colCount: Int = 0;
  /** Their widths. One of -1 takes the room that is left. @script */
  colSizes: string = '';
  /** The height of a row. @script */
  rowSize: Int = 30;
  /** Room between rows. @script */
  rowSpacing: Int = 2;
  /** Room between columns. @script */
  colSpacing: Int = 0;

  protected override arrange(): void {
    const { colCount, rowSize } = this;
    const widths = toNumbers(this.colSizes);
    let x = 0;
    (colCount > 0 ? this.children() : []).forEach((member, index) => {
      const column = index % colCount;
      if (column === 0) x = 0;
      const width = widths[column] === -1 ? this.bounds.width - x : (widths[column] ?? 0);
      member.resize(x, Math.floor(index / colCount) * (rowSize + this.rowSpacing), width, rowSize);
      x += width + this.colSpacing;
    });
  }
}
