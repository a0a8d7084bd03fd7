import type { Int, Vec2 } from '../../../console/runtime/script-types.js';
import { GuiContainer } from '../../../gui/controls/containers/container.js';
import type { CursorShape } from '../../../gui/base/game-window.js';
import { pad } from '../../../gui/base/geometry.js';
import type { Pointer } from '../../../gui/input/events.js';
import { GuiPanel } from './panels.js';

/** The orientation of a `GuiSplitContainer`'s divider. @script */
export enum GuiSplitOrientation {
  Vertical = 'Vertical',
  Horizontal = 'Horizontal',
}

/** The panel that keeps its size when a `GuiSplitContainer` is resized. @script */
export enum GuiSplitFixedPanel {
  None = 'None',
  FirstPanel = 'FirstPanel',
  SecondPanel = 'SecondPanel',
}

/** Two panels with a draggable divider. Missing panels are created when the control wakes. @script */
export class GuiSplitContainer extends GuiContainer {
  /** The orientation of the divider. @script */
  orientation: GuiSplitOrientation = GuiSplitOrientation.Vertical;
  /** Half the width of the divider. @script */
  splitterSize: Int = 2;
  /** A point on the divider. @script */
  splitPoint: Vec2 = [300, 100];
  /** The panel that keeps its size when the container is resized. @script */
  fixedPanel: GuiSplitFixedPanel = GuiSplitFixedPanel.None;
  /** The size of `fixedPanel`. @script */
  fixedSize: Int = 100;

  private get axis(): 0 | 1 {
    return this.orientation === GuiSplitOrientation.Vertical ? 0 : 1;
  }

  override onMouseDown({ button }: Pointer): boolean {
    return button === 0 && this.isOnDivider();
  }

  override onMouseDrag({ at }: Pointer): void {
    const { axis } = this;
    const split = (this.splitPoint[axis] = this.limit(at[axis]));
    if (this.fixedPanel !== GuiSplitFixedPanel.None)
      this.fixedSize = this.fixedPanel === GuiSplitFixedPanel.FirstPanel ? split : this.extent[axis] - split;
    this.layOut();
  }

  override cursorShape(): CursorShape | undefined {
    return this.gui.pressed === this || this.isOnDivider() ? (this.axis ? 'ns-resize' : 'ew-resize') : undefined;
  }

  protected override setAwake(awake: boolean): void {
    for (const index of awake ? [0, 1] : []) {
      const panel = this.children()[index] ?? this.console.sim.add(new GuiPanel(this.console), this);
      panel.internalName = `Panel${index + 1}`;
    }
    super.setAwake(awake);
  }

  protected override arrange(): void {
    const { axis, fixedSize, splitterSize } = this;
    const [first, second] = this.children();
    if (!first || !second) return;
    const length = this.extent[axis];
    const wanted = { None: this.splitPoint[axis], FirstPanel: fixedSize, SecondPanel: length - fixedSize }[
      this.fixedPanel
    ];
    const split = (this.splitPoint[axis] = this.limit(wanted));
    const before = length - split + splitterSize;
    const after = split + splitterSize;
    first.bounds = pad(this.area, axis ? [0, before, 0, 0] : [0, 0, 0, before]);
    second.bounds = pad(this.area, axis ? [after, 0, 0, 0] : [0, 0, after, 0]);
  }

  private isOnDivider(): boolean {
    return Math.abs(this.mouse[this.axis] - this.splitPoint[this.axis]) <= this.splitterSize;
  }

  /** Both panels keep their `minExtent`. */
  private limit(split: number): number {
    const [first = 0, second = 0] = this.children().map(({ minExtent }) => minExtent[this.axis] + this.splitterSize);
    return Math.max(Math.min(Math.round(split), this.extent[this.axis] - second), first);
  }
}
