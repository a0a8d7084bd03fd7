import type { Int } from '../../../console/runtime/script-types.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import { SimSet } from '../../../console/sim/sim-set.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { drawMark } from '../../drawing/decorations.js';
import type { Painter } from '../../drawing/painter.js';
import type { KeyEvent, Pointer } from '../../input/events.js';
import { GuiArrayCtrl } from './row-list.js';

interface Row {
  readonly object: SimObject;
  readonly depth: number;
}

/** A set and what it holds, as they are at each moment. An item's id is that of its object. @script */
export class GuiTreeViewCtrl extends GuiArrayCtrl {
  /** How far each level is indented. @script */
  tabSize: Int = 16;

  private root: SimSet | undefined = undefined;
  private readonly expanded = new WeakSet<SimObject>();
  private selected: SimObject | undefined = undefined;

  /** An object has been selected. @script */
  declare readonly onSelectCallback: (object: SimObject) => void;

  protected get rowTotal(): number {
    return this.search(() => false).index;
  }

  /** Shows a set, opened. @script */
  open(set: SimSet): void {
    this.root = set;
    this.expandItem(set);
  }

  /** Shows what a set holds, or hides it. @script */
  expandItem(set: SimObject, expand: boolean = true): void {
    if (expand) this.expanded.add(set);
    else this.expanded.delete(set);
    this.layOut();
  }

  /** Selects an object, and opens the groups that hold it. @script */
  selectItem(object: SimObject): void {
    for (const group of object.group?.lineage() ?? []) this.expanded.add(group);
    this.select(object, this.rowOf(object));
  }

  /** The object that is selected. @script getSelectedObject getSelectedItem */
  getSelectedObject(): SimObject | undefined {
    return this.selected;
  }

  /** Has none selected. @script */
  clearSelection(): void {
    this.selected = undefined;
  }

  override onMouseDown({ at, button, clicks }: Pointer): boolean {
    const index = this.rowAt(at[1]);
    const row = this.rowWithIndex(index);
    if (!row || button !== 0) return false;
    this.makeFirstResponder();
    if (clicks === 2 || at[0] < (row.depth + 1) * this.tabSize)
      this.expandItem(row.object, !this.expanded.has(row.object));
    else this.select(row.object, index);
    return true;
  }

  override onKey(event: KeyEvent): boolean {
    const { selected } = this;
    const index = this.rowAfterKey(event, selected ? this.rowOf(selected) : -1) ?? -1;
    const row = this.rowWithIndex(index);
    if (row) this.select(row.object, index);
    else if (selected && (event.key === 'left' || event.key === 'right'))
      this.expandItem(selected, event.key === 'right');
    else return false;
    return true;
  }

  protected renderRow(painter: Painter, index: number, area: Rect, isHovered: boolean): void {
    const row = this.rowWithIndex(index);
    if (!row) return;
    const { object, depth } = row;
    const { tabSize } = this;
    const ink = this.markRow(painter, area, object === this.selected, isHovered);
    const handle = { ...area, x: depth * tabSize, width: tabSize };
    if (object instanceof SimSet && object.getCount() > 0)
      drawMark(painter, this.expanded.has(object) ? 'down' : 'right', handle, 3.5, ink);
    const name = object.name || (object.internalName && `->${object.internalName}`);
    this.renderCell(
      painter,
      handle.x + tabSize,
      area,
      [name, object.classInfo.name, object.id].filter(Boolean).join('  '),
      ink,
    );
  }

  private select(object: SimObject, row: number): void {
    this.selected = object;
    this.revealRow(row);
    this.onSelectCallback(object);
  }

  private rowWithIndex(wanted: number): Row | undefined {
    return wanted < 0 ? undefined : this.search((_, index) => index === wanted).row;
  }

  private rowOf(wanted: SimObject): number {
    const { row, index } = this.search((object) => object === wanted);
    return row ? index : -1;
  }

  /** The first row that is wanted, and how many are above it. A set that is reached twice is opened once. */
  private search(isWanted: (object: SimObject, index: number) => boolean): { row: Row | undefined; index: number } {
    const opened = new Set<SimObject>();
    let index = 0;
    const visit = (object: SimObject, depth: number): Row | undefined => {
      if (isWanted(object, index)) return { object, depth };
      index++;
      if (!(object instanceof SimSet) || !this.expanded.has(object) || opened.has(object)) return undefined;
      opened.add(object);
      for (const cursor = object.cursor(); cursor.advance() && cursor.object;) {
        const row = visit(cursor.object, depth + 1);
        if (row) return row;
      }
      return undefined;
    };
    const row = this.root?.isRegistered ? visit(this.root, 0) : undefined;
    return { row, index };
  }
}
