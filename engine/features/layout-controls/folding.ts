/** Controls with a caption that a click folds their first member away under. */
import { mSaturate } from '../../../console/library/math.js';
import type { Int } from '../../../console/runtime/script-types.js';
import type { Rect, Size } from '../../../gfx/device/texture.js';
import { GuiControl } from '../../../gui/canvas/control.js';
import { drawLabel } from '../../../gui/canvas/decorations.js';
import type { Painter } from '../../../gui/drawing/painter.js';
import { pad, rect, type Bounds } from '../../../gui/base/geometry.js';
import type { Pointer } from '../../../gui/input/events.js';
import { translate } from '../../../gui/controls/translation.js';

/** A pane's skin has its arrow closed and open, then the three parts of its bar. */
const PANE_BAR = 2;
const PANE_SKIN_PARTS = 5;
/** A rollout's has a strip for when it is closed, then a panel of nine parts. */
const ROLLOUT_PANEL = 3;
const ROLLOUT_SKIN_PARTS = 12;
const PLAIN_HEADER = 20;
const ROLL_MS = 96;

/** A caption with an arrow, above its first member. @script */
export class GuiPaneControl extends GuiControl {
  /** Its caption. @script */
  caption: string = 'A Pane';
  /** The caption's id in a `LangTable`, like a `textID`. @script */
  captionID: string = '';
  /** Whether it can be folded. @script */
  collapsable: boolean = true;
  /** Whether the skin's bar runs behind the caption, and not only after it. @script */
  barBehindText: boolean = true;

  /** Undefined while it is open. */
  private openHeight: number | undefined = undefined;

  private get arrow(): Size {
    const { look } = this;
    return look.skinOf(2)?.sizeOf(0) ?? { width: 0, height: look.font.size };
  }

  /** Folds or opens it. @script */
  setCollapsed(collapse: boolean): void {
    const [member] = this.children();
    const { openHeight, bounds } = this;
    if (!member || !this.collapsable || collapse === (openHeight !== undefined)) return;
    this.openHeight = collapse ? bounds.height : undefined;
    this.extent = [bounds.width, openHeight ?? this.arrow.height];
    member.setField('visible', Number(!collapse));
  }

  override onMouseDown({ at, button }: Pointer): boolean {
    return button === 0 && at[1] < this.arrow.height;
  }

  override onMouseUp({ at, isInside }: Pointer): void {
    if (isInside && at[1] < this.arrow.height) this.setCollapsed(this.openHeight === undefined);
  }

  protected override setAwake(awake: boolean): void {
    if (awake) this.caption = translate(this, this.captionID) ?? this.caption;
    super.setAwake(awake);
  }

  protected override arrange(): void {
    const [member] = this.children();
    if (this.openHeight !== undefined) this.extent = [this.bounds.width, this.arrow.height];
    else if (member) member.bounds = pad(this.area, [this.arrow.height, 0, 0, 0]);
  }

  protected override render(painter: Painter, area: Rect): void {
    const { look, arrow, caption } = this;
    const skin = look.skinOf(PANE_SKIN_PARTS);
    const start = arrow.width + (this.barBehindText ? 0 : look.getStringWidth(caption));
    if (this.collapsable)
      look.skinOf(2)?.place(painter, Number(this.openHeight === undefined), rect(0, 0, arrow.width, arrow.height));
    skin?.strip(
      painter,
      PANE_BAR,
      rect(start, (arrow.height - skin.sizeOf(PANE_BAR).height) >> 1, area.width - start, 0),
    );
    painter.text(
      arrow.width,
      0,
      caption,
      look.font,
      this.isHovered ? look.fontColorHL : look.fontColor,
      look.fontColors,
    );
  }
}

/** A header that rolls its first member out below it. It is as high as that needs. @script */
export class GuiRolloutCtrl extends GuiControl {
  /** Its caption. @script */
  caption: string = '';
  /** Room around the member: left, top, right and bottom. @script */
  margin: Bounds = [0, 0, 0, 0];
  /** How far it opens without a member. @script */
  defaultHeight: Int = 40;
  /** Whether it is open. @script */
  expanded: boolean = true;
  /** Whether a click on the header opens and closes it. @script */
  clickCollapse: boolean = true;
  /** Whether the header is left out while it is open. @script */
  hideHeader: boolean = false;
  /** Whether opening it with a click closes the others in its parent. @script */
  autoCollapseSiblings: boolean = false;

  private rolledAt = -Infinity;
  private endEvent = 0;

  /** It has rolled open. @script */
  declare readonly onExpandedCallback: () => void;
  /** It has rolled shut. @script */
  declare readonly onCollapsedCallback: () => void;
  /** Its header has been clicked with the right button. @script */
  declare readonly onHeaderRightClickCallback: () => void;

  private get headerHeight(): number {
    if (this.hideHeader && this.expanded) return 0;
    return this.look.skinOf(ROLLOUT_SKIN_PARTS)?.sizeOf(this.expanded ? ROLLOUT_PANEL : 1).height ?? PLAIN_HEADER;
  }

  /** From 0 for shut to 1. */
  private get openness(): number {
    const share = mSaturate((this.console.scheduler.now - this.rolledAt) / ROLL_MS);
    return this.expanded ? share : 1 - share;
  }

  /** Its `expanded`. @script */
  isExpanded(): boolean {
    return this.expanded;
  }

  /** Rolls it open. @script */
  expand(): void {
    this.roll(true, false);
  }

  /** Rolls it shut. @script */
  collapse(): void {
    this.roll(false, false);
  }

  /** Opens it at once. @script */
  instantExpand(): void {
    this.roll(true, true);
  }

  /** Shuts it at once. @script */
  instantCollapse(): void {
    this.roll(false, true);
  }

  /** Opens it if it is shut, and shuts it if not. @script toggleExpanded toggleCollapse */
  toggleExpanded(instantly: boolean = false): void {
    this.roll(!this.expanded, instantly);
  }

  /** Takes the height of its member now. @script */
  sizeToContents(): void {
    this.layOut();
  }

  override onMouseDown({ at }: Pointer): boolean {
    return at[1] < this.headerHeight;
  }

  override onMouseUp({ at, button, isInside }: Pointer): void {
    if (!isInside || at[1] >= this.headerHeight) return;
    if (button === 1) return this.onHeaderRightClickCallback();
    if (!this.clickCollapse) return;
    for (const other of this.autoCollapseSiblings && !this.expanded ? (this.parent?.children() ?? []) : [])
      if (other instanceof GuiRolloutCtrl) other.instantCollapse();
    this.toggleExpanded();
  }

  protected override arrange(): void {
    const { headerHeight, openness } = this;
    const [left, top, right, bottom] = this.margin;
    const [member] = this.children();
    const height = member?.bounds.height ?? this.defaultHeight;
    this.extent = [this.bounds.width, headerHeight + openness * (member ? top + height + bottom : height)];
    if (!member) return;
    member.bounds = rect(left, headerHeight + top, this.bounds.width - left - right, height);
    if (member.visible !== (this.expanded || openness > 0)) member.setField('visible', Number(!member.visible));
  }

  protected override render(painter: Painter, area: Rect): void {
    const { look } = this;
    const skin = look.skinOf(ROLLOUT_SKIN_PARTS);
    super.render(painter, area);
    if (this.openness > 0) skin?.panel(painter, ROLLOUT_PANEL, area);
    else skin?.strip(painter, 0, area);
    if (this.headerHeight > 0)
      drawLabel(painter, rect(...look.textOffset, area.width, this.headerHeight), look, this.caption, look.fontColor);
  }

  private roll(expanded: boolean, instantly: boolean): void {
    const { scheduler } = this.console;
    if (expanded === this.expanded) return;
    const finish = (): void => {
      this.layOut();
      if (expanded) this.onExpandedCallback();
      else this.onCollapsedCallback();
    };
    this.expanded = expanded;
    this.rolledAt = instantly ? -Infinity : scheduler.now;
    scheduler.cancel(this.endEvent);
    if (instantly) finish();
    else this.endEvent = scheduler.post(ROLL_MS, this, finish);
  }
}
