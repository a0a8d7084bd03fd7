import type { Vec2 } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { GuiControl } from '../../../gui/canvas/control.js';
import { drawFilledBorder, drawMark } from '../../../gui/canvas/decorations.js';
import type { Painter } from '../../../gui/drawing/painter.js';
import { centered, contains, inset, pad, rect } from '../../../gui/base/geometry.js';
import type { KeyEvent } from '../../../gui/input/events.js';
import { drawChoice } from '../../../gui/controls/lists/drop-down.js';

/** Above every dialog. */
const LAYER = 1000;
const MARGIN = 4;

/** A menu of the bar, an item of one, or an item of a submenu. */
export interface MenuItem {
  readonly id: number;
  /** "-" is a dividing line. */
  text: string;
  accelerator: string;
  command: string;
  /** Only one item in a menu's group is checked at a time. -1 means no group. */
  checkGroup: number;
  /** An image in the profile's skin, where each has three parts: normal, hovered and disabled. -1 for none. */
  bitmap: number;
  isChecked: boolean;
  isEnabled: boolean;
  isVisible: boolean;
  isSubmenu: boolean;
  items: MenuItem[];
}

interface Request {
  readonly owner: GuiControl;
  readonly checkmark: number;
  /** Called with the path from the menu down to the chosen item. */
  onChosen(path: readonly MenuItem[]): void;
  onSubmenuOpened(item: MenuItem): void;
  /** Called when the mouse moves outside the open menus. */
  onMouseOutside(): void;
}

interface List {
  readonly menu: MenuItem;
  readonly items: readonly MenuItem[];
  readonly area: Rect;
}

/** The open menus of a bar. It is a dialog over the whole canvas, so that a click anywhere else closes them. */
export class MenuLists extends GuiControl {
  private request: Request | undefined = undefined;
  private lists: List[] = [];

  static open(request: Request): MenuLists {
    const { console, gui, look } = request.owner;
    const dialog = console.sim.add(Object.assign(new MenuLists(console), { profile: look, canSave: false }), gui.group);
    dialog.request = request;
    gui.canvas?.pushDialog(dialog, LAYER);
    dialog.makeFirstResponder();
    return dialog;
  }

  get menu(): MenuItem | undefined {
    return this.lists[0]?.menu;
  }

  private get rowHeight(): number {
    return this.look.font.size + MARGIN;
  }

  /** Opens a menu at a depth, closing any at that depth or deeper. */
  show(menu: MenuItem, [x, y]: Readonly<Vec2>, depth: number = 0): void {
    const { look, rowHeight, bounds } = this;
    const items = menu.items.filter(({ isVisible }) => isVisible);
    const widest = items.reduce(
      (most, { text, accelerator }) => Math.max(most, look.getStringWidth(`${text}   ${accelerator}`)),
      0,
    );
    const width = widest + 2 * rowHeight;
    const height = items.length * rowHeight;
    const area = rect(
      Math.max(Math.min(x, bounds.width - width), 0),
      Math.max(Math.min(y, bounds.height - height), 0),
      width,
      height,
    );
    this.lists = [...this.lists.slice(0, depth), { menu, items, area }];
  }

  override onMouseMove(): void {
    const { depth, item, area } = this.hit();
    if (depth < 0) return this.request?.onMouseOutside();
    if (this.lists[depth + 1]?.menu === item) return;
    this.lists.length = depth + 1;
    if (!item?.isSubmenu || !item.isEnabled) return;
    this.request?.onSubmenuOpened(item);
    this.show(item, [area.x + area.width, area.y], depth + 1);
  }

  override onMouseDown(): boolean {
    if (this.hit().depth < 0) this.delete();
    else this.onMouseMove();
    return true;
  }

  override onMouseUp(): void {
    const { depth, item } = this.hit();
    if (!item?.isEnabled || item.isSubmenu || item.text === '-') return;
    this.delete();
    this.request?.onChosen([...this.lists.slice(0, depth + 1).map(({ menu }) => menu), item]);
  }

  override onKey({ key }: KeyEvent): boolean {
    if (key === 'escape') this.delete();
    return true;
  }

  protected override render(painter: Painter): void {
    const { look, rowHeight } = this;
    const { item: hovered } = this.hit();
    for (const { items, area } of this.lists) {
      drawFilledBorder(painter, inset(area, -1), look.borderColor, look.fillColor);
      items.forEach((item, index) =>
        this.renderItem(painter, item, { ...area, y: area.y + index * rowHeight, height: rowHeight }, item === hovered),
      );
    }
  }

  private renderItem(painter: Painter, item: MenuItem, area: Rect, isHovered: boolean): void {
    const { look, rowHeight } = this;
    if (item.text === '-') return painter.fill(centered(area, area.width - 2 * MARGIN, 1), look.borderColor);
    const state = item.isEnabled ? Number(isHovered) : 2;
    const ink = [look.fontColor, look.fontColorHL, look.fontColorNA][state] ?? look.fontColor;
    const bitmap = item.isChecked ? (this.request?.checkmark ?? 0) : item.bitmap;
    const skin = bitmap < 0 ? undefined : look.skinOf(3 * bitmap + 3);
    if (state === 1) painter.fill(area, look.fillColorHL);
    if (skin) skin.place(painter, 3 * bitmap + state, { ...area, width: rowHeight });
    else if (item.isChecked) drawMark(painter, 'check', { ...area, width: rowHeight }, 4, ink);
    if (item.isSubmenu) drawMark(painter, 'right', pad(area, [0, 0, area.width - rowHeight, 0]), 3, ink);
    drawChoice(painter, inset(area, rowHeight, 0), look, { text: `${item.text}\t${item.accelerator}` }, ink);
  }

  /** The menu and item under the mouse. The depth is -1 if there is no menu. */
  private hit(): { readonly depth: number; readonly item: MenuItem | undefined; readonly area: Rect } {
    const { mouse, rowHeight } = this;
    const depth = this.lists.findLastIndex(({ area }) => contains(area, mouse));
    const { items = [], area = this.area } = this.lists[depth] ?? {};
    const row = Math.floor((mouse[1] - area.y) / rowHeight);
    return { depth, item: items[row], area: { ...area, y: area.y + row * rowHeight } };
  }
}
