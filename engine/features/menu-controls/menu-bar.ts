import { ScriptError } from '../../../console/base/errors.js';
import { excerpt } from '../../../console/base/escapes.js';
import type { Int } from '../../../console/runtime/script-types.js';
import { textEquals, toWhole } from '../../../console/base/value.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { GuiControl } from '../../../gui/canvas/control.js';
import type { Painter } from '../../../gui/drawing/painter.js';
import { contains, rect } from '../../../gui/base/geometry.js';
import type { Pointer } from '../../../gui/input/events.js';
import { MenuLists, type MenuItem } from './menu-list.js';

const NEW_ITEM = {
  accelerator: '',
  command: '',
  checkGroup: -1,
  bitmap: -1,
  isChecked: false,
  isEnabled: true,
  isVisible: true,
  isSubmenu: false,
};

function findIn(items: readonly MenuItem[], target: string): MenuItem {
  const item = items.find(({ id, text }) => (/^\d/.test(target) ? id === toWhole(target) : textEquals(text, target)));
  if (!item) throw new ScriptError(`there is no menu or item ${excerpt(target)}`);
  return item;
}

function check(menu: MenuItem, item: MenuItem, isChecked: boolean): void {
  for (const other of isChecked && item.checkGroup !== -1 ? menu.items : [])
    if (other.checkGroup === item.checkGroup) other.isChecked = false;
  item.isChecked = isChecked;
}

/** A bar of drop-down menus. Methods identify a menu or item by its id or its text. @script */
export class GuiMenuBar extends GuiControl {
  /** The space before the first menu. @script */
  padding: Int = 0;

  private menus: MenuItem[] = [];
  private readonly pictureOnly = new WeakSet<MenuItem>();
  private margin = 6;
  private pictureGap = 2;
  private checkmark = 0;
  private lists: MenuLists | undefined = undefined;

  /** Called when the mouse moves onto or off the bar. @script */
  declare readonly onMouseInMenuCallback: (isInMenu: boolean) => void;
  /** Called just before a menu opens. @script */
  declare readonly onMenuSelectCallback: (menuId: Int, menuText: string) => void;
  /** Called just before a submenu opens. @script */
  declare readonly onSubmenuSelectCallback: (submenuId: Int, submenuText: string) => void;
  /** Called when an item is chosen. @script */
  declare readonly onMenuItemSelectCallback: (menuId: Int, menuText: string, itemId: Int, itemText: string) => void;

  /** Removes every menu. @script */
  clearMenus(): void {
    this.menus = [];
  }

  /** Adds a menu at the right. @script */
  addMenu(text: string, id: Int): void {
    this.menus.push({ ...NEW_ITEM, id, text, items: [] });
  }

  /** Removes a menu. @script */
  removeMenu(menu: string): void {
    this.menus.splice(this.menus.indexOf(this.find(menu)), 1);
  }

  /** Changes a menu's title. @script */
  setMenuText(menu: string, text: string): void {
    this.find(menu).text = text;
  }

  /** Shows or hides a menu. @script */
  setMenuVisible(menu: string, visible: boolean): void {
    this.find(menu).isVisible = visible;
  }

  /** Gives a menu's title an image from the skin, before or instead of the text. @script */
  setMenuBitmapIndex(menu: string, index: Int, bitmapOnly: boolean, _drawBorder?: boolean): void {
    this.find(menu).bitmap = index;
    this.pictureOnly[bitmapOnly ? 'add' : 'delete'](this.find(menu));
  }

  /**
   * Sets the margin beside each title, and the gap between its image and text. The vertical margin is ignored.
   * @script
   */
  setMenuMargins(horizontal: Int, _vertical: Int, bitmapToText: Int): void {
    this.margin = horizontal;
    this.pictureGap = bitmapToText;
  }

  /** Sets the skin image that marks a checked item. @script */
  setCheckmarkBitmapIndex(index: Int): void {
    this.checkmark = index;
  }

  /** Adds an item to a menu. The text "-" makes a dividing line. @script */
  addMenuItem(
    menu: string,
    text: string,
    id: Int = 0,
    accelerator: string = '',
    checkGroup: Int = -1,
    command: string = '',
  ): void {
    this.find(menu).items.push({ ...NEW_ITEM, id, text, accelerator, checkGroup, command, items: [] });
  }

  /** Removes an item from a menu. @script */
  removeMenuItem(menu: string, item: string): void {
    const { items } = this.find(menu);
    items.splice(items.indexOf(findIn(items, item)), 1);
  }

  /** Removes all items from a menu. @script */
  clearMenuItems(menu: string): void {
    this.find(menu).items = [];
  }

  /** Enables or disables a menu item. @script */
  setMenuItemEnable(menu: string, item: string, enabled: boolean): void {
    this.find(menu, item).isEnabled = enabled;
  }

  /** Checks or unchecks a menu item. Checking it unchecks the others in its group. @script */
  setMenuItemChecked(menu: string, item: string, checked: boolean): void {
    check(this.find(menu), this.find(menu, item), checked);
  }

  /** Changes a menu item's text. @script */
  setMenuItemText(menu: string, item: string, text: string): void {
    this.find(menu, item).text = text;
  }

  /** Shows or hides a menu item. @script */
  setMenuItemVisible(menu: string, item: string, visible: boolean): void {
    this.find(menu, item).isVisible = visible;
  }

  /** Gives a menu item an image from the skin, or none with -1. @script */
  setMenuItemBitmap(menu: string, item: string, index: Int): void {
    this.find(menu, item).bitmap = index;
  }

  /** Sets whether a menu item opens a submenu. @script */
  setMenuItemSubmenuState(menu: string, item: string, isSubmenu: boolean): void {
    this.find(menu, item).isSubmenu = isSubmenu;
  }

  /** Adds an item to a submenu. @script */
  addSubmenuItem(
    menu: string,
    item: string,
    text: string,
    id: Int,
    accelerator: string = '',
    checkGroup: Int = -1,
  ): void {
    this.find(menu, item).items.push({ ...NEW_ITEM, id, text, accelerator, checkGroup, items: [] });
  }

  /** Removes all of a submenu's items. @script */
  clearSubmenuItems(menu: string, item: string): void {
    this.find(menu, item).items = [];
  }

  /** Checks or unchecks a submenu item. @script */
  setSubmenuItemChecked(menu: string, item: string, subitem: string, checked: boolean): void {
    check(this.find(menu, item), this.find(menu, item, subitem), checked);
  }

  override onHover(isOver: boolean): void {
    this.onMouseInMenuCallback(isOver);
  }

  override onMouseDown({ button }: Pointer): boolean {
    return button === 0 && this.openMenuAtMouse();
  }

  override onShortcut(isPressed: (accelerator: string) => boolean): boolean {
    for (const menu of this.menus) {
      const item = [...menu.items, ...menu.items.flatMap(({ items }) => items)].find(
        ({ isEnabled, accelerator }) => isEnabled && isPressed(accelerator),
      );
      if (!item) continue;
      this.choose(menu, item);
      return true;
    }
    return false;
  }

  protected override setAwake(awake: boolean): void {
    const { lists } = this;
    super.setAwake(awake);
    if (!awake && lists?.isRegistered) this.console.scheduler.post(0, lists, () => lists.delete());
  }

  protected override render(painter: Painter, area: Rect): void {
    const { look, lists, margin } = this;
    super.render(painter, area);
    for (const [menu, title] of this.titles()) {
      const isOpen = lists?.isRegistered === true && lists.menu === menu;
      const isLit = isOpen || (this.isHovered && contains(title, this.mouse));
      const indent = this.pictureWidthOf(menu);
      if (isLit) painter.fill(title, isOpen ? look.fillColorSEL : look.fillColorHL);
      if (indent > 0)
        look.skinOf(1)?.place(painter, 3 * menu.bitmap + Number(isLit), {
          ...title,
          x: title.x + margin,
          width: indent - this.pictureGap,
        });
      if (!this.pictureOnly.has(menu))
        painter.text(
          title.x + margin + indent,
          (area.height - look.font.size) >> 1,
          menu.text,
          look.font,
          isLit ? look.fontColorHL : look.fontColor,
        );
    }
  }

  private find(menu: string, ...path: string[]): MenuItem {
    return path.reduce((outer, target) => findIn(outer.items, target), findIn(this.menus, menu));
  }

  private pictureWidthOf({ bitmap }: MenuItem): number {
    return bitmap < 0 ? 0 : (this.look.skinOf(1)?.sizeOf(3 * bitmap).width ?? 0) + this.pictureGap;
  }

  private titles(): (readonly [MenuItem, Rect])[] {
    let end = this.padding;
    return this.menus
      .filter(({ isVisible }) => isVisible)
      .map((menu) => {
        const width =
          2 * this.margin +
          this.pictureWidthOf(menu) +
          (this.pictureOnly.has(menu) ? 0 : this.look.getStringWidth(menu.text));
        return [menu, rect((end += width) - width, 0, width, this.bounds.height)];
      });
  }

  private openMenuAtMouse(): boolean {
    const [menu, title] = this.titles().find(([, area]) => contains(area, this.mouse)) ?? [];
    if (!menu || !title || (this.lists?.isRegistered && this.lists.menu === menu)) return false;
    this.onMenuSelectCallback(menu.id, menu.text);
    if (!this.isAwake()) return true;
    if (!this.lists?.isRegistered)
      this.lists = MenuLists.open({
        owner: this,
        checkmark: this.checkmark,
        onChosen: ([top = menu, ...rest]) => this.choose(top, rest.at(-1) ?? top),
        onSubmenuOpened: ({ id, text }) => this.onSubmenuSelectCallback(id, text),
        onMouseOutside: () => this.openMenuAtMouse(),
      });
    const [x, y] = this.getGlobalPosition();
    this.lists.show(menu, [x + title.x, y + title.height]);
    return true;
  }

  private choose(menu: MenuItem, item: MenuItem): void {
    this.onMenuItemSelectCallback(menu.id, menu.text, item.id, item.text);
    this.runCommand(item.command);
  }
}
