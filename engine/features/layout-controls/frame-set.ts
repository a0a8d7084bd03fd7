import type { ByteColor, Int, Vec2 } from '../../../console/runtime/script-types.js';
import { toNumbers } from '../../../console/base/value.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { GuiContainer } from '../../../gui/controls/containers/container.js';
import { GuiScrollBarBehavior } from '../../../gui/controls/containers/scroll.js';
import type { Painter } from '../../../gui/drawing/painter.js';
import type { CursorShape } from '../../../gui/base/game-window.js';
import { pad, rect, type Spacing } from '../../../gui/base/geometry.js';
import type { Pointer } from '../../../gui/input/events.js';

const MIN_FRAME: Readonly<Vec2> = [64, 64];

interface Frame {
  border?: GuiScrollBarBehavior;
  movable?: GuiScrollBarBehavior;
  minExtent?: Vec2;
  padding?: Spacing;
}

/** A grid of frames, one for each child, with draggable dividers. @script */
export class GuiFrameSetCtrl extends GuiContainer {
  /** The width of a divider. @script */
  borderWidth: Int = 4;
  /** The colour of the dividers. @script */
  borderColor: ByteColor = [206, 206, 206, 206];
  /** Whether dividers are drawn. With "dynamic", the adjacent frames decide (see `frameBorder`). @script */
  borderEnable: GuiScrollBarBehavior = GuiScrollBarBehavior.Dynamic;
  /** Whether dividers can be dragged. With "dynamic", the adjacent frames decide (see `frameMovable`). @script */
  borderMovable: GuiScrollBarBehavior = GuiScrollBarBehavior.Dynamic;
  /** Whether the frames keep their proportions when the control is resized. @script */
  autoBalance: boolean = true;

  /** The offsets of the columns and of the rows. */
  private readonly starts: [number[], number[]] = [[0], [0]];
  private readonly frames = new Map<number, Frame>();
  private lastExtent: Vec2 | undefined = undefined;
  /** For each axis, the index of the column or row after the divider being dragged, or -1. */
  private held: Vec2 = [-1, -1];

  /** The x offset of each column, separated by spaces. @script */
  get columns(): string {
    return this.starts[0].join(' ');
  }

  set columns(starts: string) {
    this.starts[0] = [0, ...toNumbers(starts).slice(1)];
  }

  /** The y offset of each row, separated by spaces. @script */
  get rows(): string {
    return this.starts[1].join(' ');
  }

  set rows(starts: string) {
    this.starts[1] = [0, ...toNumbers(starts).slice(1)];
  }

  /** Sets whether a frame's dividers are drawn. @script */
  frameBorder(index: Int, state: GuiScrollBarBehavior = GuiScrollBarBehavior.Dynamic): void {
    this.change(index, { border: state });
  }

  /** Sets whether a frame's dividers can be dragged. @script */
  frameMovable(index: Int, state: GuiScrollBarBehavior = GuiScrollBarBehavior.Dynamic): void {
    this.change(index, { movable: state });
  }

  /** Sets the minimum size to which a frame can be dragged. @script */
  frameMinExtent(index: Int, width: Int, height: Int): void {
    this.change(index, { minExtent: [width, height] });
  }

  /** Sets the padding around a frame's child. @script */
  framePadding(index: Int, padding: Spacing): void {
    this.change(index, { padding });
  }

  /** The padding around a frame's child. @script */
  getFramePadding(index: Int): Spacing {
    return this.frames.get(index)?.padding ?? [0, 0, 0, 0];
  }

  /** Adds a column, and makes all equally wide. @script */
  addColumn(): void {
    this.divide(0, 1);
  }

  /** Adds a row, and makes all equally tall. @script */
  addRow(): void {
    this.divide(1, 1);
  }

  /** Removes the last column, and makes the rest equally wide. @script */
  removeColumn(): void {
    this.divide(0, -1);
  }

  /** Removes the last row, and makes the rest equally tall. @script */
  removeRow(): void {
    this.divide(1, -1);
  }

  /** The number of columns. @script */
  getColumnCount(): Int {
    return this.starts[0].length;
  }

  /** The number of rows. @script */
  getRowCount(): Int {
    return this.starts[1].length;
  }

  /** A column's x offset. @script */
  getColumnOffset(index: Int): Int {
    return Math.round(this.starts[0][index] ?? 0);
  }

  /** A row's y offset. @script */
  getRowOffset(index: Int): Int {
    return Math.round(this.starts[1][index] ?? 0);
  }

  /** Moves the start of a column, as far as its neighbours allow. @script */
  setColumnOffset(index: Int, offset: Int): void {
    this.move(0, index, offset);
  }

  /** Moves the start of a row, as far as its neighbours allow. @script */
  setRowOffset(index: Int, offset: Int): void {
    this.move(1, index, offset);
  }

  /** Lays out the children now. @script */
  updateSizes(): void {
    this.layOut();
  }

  override onMouseDown({ button }: Pointer): boolean {
    this.held = this.dividersAtMouse();
    return button === 0 && Math.max(...this.held) > 0;
  }

  override onMouseDrag({ at }: Pointer): void {
    for (const axis of [0, 1] as const) this.move(axis, this.held[axis], at[axis] + this.borderWidth / 2);
  }

  override cursorShape(): CursorShape | undefined {
    const [column, row] = this.gui.pressed === this ? this.held : this.dividersAtMouse();
    return column > 0 ? (row > 0 ? 'nwse-resize' : 'ew-resize') : row > 0 ? 'ns-resize' : undefined;
  }

  protected override arrange(): void {
    const { extent, starts, lastExtent = extent } = this;
    for (const axis of this.autoBalance ? ([0, 1] as const) : [])
      if (extent[axis] * lastExtent[axis] > 0)
        starts[axis] = starts[axis].map((start) => (start * extent[axis]) / lastExtent[axis]);
    this.lastExtent = extent;
    this.children().forEach((member, index) => {
      const [x, width] = this.spanOf(0, index % starts[0].length);
      const [y, height] = this.spanOf(1, Math.floor(index / starts[0].length));
      member.bounds = pad(rect(x, y, width, height), this.getFramePadding(index));
    });
  }

  protected override renderOver(painter: Painter, area: Rect): void {
    const { borderWidth } = this;
    for (const axis of [0, 1] as const)
      this.starts[axis].forEach((start, index) => {
        const strip = axis
          ? rect(0, start - borderWidth, area.width, borderWidth)
          : rect(start - borderWidth, 0, borderWidth, area.height);
        if (index > 0 && this.allows('border', axis, index)) painter.fill(strip, this.borderColor);
      });
  }

  private change(index: number, change: Frame): void {
    this.frames.set(index, { ...this.frames.get(index), ...change });
    this.layOut();
  }

  /** The start and length of a column or row. One that does not exist has a length of 0. */
  private spanOf(axis: 0 | 1, index: number): Vec2 {
    const { [index]: start = this.extent[axis], [index + 1]: next } = this.starts[axis];
    return [start, (next === undefined ? this.extent[axis] : next - this.borderWidth) - start];
  }

  private framesOf(axis: 0 | 1, index: number): Frame[] {
    const columns = this.starts[0].length;
    return this.starts[axis ? 0 : 1].map(
      (_, other) => this.frames.get(axis ? index * columns + other : other * columns + index) ?? {},
    );
  }

  private allows(wish: 'border' | 'movable', axis: 0 | 1, index: number): boolean {
    const own = wish === 'border' ? this.borderEnable : this.borderMovable;
    if (own !== GuiScrollBarBehavior.Dynamic) return own === GuiScrollBarBehavior.AlwaysOn;
    return [...this.framesOf(axis, index - 1), ...this.framesOf(axis, index)].every(
      (frame) => frame[wish] !== GuiScrollBarBehavior.AlwaysOff,
    );
  }

  private dividersAtMouse(): Vec2 {
    const { mouse } = this;
    const dividerOn = (axis: 0 | 1): number =>
      this.starts[axis].findIndex(
        (start, index) =>
          index > 0 &&
          mouse[axis] < start &&
          mouse[axis] >= start - this.borderWidth &&
          this.allows('movable', axis, index),
      );
    return [dividerOn(0), dividerOn(1)];
  }

  private move(axis: 0 | 1, index: number, wanted: number): void {
    const starts = this.starts[axis];
    if (index < 1 || index >= starts.length) return;
    const least = (of: number): number =>
      Math.max(...this.framesOf(axis, of).map(({ minExtent = MIN_FRAME }) => minExtent[axis]));
    const [start, length] = this.spanOf(axis, index);
    starts[index] = Math.max(
      Math.min(Math.round(wanted), start + length - least(index)),
      (starts[index - 1] ?? 0) + least(index - 1) + this.borderWidth,
    );
    this.layOut();
  }

  private divide(axis: 0 | 1, more: number): void {
    const count = Math.max(this.starts[axis].length + more, 1);
    this.starts[axis] = Array.from({ length: count }, (_, index) =>
      Math.floor((index * (this.extent[axis] + this.borderWidth)) / count),
    );
    this.layOut();
  }
}
