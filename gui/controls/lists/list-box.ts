import { ScriptError } from '../../../console/base/errors.js';
import type { Color, Int } from '../../../console/runtime/script-types.js';
import { textEquals, toText } from '../../../console/base/value.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import { SimSet } from '../../../console/sim/sim-set.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { toInk, type Ink, type Painter } from '../../drawing/painter.js';
import { centered } from '../../base/geometry.js';
import { Modifier, SHORTCUT, type KeyEvent, type Pointer } from '../../input/events.js';
import { GuiArrayCtrl } from './row-list.js';

const BULLET = 8;

interface Item {
  text: string;
  color?: Ink | undefined;
  tooltip?: string;
  /** The member of `mirrorSet` that the item represents. */
  readonly object?: SimObject;
}

/**
 * A list of text items. Ctrl and Shift select several. A click runs `command`, and a double click `altCommand`.
 * @script
 */
export class GuiListBoxCtrl extends GuiArrayCtrl {
  /** Whether more than one item can be selected. @script */
  allowMultipleSelections: boolean = true;
  /** Whether an item's colour is shown as a bullet instead of as its text colour. @script */
  colorBullet: boolean = true;
  /** The name of a set whose members `doMirror` lists. @script */
  mirrorSet: string = '';
  /**
   * Script that returns the text for `$ThisObject`, a member of `mirrorSet`. By default, the text is the object's name.
   * @script makeNameCallback
   */
  makeName: string = '';

  private items: Item[] = [];
  private readonly filtered: Item[] = [];
  /** In the order in which they were selected. */
  private readonly selection = new Set<Item>();
  private lastClicked = -1;

  /** Called when an item is selected. @script */
  declare readonly onSelectCallback: (index: Int, text: string) => void;
  /** Called when an item is deselected. @script */
  declare readonly onUnSelectCallback: (index: Int, text: string) => void;
  /** Called when the selection is cleared. @script */
  declare readonly onClearSelectionCallback: () => void;
  /** Called when an item is double-clicked. @script */
  declare readonly onDoubleClickCallback: () => void;
  /** Called when the mouse is released over an item. @script */
  declare readonly onMouseUpCallback: (index: Int, clickCount: Int) => void;
  /** Called when the mouse moves while it is held on an item. @script */
  declare readonly onMouseDraggedCallback: () => void;
  /** Called when the Delete key is pressed. @script */
  declare readonly onDeleteKeyCallback: () => void;

  /** Called by `doMirror` for each object. Return true to list it. @script */
  declare readonly isObjectMirroredCallback: (object: SimObject) => boolean;

  override get tooltipText(): string {
    return this.items[this.rowAt(this.mouse[1])]?.tooltip ?? this.tooltip;
  }

  protected get rowTotal(): number {
    return this.items.length;
  }

  /** Adds an item at the end, and returns its index. @script */
  addItem(text: string, color?: Color): Int {
    this.items.push({ text, color: color && toInk(color) });
    this.layOut();
    return this.items.length - 1;
  }

  /** Adds an item before another. @script */
  insertItem(text: string, index: Int): void {
    this.items.splice(index < 0 ? this.items.length : index, 0, { text });
    this.layOut();
  }

  /** Removes an item. @script */
  deleteItem(index: Int): void {
    this.selection.delete(this.require(index));
    this.items.splice(index, 1);
    this.layOut();
  }

  /** Removes every item. @script */
  clearItems(): void {
    this.items = [];
    this.lastClicked = -1;
    this.widest = 0;
    this.selection.clear();
    this.layOut();
  }

  /** The number of items. @script */
  getItemCount(): Int {
    return this.items.length;
  }

  /** An item's text. @script */
  getItemText(index: Int): string {
    return this.require(index).text;
  }

  /** Changes an item's text. @script */
  setItemText(index: Int, text: string): void {
    this.require(index).text = text;
  }

  /** Gives an item a tooltip of its own. @script */
  setItemTooltip(index: Int, text: string): void {
    this.require(index).tooltip = text;
  }

  /** Gives an item a colour. @script */
  setItemColor(index: Int, color: Color): void {
    this.require(index).color = toInk(color);
  }

  /** Removes an item's colour. @script */
  clearItemColor(index: Int): void {
    this.require(index).color = undefined;
  }

  /** The index of the first item with that text, or -1. @script */
  findItemText(text: string, caseSensitive: boolean = false): Int {
    return this.items.findIndex((item) => (caseSensitive ? item.text === text : textEquals(item.text, text)));
  }

  /** Sets `allowMultipleSelections`. @script */
  setMultipleSelection(allow: boolean): void {
    this.allowMultipleSelections = allow;
  }

  /** Selects or deselects an item. @script */
  setSelected(index: Int, selected: boolean = true): void {
    const item = this.require(index);
    if (selected === this.selection.has(item)) return;
    if (selected) {
      if (!this.allowMultipleSelections) this.selection.clear();
      this.selection.add(item);
      this.onSelectCallback(index, item.text);
    } else {
      this.selection.delete(item);
      this.onUnSelectCallback(index, item.text);
    }
  }

  /** Selects one item and deselects the rest. -1 clears the selection. @script */
  setCurSel(index: Int): void {
    if (index < 0) this.clearSelection();
    else this.setCurSelRange(index, index);
  }

  /** Selects a range of items and deselects the rest. By default, the range runs to the end. @script */
  setCurSelRange(first: Int, last: Int = Infinity): void {
    const from = Math.max(Math.min(first, last), 0);
    const to = Math.max(first, last);
    this.selection.clear();
    for (let index = from; index <= Math.min(to, this.items.length - 1); index++) this.setSelected(index);
  }

  /** Deselects all items. @script */
  clearSelection(): void {
    this.selection.clear();
    this.onClearSelectionCallback();
  }

  /** How many items are selected. @script */
  getSelCount(): Int {
    return this.selection.size;
  }

  /** The index of the first selected item, or -1. @script */
  getSelectedItem(): Int {
    return this.items.findIndex((item) => this.selection.has(item));
  }

  /** The indices of the selected items, separated by spaces; or -1. @script */
  getSelectedItems(): string {
    return this.items.flatMap((item, index) => (this.selection.has(item) ? index : [])).join(' ') || '-1';
  }

  /** The index of the item that was clicked last, or -1. @script */
  getLastClickItem(): Int {
    return this.lastClicked;
  }

  /**
   * Updates the items to match the members of `mirrorSet`. Items that remain keep their order and selection.
   * @script
   */
  doMirror(): void {
    const set = this.console.sim.findAs(SimSet, this.mirrorSet);
    if (!set) return;
    const asksScript = this.namespace.lookup('isobjectmirrored') !== undefined;
    const wanted = new Set(set.toArray().filter((object) => !asksScript || this.isObjectMirroredCallback(object)));
    this.items = this.items.filter(({ object }) => object !== undefined && wanted.delete(object));
    for (const item of this.selection) if (!this.items.includes(item)) this.selection.delete(item);
    for (const { object } of this.filtered) if (object) wanted.delete(object);
    for (const object of wanted) this.items.push({ text: '', object });
    for (const item of this.items) if (item.object) item.text = this.nameOf(item.object) || '(no name)';
    this.layOut();
  }

  /** The member of `mirrorSet` that an item represents. @script */
  getItemObject(index: Int): SimObject | undefined {
    return this.require(index).object;
  }

  /** Hides the item with exactly that text. @script */
  addFilteredItem(text: string): void {
    const index = this.findItemText(text, true);
    if (index < 0) return;
    this.filtered.push(this.require(index));
    this.deleteItem(index);
  }

  /** Shows an item that `addFilteredItem` hid, at the top of the list. @script */
  removeFilteredItem(text: string): void {
    const index = this.filtered.findIndex((item) => item.text === text);
    if (index >= 0) this.items.unshift(...this.filtered.splice(index, 1));
    this.layOut();
  }

  override onMouseDown(pointer: Pointer): boolean {
    if (pointer.button === 0 && !pointer.isTouch) this.click(pointer);
    return pointer.button === 0;
  }

  override onMouseDrag(): void {
    this.onMouseDraggedCallback();
  }

  override onMouseUp(pointer: Pointer): void {
    if (pointer.isTouch && pointer.isInside) this.click(pointer);
    if (pointer.isInside) this.onMouseUpCallback(this.rowAt(pointer.at[1]), pointer.clicks);
  }

  override onKey(event: KeyEvent): boolean {
    const row = this.rowAfterKey(event, this.lastClicked);
    if (event.key === 'delete') this.onDeleteKeyCallback();
    else if (row === undefined) return false;
    else this.choose(row, Modifier.None);
    return true;
  }

  protected renderRow(painter: Painter, index: number, area: Rect, isHovered: boolean): void {
    const item = this.require(index);
    const ink = this.markRow(painter, area, this.selection.has(item), isHovered);
    const bullet = this.colorBullet && item.color;
    if (bullet) painter.fill(centered({ ...area, x: this.indent, width: BULLET }, BULLET, BULLET), bullet, BULLET);
    this.renderCell(
      painter,
      this.indent + (bullet ? 2 * BULLET : 0),
      area,
      item.text,
      bullet ? ink : (item.color ?? ink),
    );
  }

  protected override markRow(painter: Painter, area: Rect, isSelected: boolean, isHovered: boolean): Ink {
    const { look } = this;
    const ink = super.markRow(painter, area, isSelected, isHovered && !look.isClassic);
    return look.isClassic ? look.fontColor : ink;
  }

  private nameOf(object: SimObject): string {
    if (!this.makeName) return object.name;
    this.console.globals.set('$ThisObject', object.id);
    return toText(this.runCommand(this.makeName));
  }

  private click({ at, clicks, modifiers }: Pointer): void {
    const row = this.rowAt(at[1]);
    this.makeFirstResponder();
    if (row < 0) return;
    if (clicks !== 2 || row !== this.lastClicked || modifiers !== 0)
      return this.choose(row, this.allowMultipleSelections ? modifiers : 0);
    this.onDoubleClickCallback();
    this.runCommand(this.altCommand);
  }

  private choose(row: number, modifiers: number): void {
    const anchor = this.lastClicked;
    this.lastClicked = row;
    this.revealRow(row);
    if (modifiers & SHORTCUT) this.setSelected(row, !this.selection.has(this.require(row)));
    else this.setCurSelRange(modifiers & Modifier.Shift && anchor >= 0 ? anchor : row, row);
    this.runCommand(this.command);
  }

  private require(index: number): Item {
    const item = this.items[index];
    if (!item) throw new ScriptError(`there is no item ${index}`);
    return item;
  }
}
