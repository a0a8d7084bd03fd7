import { mClamp } from '../../../console/library/math.js';
import type { Int, Vec2 } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import type { Painter } from '../../../gui/drawing/painter.js';
import { centered, pad } from '../../../gui/base/geometry.js';
import { GuiGameListMenuCtrl, GuiGameListMenuProfile, RowState, type MenuRow } from './game-list-menu.js';

/** The arrows' order in a skin is left (normal, highlighted), then right (normal, highlighted). */
const FIRST_ARROW = 4;

interface Setting {
  options: string[];
  chosen: number;
  readonly wraps: boolean;
}

/** The profile of a `GuiGameListOptionsCtrl`. @script */
export class GuiGameListOptionsProfile extends GuiGameListMenuProfile {
  /** The x position of a row's options. 0 means the middle of the row. @script */
  columnSplit: Int = 0;
  /** The padding to the right of the options. @script */
  rightPad: Int = 0;
}

/** A menu in which each row has a list of options, which left and right cycle through. @script */
export class GuiGameListOptionsCtrl extends GuiGameListMenuCtrl {
  private readonly settings = new Map<MenuRow | undefined, Setting>();

  /** Adds a row with tab-separated options. Its callback is called with "LEFT" or "RIGHT". @script addRow */
  addOptionRow(
    label: string,
    options: string,
    wrapOptions: boolean,
    callback: string,
    icon: Int = -1,
    yPad: Int = 0,
    enabled: boolean = true,
  ): void {
    this.addRow(label, callback, icon, yPad, true, enabled);
    this.settings.set(this.rows.at(-1), { options: [], chosen: 0, wraps: wrapOptions });
    this.setOptions(this.rows.length - 1, options);
  }

  /** Replaces the options of a row. @script */
  setOptions(row: Int, options: string): void {
    const setting = this.settingOf(row);
    if (!setting) return;
    setting.options = options ? options.split('\t') : [];
    setting.chosen = Math.max(Math.min(setting.chosen, setting.options.length - 1), 0);
  }

  /** A row's current option. @script */
  getCurrentOption(row: Int): string {
    const setting = this.settingOf(row);
    return setting?.options[setting.chosen] ?? '';
  }

  /** Selects one of a row's options by its exact text. Returns whether the row has it. @script */
  selectOption(row: Int, option: string): boolean {
    const setting = this.settingOf(row);
    if (!setting?.options.includes(option)) return false;
    setting.chosen = setting.options.indexOf(option);
    return true;
  }

  override onPad(name: string): boolean {
    if (name !== 'dpadl' && name !== 'dpadr') return super.onPad(name);
    this.turn(name === 'dpadl' ? -1 : 1);
    return true;
  }

  /** A click on the left half selects the previous option, and on the right half the next. */
  protected override clickRow([x]: Readonly<Vec2>): void {
    const column = this.columnOf(this.area);
    if (x >= column.x) this.turn(x < column.x + column.width / 2 ? -1 : 1);
  }

  protected override renderRow(painter: Painter, row: MenuRow, area: Rect, state: RowState): void {
    super.renderRow(painter, row, area, state);
    const { font, fontColors } = this.look;
    const { options = [], chosen = 0, wraps = false } = this.settings.get(row) ?? {};
    const text = options[chosen];
    if (text === undefined) return;
    const column = this.columnOf(area);
    const skin = this.look.skinOf(FIRST_ARROW + 4);
    const isLit = state === RowState.Selected || state === RowState.Hovered;
    const width = skin?.sizeOf(FIRST_ARROW).width ?? 0;
    skin?.place(painter, FIRST_ARROW + Number(isLit && (wraps || chosen > 0)), { ...column, width });
    skin?.place(
      painter,
      FIRST_ARROW + 2 + Number(isLit && (wraps || chosen < options.length - 1)),
      pad(column, [0, 0, column.width - width, 0]),
    );
    const { x, y } = centered(column, font.measure(text), font.size);
    painter.text(x, y, text, font, this.inkFor(state), fontColors);
  }

  private settingOf(row: number): Setting | undefined {
    return this.settings.get(this.rows[row]);
  }

  private columnOf(row: Rect): Rect {
    const { look, stretch } = this;
    const { columnSplit = 0, rightPad = 0 } = look instanceof GuiGameListOptionsProfile ? look : {};
    const hit = this.hitAreaOf(row);
    const x = columnSplit * stretch || row.width / 2;
    return { ...row, x, width: hit.x + hit.width - rightPad * stretch - x };
  }

  private turn(step: 1 | -1): void {
    const setting = this.settingOf(this.getSelectedRow());
    const count = setting?.options.length;
    if (!setting || !count) return;
    setting.chosen = setting.wraps
      ? (setting.chosen + step + count) % count
      : mClamp(setting.chosen + step, 0, count - 1);
    this.callRow(step < 0 ? 'LEFT' : 'RIGHT');
  }
}
