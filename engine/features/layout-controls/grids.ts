import type { Int } from '../../../console/runtime/script-types.js';
import { toNumbers } from '../../../console/base/value.js';
import { GuiControl } from '../../../gui/canvas/control.js';
import { pad, type Spacing } from '../../../gui/base/geometry.js';

/** Arranges its visible children in a grid of equal cells, with as many per row as fit. @script */
export class GuiDynamicCtrlArrayControl extends GuiControl {
  /** The current number of columns. @script */
  colCount: Int = 0;
  /** The current number of rows. @script */
  rowCount: Int = 0;
  /** The width of a cell. @script */
  colSize: Int = 64;
  /** The height of a cell. @script */
  rowSize: Int = 64;
  /** The gap between columns. @script */
  colSpacing: Int = 0;
  /** The gap between rows. @script */
  rowSpacing: Int = 0;
  /** Whether layout is suspended until `refresh`. @script */
  frozen: boolean = false;
  /** Whether the cells take the size of the largest child. @script */
  autoCellSize: boolean = false;
  /** Whether the grid fills row by row instead of column by column. @script */
  fillRowFirst: boolean = true;
  /** Whether the control resizes to hold all of its children. @script */
  dynamicSize: boolean = false;
  /** The padding around the grid: top, bottom, left and right. @script */
  padding: Spacing = [0, 0, 0, 0];

  /** Lays out the children now. @script */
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

/** Arranges its children in a table, row by row. @script */
export class GuiControlArrayControl extends GuiControl {
  /** The number of columns. @script */
  colCount: Int = 0;
  /** The width of each column, separated by spaces. -1 takes the remaining space. @script */
  colSizes: string = '';
  /** The height of a row. @script */
  rowSize: Int = 30;
  /** The gap between rows. @script */
  rowSpacing: Int = 2;
  /** The gap between columns. @script */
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
