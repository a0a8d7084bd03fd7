/** Controls with a caption that collapses their first child when clicked. */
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
/** A rollout's skin has a strip for the collapsed state, then a nine-part panel. */
const ROLLOUT_PANEL = 3;
const ROLLOUT_SKIN_PARTS = 12;
const PLAIN_HEADER = 20;
const ROLL_MS = 96;

/** A collapsible pane: a caption with an arrow, above the first child. @script */
export class GuiPaneControl extends GuiControl {
  /** The pane's caption. @script */
  caption: string = 'A Pane';
  /** The caption's id in a `LangTable`, like a `textID`. @script */
  captionID: string = '';
  /** Whether the pane can be collapsed. @script */
  collapsable: boolean = true;
  /** Whether the skin's bar is drawn behind the caption as well as after it. @script */
  barBehindText: boolean = true;

  /** The height to restore. Undefined while the pane is expanded. */
  private openHeight: number | undefined = undefined;

  private get arrow(): Size {
    const { look } = this;
    return look.skinOf(2)?.sizeOf(0) ?? { width: 0, height: look.font.size };
  }

  /** Collapses or expands the pane. @script */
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

/** A header that expands to show its first child. The control's height follows its content. @script */
export class GuiRolloutCtrl extends GuiControl {
  /** The header's caption. @script */
  caption: string = '';
  /** The margin around the content: left, top, right and bottom. @script */
  margin: Bounds = [0, 0, 0, 0];
  /** The height of the expanded area if there is no child. @script */
  defaultHeight: Int = 40;
  /** Whether the rollout is expanded. @script */
  expanded: boolean = true;
  /** Whether a click on the header expands or collapses the rollout. @script */
  clickCollapse: boolean = true;
  /** Whether the header is hidden while the rollout is expanded. @script */
  hideHeader: boolean = false;
  /** Whether expanding this rollout by a click collapses its siblings. @script */
  autoCollapseSiblings: boolean = false;

  private rolledAt = -Infinity;
  private endEvent = 0;

  /** Called when the rollout has expanded. @script */
  declare readonly onExpandedCallback: () => void;
  /** Called when the rollout has collapsed. @script */
  declare readonly onCollapsedCallback: () => void;
  /** Called when the header is right-clicked. @script */
  declare readonly onHeaderRightClickCallback: () => void;

  private get headerHeight(): number {
    if (this.hideHeader && this.expanded) return 0;
    return this.look.skinOf(ROLLOUT_SKIN_PARTS)?.sizeOf(this.expanded ? ROLLOUT_PANEL : 1).height ?? PLAIN_HEADER;
  }

  /** From 0 (collapsed) to 1 (expanded). */
  private get openness(): number {
    const share = mSaturate((this.console.scheduler.now - this.rolledAt) / ROLL_MS);
    return this.expanded ? share : 1 - share;
  }

  /** Whether the rollout is expanded. @script */
  isExpanded(): boolean {
    return this.expanded;
  }

  /** Expands the rollout, with animation. @script */
  expand(): void {
    this.roll(true, false);
  }

  /** Collapses the rollout, with animation. @script */
  collapse(): void {
    this.roll(false, false);
  }

  /** Expands the rollout without animation. @script */
  instantExpand(): void {
    this.roll(true, true);
  }

  /** Collapses the rollout without animation. @script */
  instantCollapse(): void {
    this.roll(false, true);
  }

  /** Expands the rollout if it is collapsed, and collapses it otherwise. @script toggleExpanded toggleCollapse */
  toggleExpanded(instantly: boolean = false): void {
    this.roll(!this.expanded, instantly);
  }

  /** Resizes the rollout to fit its content now. @script */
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
