import type { Rect } from '../../../gfx/device/texture.js';
import { GuiControl } from '../../canvas/control.js';
import { pad, type Spacing } from '../../base/geometry.js';

/** The part of its parent that a container docks to. @script */
export enum GuiDockingType {
  None = 'None',
  Client = 'Client',
  Top = 'Top',
  Bottom = 'Bottom',
  Left = 'Left',
  Right = 'Right',
}

/**
 * A control that can dock inside another container. Edges are assigned in child order, and `Client` gets the rest.
 * @script
 */
export class GuiContainer extends GuiControl {
  /** The part of the parent that the control docks to. @script */
  docking: GuiDockingType = GuiDockingType.None;
  /** The margin around the control when it is docked: top, bottom, left and right. @script */
  margin: Spacing = [0, 0, 0, 0];
  /** The padding between the control's edges and its docked children: top, bottom, left and right. @script */
  padding: Spacing = [0, 0, 0, 0];

  /** The area in which children dock. */
  protected get clientArea(): Rect {
    return this.area;
  }

  protected override arrange(): void {
    if (this.getCount() === 0) return;
    const docked = this.children().filter(
      (child): child is GuiContainer => child instanceof GuiContainer && child.visible,
    );
    let free = pad(this.clientArea, this.padding);
    for (const child of docked) {
      const side = [GuiDockingType.Top, GuiDockingType.Bottom, GuiDockingType.Left, GuiDockingType.Right].indexOf(
        child.docking,
      );
      if (side < 0) continue;
      const room = pad(free, child.margin);
      const [start, length] = side < 2 ? (['y', 'height'] as const) : (['x', 'width'] as const);
      const size = child.bounds[length];
      child.bounds = { ...room, [start]: room[start] + (side % 2) * (room[length] - size), [length]: size };
      const taken: Spacing = [0, 0, 0, 0];
      taken[side] = size + (child.margin[side] ?? 0) + (child.margin[side ^ 1] ?? 0);
      free = pad(free, taken);
    }
    for (const child of docked) if (child.docking === GuiDockingType.Client) child.bounds = pad(free, child.margin);
  }
}
