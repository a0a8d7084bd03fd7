import { ScriptError } from '../../../console/base/errors.js';
import { excerpt } from '../../../console/base/escapes.js';
import type { AnyValue, Int, Vec2 } from '../../../console/runtime/script-types.js';
import { toNumber, toText } from '../../../console/base/value.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import type { SimSet } from '../../../console/sim/sim-set.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { TextureSlot } from '../../../gfx/textures/textures.js';
import { drawMark } from '../../canvas/decorations.js';
import type { Painter } from '../../drawing/painter.js';
import { centered } from '../../base/geometry.js';
import { SHORTCUT, type KeyEvent, type Pointer } from '../../input/events.js';
import { GuiArrayCtrl } from './row-list.js';
import { hasChildren, rowsBelow, textOf, TreeItem, type TreeNode, type TreeRow } from './tree-nodes.js';

/** A tree of text items, or a live view of a set's members. An object's row has that object's id. @script */
export class GuiTreeViewCtrl extends GuiArrayCtrl {
  /** How far each level is indented. @script */
  tabSize: Int = 16;
  /** The height of a row. 0 uses the font's height. @script */
  itemHeight: Int = 0;
  /** Whether a click with Ctrl held adds to the selection. @script */
  multipleSelections: boolean = true;
  /** Whether the top level is shown. @script */
  showRoot: boolean = true;
  /** Whether the tree is cleared when it leaves the canvas. This is the default in a Torque game. @script */
  destroyTreeOnSleep: boolean = this.gui.conventions.isClassic;

  /** The hidden parent of the top-level nodes. */
  readonly root = new TreeItem(0, '', '', undefined);
  readonly items = new Map<number, TreeItem>();
  /** Most recently selected first. */
  selection: TreeNode[] = [];
  /** Only rows whose text contains this are shown, along with their ancestors. */
  filter = '';
  private icons: TextureSlot[] = [];
  private readonly expanded = new WeakSet<TreeNode>();
  private rows: TreeRow[] = [];
  private lastId = 0;

  /** Called when a row is selected. @script */
  declare readonly onSelectCallback: (id: Int) => void;
  /** Called when a row without children is selected. @script */
  declare readonly onInspectCallback: (id: Int) => void;
  /** Called when a row is added to the selection. @script */
  declare readonly onAddSelectionCallback: (id: Int, isLast: boolean) => void;
  /** Called when a row is deselected. @script */
  declare readonly onUnselectCallback: (id: Int) => void;
  /** Called when the selection is cleared. @script */
  declare readonly onClearSelectionCallback: () => void;
  /** Called when the left mouse button is released over a row. @script */
  declare readonly onMouseUpCallback: (id: Int, clickCount: Int) => void;
  /** Called when the right mouse button is pressed on a row. The point is in canvas coordinates. @script */
  declare readonly onRightMouseDownCallback: (id: Int, point: Vec2, object: SimObject | undefined) => void;
  /** Called when the right mouse button is released over a row. @script */
  declare readonly onRightMouseUpCallback: (id: Int, point: Vec2, object: SimObject | undefined) => void;
  /** Called when the tree wakes, so that a script can call `buildIconTable`. @script */
  declare readonly onDefineIconsCallback: () => void;

  override get tooltipText(): string {
    const node = this.rows[this.rowAt(this.mouse[1])]?.node;
    return (node instanceof TreeItem && node.tooltip) || this.tooltip;
  }

  protected get rowTotal(): number {
    return this.rows.length;
  }

  protected override get rowHeight(): number {
    return this.itemHeight > 0 ? this.itemHeight : super.rowHeight;
  }

  override onRemove(): void {
    super.onRemove();
    this.buildIconTable('');
  }

  /** Replaces the tree's contents with a set, and expands it. @script */
  open(set: SimSet, _okToEdit?: boolean): void {
    this.clearItems();
    this.root.children = [set];
    this.expandItem(set);
  }

  /**
   * Adds an item under a parent, or at the top level if that is 0. Returns its id. The images are indices into the
   * icons of `buildIconTable`.
   * @script
   */
  insertItem(
    parent: Int,
    text: string,
    value: string = '',
    _icon?: string,
    normalImage: Int = 0,
    expandedImage: Int = 0,
  ): Int {
    const holder = this.itemWith(parent);
    const item = new TreeItem(++this.lastId, text, value, holder);
    item.images = [normalImage, expandedImage];
    holder.children.push(item);
    this.items.set(item.id, item);
    return item.id;
  }

  /** Removes every row. @script clear */
  clearItems(): void {
    this.root.children = [];
    this.selection = [];
    this.items.clear();
    this.lastId = this.widest = 0;
    this.layOut();
  }

  /** Sets the icons that items can use, as a colon-separated list of paths. @script */
  buildIconTable(paths: string): boolean {
    for (const icon of this.icons) icon.set('');
    this.icons = paths ? paths.split(':').map((path) => new TextureSlot(this.console, 'gui').set(path)) : [];
    return true;
  }

  /** Expands or collapses a row. @script expandItem */
  expandById(id: AnyValue, expand: boolean = true): boolean {
    this.expandItem(this.nodeWith(id), expand);
    return true;
  }

  /** Selects only this row and expands its ancestors; or with false, deselects it. @script selectItem */
  selectById(id: AnyValue, select: boolean = true): boolean {
    if (select) this.selectItem(this.nodeWith(id));
    else this.unselect(this.nodeWith(id));
    return true;
  }

  /** A selected object, where index 0 is the most recently selected. @script */
  getSelectedObject(index: Int = 0): SimObject | undefined {
    const node = this.selection[index];
    return node instanceof TreeItem ? undefined : node;
  }

  /** The id of a selected row. If there is none, the result is "", or -1 in a Torque game. @script */
  getSelectedItem(index: Int = 0): AnyValue {
    return this.selection[index]?.id ?? (this.gui.conventions.isClassic ? -1 : '');
  }

  /** Deselects all rows. @script */
  clearSelection(): void {
    this.selection = [];
    this.onClearSelectionCallback();
  }

  /**
   * Id 0 is the root.
   * @throws ScriptError
   */
  itemWith(id: number): TreeItem {
    const item = id === 0 ? this.root : this.items.get(id);
    if (!item) throw new ScriptError(`there is no item ${id}`);
    return item;
  }

  /** @throws ScriptError */
  nodeWith(id: AnyValue): TreeNode {
    const node = this.items.get(toNumber(id)) ?? this.console.sim.find(id);
    if (!node) throw new ScriptError(`there is no item or object ${excerpt(toText(id))}`);
    return node;
  }

  expandItem(node: TreeNode, expand: boolean = true): void {
    if (expand) this.expanded.add(node);
    else this.expanded.delete(node);
    this.layOut();
  }

  selectItem(node: TreeNode, keepsOthers: boolean = false): void {
    const others = keepsOthers && this.multipleSelections ? this.selection.filter((other) => other !== node) : [];
    this.selection = [node, ...others];
    this.reveal(node);
    this.onAddSelectionCallback(node.id, true);
    this.onSelectCallback(node.id);
    if (!hasChildren(node)) this.onInspectCallback(node.id);
  }

  unselect(node: TreeNode): void {
    if (!this.selection.includes(node)) return;
    this.selection = this.selection.filter((other) => other !== node);
    this.onUnselectCallback(node.id);
  }

  /** Expands a row's ancestors, and scrolls it into view. */
  reveal(node: TreeNode): void {
    const above = (of: TreeNode): TreeNode | undefined => (of instanceof TreeItem ? of.parent : of.group);
    for (let holder = above(node); holder; holder = above(holder)) this.expanded.add(holder);
    this.layOut();
    this.revealRow(this.rows.findIndex((row) => row.node === node));
  }

  override onMouseDown({ at, button, clicks, modifiers }: Pointer): boolean {
    const row = this.rows[this.rowAt(at[1])];
    if (!row || button > 1) return false;
    const { node } = row;
    const adds = (modifiers & SHORTCUT) !== 0;
    this.makeFirstResponder();
    if (button === 1)
      this.onRightMouseDownCallback(node.id, this.gui.mouse.position, node instanceof TreeItem ? undefined : node);
    else if (clicks === 2 || at[0] < this.indentOf(row)) this.expandItem(node, !this.expanded.has(node));
    else if (adds && this.selection.includes(node)) this.unselect(node);
    else this.selectItem(node, adds);
    if (button === 0 && clicks === 2) this.runCommand(this.altCommand);
    return true;
  }

  override onMouseUp({ at, button, clicks, isInside }: Pointer): void {
    const node = isInside ? this.rows[this.rowAt(at[1])]?.node : undefined;
    if (node && button === 0) this.onMouseUpCallback(node.id, clicks);
    else if (node)
      this.onRightMouseUpCallback(node.id, this.gui.mouse.position, node instanceof TreeItem ? undefined : node);
  }

  override onKey(event: KeyEvent): boolean {
    const [selected] = this.selection;
    const row =
      this.rows[
        this.rowAfterKey(
          event,
          this.rows.findIndex(({ node }) => node === selected),
        ) ?? -1
      ];
    if (row) this.selectItem(row.node);
    else if (selected && (event.key === 'left' || event.key === 'right'))
      this.expandItem(selected, event.key === 'right');
    else return false;
    return true;
  }

  protected override setAwake(awake: boolean): void {
    const wasAwake = this.isAwake();
    super.setAwake(awake);
    if (awake && !wasAwake) this.onDefineIconsCallback();
    else if (wasAwake && !awake && this.destroyTreeOnSleep) this.clearItems();
  }

  protected override arrange(): void {
    const { root, showRoot } = this;
    const isOpen = (node: TreeNode): boolean => this.expanded.has(node) || (!showRoot && root.children.includes(node));
    this.rows = (this.filter ? this.filteredRows() : rowsBelow(root, isOpen)).filter(
      ({ depth }) => showRoot || depth > 0,
    );
    super.arrange();
  }

  protected renderRow(painter: Painter, index: number, area: Rect, isHovered: boolean): void {
    const row = this.rows[index];
    if (!row) return;
    const { node } = row;
    const { tabSize, look } = this;
    const isOpen = this.expanded.has(node);
    const ink = this.markRow(painter, area, this.selection.includes(node), isHovered);
    const item = node instanceof TreeItem ? node : undefined;
    const icon = item && this.icons[item.images[isOpen ? 1 : 0]]?.texture;
    const x = this.indentOf(row);
    if (hasChildren(node))
      drawMark(painter, isOpen ? 'down' : 'right', { ...area, x: x - tabSize, width: tabSize }, 3.5, ink);
    if (icon) painter.picture({ ...centered(area, icon.width, icon.height), x }, icon);
    this.renderCell(
      painter,
      x + (icon ? icon.width + 2 : 0),
      area,
      textOf(node),
      item?.isMarked ? look.fontColorHL : ink,
    );
  }

  private indentOf({ depth }: TreeRow): number {
    return (depth + Number(this.showRoot)) * this.tabSize;
  }

  private filteredRows(): TreeRow[] {
    const wanted = this.filter.toLowerCase();
    const leading = new Set<TreeNode>();
    const fromBottom = rowsBelow(this.root).reverse();
    return fromBottom
      .filter(
        ({ node, parent }) => (leading.has(node) || textOf(node).toLowerCase().includes(wanted)) && leading.add(parent),
      )
      .reverse();
  }
}
