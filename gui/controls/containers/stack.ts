import type { Int } from '../../../console/runtime/script-types.js';
import { GuiControl } from '../../canvas/control.js';

/** The direction of a stack. `Dynamic` uses the stack's longer side. @script */
export enum GuiStackingType {
  Vertical = 'Vertical',
  Horizontal = 'Horizontal',
  Dynamic = 'Dynamic',
}

/** The order of a horizontal stack. @script */
export enum GuiHorizontalStackingType {
  LeftToRight = 'Left to Right',
  RightToLeft = 'Right to Left',
}

/** The order of a vertical stack. @script */
export enum GuiVerticalStackingType {
  TopToBottom = 'Top to Bottom',
  BottomToTop = 'Bottom to Top',
}

/** Arranges its visible children in a row or a column. @script */
export class GuiStackControl extends GuiControl {
  /** The direction of the stack. @script */
  stackingType: GuiStackingType = GuiStackingType.Vertical;
  /** The order of the children in a horizontal stack. @script */
  horizStacking: GuiHorizontalStackingType = GuiHorizontalStackingType.LeftToRight;
  /** The order of the children in a vertical stack. @script */
  vertStacking: GuiVerticalStackingType = GuiVerticalStackingType.TopToBottom;
  /** The gap between children. @script */
  padding: Int = 0;
  /** Whether the stack resizes along its direction to fit the children. @script */
  dynamicSize: boolean = true;
  /** With `dynamicSize`: whether the stack also resizes across its direction, to fit the largest child. @script */
  dynamicNonStackExtent: boolean = false;
  /** Whether a reversed stack keeps its starting edge fixed as it resizes, instead of its top left corner. @script */
  dynamicPos: boolean = false;
  /** Whether children are resized to fill the stack across its direction. @script */
  changeChildSizeToFit: boolean = true;
  /** Whether children are aligned to the stack's left or top edge. @script */
  changeChildPosition: boolean = true;

  private frozen = false;

  /** Suspends or resumes layout, for example while many children are added. @script */
  freeze(freeze: boolean): void {
    this.frozen = freeze;
    this.layOut();
  }

  /** Whether layout is suspended. See `freeze`. @script */
  isFrozen(): boolean {
    return this.frozen;
  }

  /** Lays out the children now, for example after reordering them. @script */
  updateStack(): void {
    this.layOut();
  }

  protected override arrange(): void {
    if (this.frozen) return;
    const { stackingType, bounds } = this;
    const isAcross =
      stackingType === GuiStackingType.Dynamic
        ? bounds.width > bounds.height
        : stackingType === GuiStackingType.Horizontal;
    const [along, length, beside, breadth] = isAcross
      ? (['x', 'width', 'y', 'height'] as const)
      : (['y', 'height', 'x', 'width'] as const);
    const isReversed = isAcross
      ? this.horizStacking === GuiHorizontalStackingType.RightToLeft
      : this.vertStacking === GuiVerticalStackingType.BottomToTop;
    const members = this.children().filter(({ visible }) => visible);
    for (const member of this.changeChildSizeToFit ? members : [])
      member.bounds = { ...member.bounds, [breadth]: bounds[breadth] };

    const lengths = members.map((member) => member.bounds[length]);
    const total = Math.max(
      lengths.reduce((sum, each) => sum + each + this.padding, -this.padding),
      0,
    );
    const broadest = members.reduce((most, member) => Math.max(most, member.bounds[breadth]), 0);
    if (this.dynamicSize) {
      const shift = this.dynamicPos && isReversed ? bounds[length] - total : 0;
      const sizes = members.map((member) => member.bounds);
      this.bounds = {
        ...bounds,
        [along]: bounds[along] + shift,
        [length]: total,
        ...(this.dynamicNonStackExtent && { [breadth]: broadest }),
      };
      // The stack's size came from the children, so undo their response to the resize.
      members.forEach((member, index) => (member.bounds = sizes[index] ?? member.bounds));
    }
    let used = 0;
    for (const member of members) {
      const start = isReversed ? this.bounds[length] - used - member.bounds[length] : used;
      member.bounds = { ...member.bounds, [along]: start, ...(this.changeChildPosition && { [beside]: 0 }) };
      used += member.bounds[length] + this.padding;
    }
  }
}
