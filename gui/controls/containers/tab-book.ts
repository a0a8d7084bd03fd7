import type { Int, Vec2 } from '../../../console/runtime/script-types.js';
import type { Field } from '../../../console/sim/classes.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { drawLabel } from '../../canvas/decorations.js';
import type { Painter } from '../../drawing/painter.js';
import { contains, pad, rect } from '../../base/geometry.js';
import { Modifier, type KeyEvent, type Pointer } from '../../input/events.js';
import { GuiTextCtrl } from '../text.js';
import { GuiContainer } from './container.js';

/** A skin has three strips: selected, hovered and normal. */
const SKIN_PARTS = 9;

/** The position of a tab book's tabs. @script */
export enum GuiTabPosition {
  Top = 'Top',
  Bottom = 'Bottom',
}

/** One page of a `GuiTabBookCtrl`. Its `text` is the tab's caption. @script */
export class GuiTabPageCtrl extends GuiTextCtrl {
  /** Whether the page is resized to fill the book. @script */
  fitBook: boolean = true;

  /** Makes this the selected page of its book. @script */
  select(): void {
    if (this.parent instanceof GuiTabBookCtrl) this.parent.selectPage(this.parent.pages.indexOf(this));
  }

  protected override get caption(): string {
    return '';
  }

  protected override get sizesToText(): boolean {
    return !this.look.isClassic;
  }

  protected override render(painter: Painter, area: Rect): void {
    const { look } = this;
    if (look.isClassic && look.opaque) painter.fill(area, look.fillColor);
    super.render(painter, area);
  }
}

/** Shows one `GuiTabPageCtrl` at a time, with a tab for each. Ctrl+Page Up and Ctrl+Page Down switch pages. @script */
export class GuiTabBookCtrl extends GuiContainer {
  /** The position of the tabs. @script */
  tabPosition: GuiTabPosition = GuiTabPosition.Top;
  /** The margin on each side of a tab's text. @script */
  tabMargin: Int = 7;
  /** The minimum width of a tab. @script */
  minTabWidth: Int = 64;
  /** The height of a row of tabs. In a Torque game, a skin's height overrides it. @script */
  tabHeight: Int = 24;
  /** The space before the first tab. @script */
  frontTabPadding: Int = 0;
  /** Whether tabs can be dragged into another order. @script */
  allowReorder: boolean = false;
  /** The index of the page that is shown at first. @script */
  defaultPage: Int = -1;

  private selected: GuiTabPageCtrl | undefined = undefined;
  private wantedPage = -1;
  private tabs: Rect[] = [];

  /** Called when a page is selected. @script */
  declare readonly onTabSelectedCallback: (text: string, index: Int) => void;
  /** Called when a tab is right-clicked. @script */
  declare readonly onTabRightClickCallback: (text: string, index: Int) => void;

  /** The index of the selected page, or -1. @script */
  get selectedPage(): Int {
    return this.selected ? this.pages.indexOf(this.selected) : this.wantedPage;
  }

  set selectedPage(index: Int) {
    if (this.isRegistered) this.selectPage(index);
    else this.wantedPage = index;
  }

  get pages(): GuiTabPageCtrl[] {
    return this.children().filter((child) => child instanceof GuiTabPageCtrl);
  }

  protected override get clientArea(): Rect {
    const rows = new Set(this.tabs.map(({ y }) => y)).size * this.rowHeight;
    return pad(this.area, this.tabPosition === GuiTabPosition.Top ? [rows, 0, 0, 0] : [0, rows, 0, 0]);
  }

  private get rowHeight(): number {
    const { look } = this;
    return (look.isClassic ? look.skinOf(1)?.sizeOf(0).height : undefined) ?? this.tabHeight;
  }

  /** Adds an empty page, and returns it. @script */
  addPage(title: string = ''): GuiTabPageCtrl {
    return this.console.sim.add(Object.assign(new GuiTabPageCtrl(this.console), { text: title }), this);
  }

  /** Selects a page by index, if it exists. @script */
  selectPage(index: Int): void {
    const page = this.pages[index];
    if (!page) return;
    this.selected = page;
    this.wantedPage = -1;
    this.layOut();
    this.onTabSelectedCallback(page.text, index);
  }

  /** The index of the selected page, or -1. @script */
  getSelectedPage(): Int {
    return this.selectedPage;
  }

  override onMouseDown({ at, button }: Pointer): boolean {
    const index = this.tabAt(at);
    const page = this.pages[index];
    if (page && button === 1) this.onTabRightClickCallback(page.text, index);
    else if (page?.active && button === 0) this.selectPage(index);
    return page !== undefined;
  }

  override onMouseDrag({ at }: Pointer): void {
    const { selected } = this;
    const other = this.pages[this.tabAt(at)];
    if (!this.allowReorder || !selected || !other || other === selected) return;
    const before = this.indexOf(selected);
    this.moveTo(selected, this.indexOf(other));
    this.layOut();
    // A narrow tab that has passed a wide one may not be under the mouse yet, and would swap back and forth.
    if (this.pages[this.tabAt(at)] !== selected) this.moveTo(selected, before);
    this.layOut();
  }

  override onKey({ key, modifiers }: KeyEvent): boolean {
    const step =
      (modifiers & Modifier.Ctrl ? { pageup: -1, pagedown: 1 }[key] : undefined) ??
      (this.isFirstResponder() ? { left: -1, right: 1 }[key] : undefined);
    if (step) this.selectPage((this.selectedPage + step + this.pages.length) % this.pages.length);
    return step !== undefined;
  }

  protected override afterJoin(object: SimObject): void {
    // In a declaration, pages are added one by one, after the book's fields have been set.
    const wanted = this.wantedPage >= 0 ? this.wantedPage : this.defaultPage;
    // By default, Torque selects the page that was added last.
    const takesLast = this.gui.conventions.isClassic && this.defaultPage < 0;
    if (object instanceof GuiTabPageCtrl && (takesLast || this.pages.indexOf(object) === wanted))
      this.selected = object;
    super.afterJoin(object);
  }

  protected override wakesMember(): boolean {
    return true;
  }

  protected override onFieldChanged(field: Field): void {
    if (field.name === 'defaultPage') this.selectPage(this.defaultPage);
    super.onFieldChanged(field);
  }

  protected override arrange(): void {
    const { pages, rowHeight: tabHeight, bounds, look } = this;
    if (this.selected?.group !== this) [this.selected] = pages;
    let x = this.frontTabPadding;
    let y = 0;
    this.tabs = pages.map(({ text }) => {
      const width = Math.max(Math.ceil(look.font.measure(text)) + 2 * this.tabMargin, this.minTabWidth);
      if (x > this.frontTabPadding && x + width > bounds.width) {
        x = this.frontTabPadding;
        y += tabHeight;
      }
      x += width;
      return rect(
        x - width,
        this.tabPosition === GuiTabPosition.Top ? y : bounds.height - tabHeight - y,
        width,
        tabHeight,
      );
    });
    const room = pad(this.clientArea, this.padding);
    for (const page of pages) {
      if (page.fitBook) page.bounds = room;
      else if (!look.isClassic) page.position = [room.x, room.y];
      if (page.visible !== (page === this.selected)) page.setField('visible', Number(!page.visible));
    }
    if (look.isClassic) super.arrange();
  }

  protected override render(painter: Painter, area: Rect): void {
    const { look } = this;
    const skin = look.skinOf(SKIN_PARTS);
    const hovered = this.isHovered ? this.tabAt(this.mouse) : -1;
    super.render(painter, area);
    this.pages.forEach((page, index) => {
      const tab = this.tabs[index] ?? area;
      const state = page === this.selected ? 0 : index === hovered ? 1 : 2;
      if (skin) skin.bar(painter, [3 * state, 3 * state + 1, 3 * state + 2], tab);
      else painter.fill(tab, [look.fillColor, look.fillColorHL, look.fillColorNA][state] ?? look.fillColor);
      if (!skin && state === 0 && !look.isClassic)
        painter.fill({ ...tab, y: tab.y + tab.height - 2, height: 2 }, look.fillColorSEL);
      drawLabel(
        painter,
        tab,
        look,
        page.text,
        page.active || look.isClassic
          ? state < 2 && !look.isClassic
            ? look.fontColorHL
            : look.fontColor
          : look.fontColorNA,
      );
    });
  }

  private tabAt(point: Readonly<Vec2>): number {
    return this.tabs.findIndex((tab) => contains(tab, point));
  }
}
