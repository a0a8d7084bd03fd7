import type { Int, Vec2 } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import type { GuiControl } from '../../canvas/control.js';
import type { Painter } from '../../drawing/painter.js';
import { enclosing, inset, pad, rect } from '../../base/geometry.js';
import type { KeyEvent, Pointer } from '../../input/events.js';
import { GuiContainer } from './container.js';
import { ScrollBar } from './scroll-bar.js';

const STEP = 20;
const NOTCH = 60;
const REPEAT_AFTER_MS = 350;
const REPEAT_MS = 50;
/** The skin part for the corner between the two bars. */
const CORNER = 36;

/** When a scroll bar is shown. @script */
export enum GuiScrollBarBehavior {
  AlwaysOn = 'alwaysOn',
  AlwaysOff = 'alwaysOff',
  Dynamic = 'dynamic',
}

/** A scrolling view of its first child. In a Torque game, it scrolls all of its children. @script */
export class GuiScrollCtrl extends GuiContainer {
  /** When the horizontal scroll bar is shown. @script */
  hScrollBar: GuiScrollBarBehavior = GuiScrollBarBehavior.AlwaysOn;
  /** When the vertical scroll bar is shown. @script */
  vScrollBar: GuiScrollBarBehavior = GuiScrollBarBehavior.AlwaysOn;
  /** Whether horizontal scrolling is disabled. In a Torque game, the children then take the control's width. @script */
  lockHorizScroll: boolean = false;
  /** Whether vertical scrolling is disabled. @script */
  lockVertScroll: boolean = false;
  /** Whether the thumbs have a fixed size, regardless of the content's size. @script */
  constantThumbHeight: boolean = false;
  /** The margin around the content. @script */
  childMargin: Vec2 = [0, 0];
  /** Whether a click gives the control keyboard focus, so that the arrow keys scroll it. @script */
  willFirstRespond: boolean = true;
  /** How far one notch of the wheel scrolls, if it is above 0. @script */
  mouseWheelScrollSpeed: Int = -1;

  private readonly bars = [new ScrollBar(0, this), new ScrollBar(1, this)] as const;
  private shown = rect(0, 0, 0, 0);
  /** The mouse position and scroll position at the start of a thumb drag. */
  private grip = { at: 0, offset: 0 };
  private repeatEvent = 0;
  /** The top left of the content after the last layout. */
  private placedAt: Vec2 | undefined = undefined;

  /** Called when the scroll position changes. @script */
  declare readonly onScrollCallback: () => void;

  override get viewport(): Rect {
    return this.shown;
  }

  get isAtBottom(): boolean {
    return this.bars[1].offset >= this.bars[1].range;
  }

  /** Scrolls so that a point of the content is at the top left, as far as possible. @script */
  setScrollPosition(x: number, y: number): void {
    const [across, down] = this.bars;
    this.layOut();
    const moves = [across.scrollTo(this.lockHorizScroll ? 0 : x), down.scrollTo(this.lockVertScroll ? 0 : y)];
    this.layOut();
    if (moves.includes(true)) this.onScrollCallback();
  }

  /** The point of the content that is at the top left. @script */
  getScrollPosition(): Vec2 {
    return [this.bars[0].offset, this.bars[1].offset];
  }

  /** The horizontal scroll position. @script */
  getScrollPositionX(): Int {
    return this.bars[0].offset;
  }

  /** The vertical scroll position. @script */
  getScrollPositionY(): Int {
    return this.bars[1].offset;
  }

  /** Scrolls all the way up. @script */
  scrollToTop(): void {
    this.setScrollPosition(this.bars[0].offset, 0);
  }

  /** Scrolls all the way down. @script */
  scrollToBottom(): void {
    this.setScrollPosition(this.bars[0].offset, Infinity);
  }

  /** Scrolls just far enough to show a descendant control. @script */
  scrollToObject(control: GuiControl): void {
    this.reveal(control, control.area);
  }

  /** Updates the layout now. This also happens automatically whenever the content changes. @script */
  computeSizes(): void {
    this.layOut();
  }

  /** Scrolls just far enough to show part of a descendant control. */
  reveal(control: GuiControl, part: Readonly<Rect>): void {
    this.layOut();
    const [x, y] = control.getGlobalPosition();
    const [left, top] = this.getGlobalPosition();
    const view = this.shown;
    const overshoot = (start: number, size: number, room: number): number =>
      Math.min(Math.max(start + size - room, 0), start);
    this.onPan([
      overshoot(x + part.x - left - view.x, part.width, view.width),
      overshoot(y + part.y - top - view.y, part.height, view.height),
    ]);
  }

  override onPan([across, down]: Readonly<Vec2>): boolean {
    const [x, y] = this.getScrollPosition();
    this.setScrollPosition(x + across, y + down);
    return this.bars.some(({ range }) => range > 0);
  }

  override onWheel(notches: number, isSideways: boolean): boolean {
    const distance = -notches * (this.mouseWheelScrollSpeed > 0 ? this.mouseWheelScrollSpeed : NOTCH);
    return this.onPan(isSideways ? [distance, 0] : [0, distance]);
  }

  override onKey({ key }: KeyEvent): boolean {
    const { page, content } = this.bars[1];
    const down = { up: -STEP, down: STEP, pageup: -page, pagedown: page, home: -content, end: content }[key];
    const across = { left: -STEP, right: STEP }[key];
    return (down ?? across) !== undefined && this.onPan([across ?? 0, down ?? 0]);
  }

  override onMouseDown({ at, button }: Pointer): boolean {
    if (this.willFirstRespond && !this.gui.firstResponder?.textInput) this.makeFirstResponder();
    const bar = this.bars.find((each) => each.regionAt(at));
    if (!bar || button !== 0) return false;
    bar.held = bar.regionAt(at);
    this.grip = { at: at[bar.axis], offset: bar.offset };
    if (bar.held !== 'thumb') this.step(bar, REPEAT_AFTER_MS);
    return true;
  }

  override onMouseDrag({ at }: Pointer): void {
    const bar = this.bars.find(({ held }) => held === 'thumb');
    if (bar) this.scrollBar(bar, this.grip.offset + (at[bar.axis] - this.grip.at) * bar.scrollPerUnit);
  }

  override onMouseUp(): void {
    for (const bar of this.bars) bar.held = undefined;
    this.console.scheduler.cancel(this.repeatEvent);
  }

  override keepsTouch(): boolean {
    return true;
  }

  protected override arrange(): void {
    const { look, childMargin, bars } = this;
    const members = this.children().filter(({ visible }, index) => visible && (look.isClassic || index === 0));
    const inner = inset(this.area, look.border || look.isClassic ? look.borderThickness : 0);
    const content = enclosing(members.map(({ bounds }) => bounds));
    const extent = [content.width, content.height];
    const behaviors = [this.hScrollBar, this.vScrollBar];
    const thicknessOf = (bar: ScrollBar, taken: number): number => {
      const room = (bar.axis ? inner.height : inner.width) - taken - 2 * childMargin[bar.axis];
      const isNeeded = behaviors[bar.axis] === GuiScrollBarBehavior.Dynamic && (extent[bar.axis] ?? 0) > room;
      return isNeeded || behaviors[bar.axis] === GuiScrollBarBehavior.AlwaysOn ? bar.thickness : 0;
    };
    // Each bar takes up space, which may make the other necessary.
    const below = thicknessOf(bars[0], thicknessOf(bars[1], 0));
    const beside = thicknessOf(bars[1], below);
    const room = pad(inner, [0, below, 0, beside]);
    this.shown = inset(room, ...childMargin);
    bars[0].area = rect(room.x, room.y + room.height, room.width, below);
    bars[1].area = rect(room.x + room.width, room.y, beside, room.height);
    const [placedX, placedY] = this.placedAt ?? [this.shown.x, this.shown.y];
    // Torque's scripts also scroll by moving the children.
    const moved = look.isClassic && members.length > 0 ? [placedX - content.x, placedY - content.y] : [];
    for (const bar of bars) {
      bar.page = bar.axis ? this.shown.height : this.shown.width;
      bar.content = extent[bar.axis] ?? 0;
      bar.hasFixedThumb = this.constantThumbHeight;
      bar.scrollTo(bar.offset + (moved[bar.axis] ?? 0));
    }
    this.placeMembers(members, content);
  }

  protected override renderOver(painter: Painter): void {
    for (const bar of this.bars) bar.paint(painter, this.isHovered && bar.regionAt(this.mouse) !== undefined);
    const [{ area: below }, { area: beside }] = this.bars;
    if (this.look.isClassic)
      this.look.skinOf(CORNER + 1)?.stretch(painter, CORNER, rect(beside.x, below.y, beside.width, below.height));
  }

  private placeMembers(members: readonly GuiControl[], content: Rect): void {
    const { shown, bars, look } = this;
    const [x, y] = (this.placedAt = [shown.x - bars[0].offset, shown.y - bars[1].offset]);
    for (const member of members) {
      const { bounds } = member;
      member.bounds = rect(
        bounds.x + x - content.x,
        bounds.y + y - content.y,
        look.isClassic && this.lockHorizScroll ? shown.width : bounds.width,
        look.isClassic && this.lockVertScroll ? shown.height : bounds.height,
      );
    }
  }

  private scrollBar({ axis }: ScrollBar, offset: number): void {
    this.setScrollPosition(...(this.getScrollPosition().with(axis, offset) as Vec2));
  }

  /** Scrolls one step, and repeats while the mouse is held on the same part of the bar. */
  private step(bar: ScrollBar, nextInMs: number): void {
    const { held } = bar;
    if (!held || !this.isAwake()) return;
    const distance = (held.startsWith('page') ? bar.page : STEP) * (held.endsWith('back') ? -1 : 1);
    this.repeatEvent = this.console.scheduler.post(nextInMs, this, () => this.step(bar, REPEAT_MS));
    if (bar.regionAt(this.mouse) === held) this.scrollBar(bar, bar.offset + distance);
  }
}

/** The nearest scroll control among a control's ancestors. */
export function scrollerOf(control: GuiControl): GuiScrollCtrl | undefined {
  return control.parent?.lineage().find((group) => group instanceof GuiScrollCtrl);
}
