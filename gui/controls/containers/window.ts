import { mClamp } from '../../../console/library/math.js';
import { ScriptError } from '../../../console/base/errors.js';
import type { Vec2 } from '../../../console/runtime/script-types.js';
import type { Rect } from '../../../gfx/device/texture.js';
import type { Painter } from '../../drawing/painter.js';
import type { CursorShape } from '../../base/game-window.js';
import { contains, pad, rect } from '../../base/geometry.js';
import type { Pointer } from '../../input/events.js';
import { GuiContainer } from './container.js';
import { buttonArea, drawButton, drawFrame, edgesOf, hasFrame, type WindowButton } from './window-frame.js';

const GRIP = 5;
const SNAP_DISTANCE = 10;
const MINIMIZED_WIDTH = 180;
/** This much of a window always stays inside its parent, so that it can be dragged back. */
const MIN_VISIBLE = 40;

interface Drag {
  readonly from: Readonly<Vec2>;
  readonly bounds: Readonly<Rect>;
  /** The edge that moves on each axis: -1 for left or top, 1 for right or bottom. If both are 0, the window moves. */
  readonly edges: Readonly<Vec2>;
}

/** A window with a title bar, which the user can move, resize and close. @script */
export class GuiWindowCtrl extends GuiContainer {
  /** The window's title. @script */
  text: string = '';
  /** Whether the user can resize the window by its sides. @script */
  resizeWidth: boolean = true;
  /** Whether the user can resize the window by its bottom edge. @script */
  resizeHeight: boolean = true;
  /** Whether the user can move the window by its title bar. @script */
  canMove: boolean = true;
  /** Whether the window has a close button, which runs `closeCommand`. @script */
  canClose: boolean = true;
  /** Whether the window has a button that shrinks it to a title bar at the bottom of its parent. @script */
  canMinimize: boolean = true;
  /** Whether the window has a button that makes it fill its parent. @script */
  canMaximize: boolean = true;
  /** Whether a click on the title bar collapses or expands the window. @script */
  canCollapse: boolean = false;
  /** Script that runs when the close button is clicked. @script */
  closeCommand: string = '';
  /** Whether the window snaps to the edges of its parent and of other windows. @script */
  edgeSnap: boolean = true;

  private state: 'normal' | 'minimized' | 'maximized' | 'collapsed' = 'normal';
  private normalBounds = this.bounds;
  private drag: Drag | undefined = undefined;
  private heldButton: WindowButton | undefined = undefined;
  /** The window that this one is attached below. */
  private above: GuiWindowCtrl | undefined = undefined;

  /** Called when the close button is clicked. @script */
  declare readonly onCloseCallback: () => void;
  /** Called when the window is minimized. @script */
  declare readonly onMinimizeCallback: () => void;
  /** Called when the window is maximized. @script */
  declare readonly onMaximizeCallback: () => void;
  /** Called when the window is collapsed to its title bar. @script */
  declare readonly onCollapseCallback: () => void;
  /** Called when the window returns to its normal size. @script */
  declare readonly onRestoreCallback: () => void;

  override get viewport(): Rect {
    return this.state === 'minimized' || this.state === 'collapsed' ? rect(0, 0, 0, 0) : this.area;
  }

  protected override get clientArea(): Rect {
    return pad(this.area, edgesOf(this.look));
  }

  private get buttons(): WindowButton[] {
    const { state } = this;
    if (!hasFrame(this.look)) return [];
    return [
      ...(this.canClose ? ['close' as const] : []),
      ...(this.canMaximize ? ([state === 'maximized' ? 'restore' : 'maximize'] as const) : []),
      ...(this.canMinimize ? ([state === 'minimized' ? 'restore' : 'minimize'] as const) : []),
    ];
  }

  /** Brings the window in front of its siblings. @script */
  selectWindow(): void {
    this.parent?.moveTo(this, this.parent.getCount());
  }

  /** Collapses the window to its title bar, or expands it again. @script */
  setCollapseGroup(collapsed: boolean): void {
    this.changeState(collapsed ? 'collapsed' : 'normal');
  }

  /** Collapses the window if it is expanded, and expands it otherwise. @script */
  toggleCollapseGroup(): void {
    this.setCollapseGroup(this.state !== 'collapsed');
  }

  /**
   * Attaches this window below another. It follows that window's position and width until it is dragged away.
   * @script
   */
  attachTo(window: GuiWindowCtrl): void {
    for (let other: GuiWindowCtrl | undefined = window; other; other = other.above)
      if (other === this) throw new ScriptError('a window cannot hang under itself');
    this.above = window;
    this.layOut();
  }

  /** The window's title. @script */
  getText(): string {
    return this.text;
  }

  /** Sets the window's title. @script */
  setText(text: string): void {
    this.text = text;
  }

  override onPressWithin(): void {
    if (this.parent !== this.gui.canvas) this.selectWindow();
  }

  override onMouseDown({ at, button }: Pointer): boolean {
    this.heldButton = button === 0 ? this.buttonAt(at) : undefined;
    const edges = this.edgesAt(at);
    const isHandle = edges.some(Boolean) || at[1] < edgesOf(this.look)[0];
    this.drag =
      isHandle && button === 0 && !this.heldButton
        ? { from: this.gui.mouse.position, bounds: this.bounds, edges }
        : undefined;
    return true;
  }

  override onMouseDrag(): void {
    const { drag, parent, minExtent } = this;
    if (!drag || !parent) return;
    if (!drag.edges.some(Boolean) && this.canMove) this.above = undefined;
    const { x, y, width, height } = drag.bounds;
    const [side, bottom] = drag.edges;
    const across = this.gui.mouse.position[0] - drag.from[0];
    const down = this.gui.mouse.position[1] - drag.from[1];
    if (side || bottom) {
      const wide = Math.max(width + side * across, minExtent[0], MIN_VISIBLE);
      const high = Math.max(height + bottom * down, minExtent[1], edgesOf(this.look)[0] + GRIP);
      this.bounds = rect(side < 0 ? x + width - wide : x, y, wide, high);
    } else if (this.canMove && this.state !== 'maximized') {
      this.position = [
        mClamp(this.snap(x + across, 'x', 'width'), MIN_VISIBLE - width, parent.bounds.width - MIN_VISIBLE),
        mClamp(this.snap(y + down, 'y', 'height'), 0, Math.max(parent.bounds.height - edgesOf(this.look)[0], 0)),
      ];
    }
  }

  override onMouseUp({ at, isInside }: Pointer): void {
    const { drag, heldButton } = this;
    this.drag = this.heldButton = undefined;
    if (drag?.bounds === this.bounds && !drag.edges.some(Boolean) && this.canCollapse && isInside)
      this.toggleCollapseGroup();
    if (!heldButton || !isInside || heldButton !== this.buttonAt(at)) return;
    if (heldButton !== 'close')
      return this.changeState(
        ({ maximize: 'maximized', minimize: 'minimized', restore: 'normal' } as const)[heldButton],
      );
    this.runCommand(this.closeCommand);
    this.onCloseCallback();
  }

  override keepsTouch(): boolean {
    return this.drag !== undefined;
  }

  override cursorShape(): CursorShape | undefined {
    const [side, bottom] = this.drag?.edges ?? this.edgesAt(this.mouse);
    if (side && bottom) return side > 0 ? 'nwse-resize' : 'nesw-resize';
    return side ? 'ew-resize' : bottom ? 'ns-resize' : undefined;
  }

  protected override arrange(): void {
    const above = this.above?.isRegistered ? this.above.bounds : undefined;
    if (above) this.bounds = { ...above, y: above.y + above.height, height: this.bounds.height };
    super.arrange();
  }

  protected override render(painter: Painter, area: Rect): void {
    const { look, gui } = this;
    if (!hasFrame(look)) return super.render(painter, area);
    drawFrame(painter, area, look, this.text, gui.firstResponder?.isWithin(this) ?? true);
    const hovered = this.isHovered ? this.buttonAt(this.mouse) : undefined;
    this.buttons.forEach((button, index) => {
      const state = button === hovered ? 1 + Number(button === this.heldButton) : 0;
      drawButton(painter, buttonArea(look, area.width, index), look, button, state);
    });
  }

  private buttonAt(point: Readonly<Vec2>): WindowButton | undefined {
    return this.buttons.find((_, index) => contains(buttonArea(this.look, this.bounds.width, index), point));
  }

  private edgesAt([x, y]: Readonly<Vec2>): Vec2 {
    const { width, height } = this.bounds;
    if (this.state !== 'normal' || y < edgesOf(this.look)[0]) return [0, 0];
    return [
      this.resizeWidth ? Number(x >= width - GRIP) - Number(x < GRIP) : 0,
      Number(this.resizeHeight && y >= height - GRIP),
    ];
  }

  private snap(wanted: number, start: 'x' | 'y', length: 'width' | 'height'): number {
    const { parent } = this;
    if (!this.edgeSnap || !parent) return wanted;
    const others = parent
      .children()
      .filter((other) => other instanceof GuiWindowCtrl && other !== this && other.visible);
    const lines = [parent.area, ...others.map(({ bounds }) => bounds)].flatMap((each) => [
      each[start],
      each[start] + each[length],
    ]);
    return (
      lines
        .flatMap((line) => [line, line - this.bounds[length]])
        .find((place) => Math.abs(place - wanted) < SNAP_DISTANCE) ?? wanted
    );
  }

  private changeState(state: GuiWindowCtrl['state']): void {
    if (state === this.state) return;
    if (this.state === 'normal') this.normalBounds = this.bounds;
    if (this.state === 'collapsed') this.normalBounds = { ...this.normalBounds, x: this.bounds.x, y: this.bounds.y };
    const room = this.parent?.area ?? this.bounds;
    const [title] = edgesOf(this.look);
    const minimized = this.parent
      ?.children()
      .filter((other) => other instanceof GuiWindowCtrl && other.state === 'minimized');
    this.state = state;
    this.bounds = {
      normal: this.normalBounds,
      maximized: room,
      collapsed: { ...this.normalBounds, height: title },
      minimized: rect((minimized?.length ?? 0) * MINIMIZED_WIDTH, room.height - title, MINIMIZED_WIDTH, title),
    }[state];
    if (state === 'normal') this.onRestoreCallback();
    else if (state === 'maximized') this.onMaximizeCallback();
    else if (state === 'minimized') this.onMinimizeCallback();
    else this.onCollapseCallback();
  }
}
