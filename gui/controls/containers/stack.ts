import type { Int } from '../../../console/runtime/script-types.js';
import { GuiControl } from '../../canvas/control.js';

/** Which way a stack runs. A `Dynamic` one runs along its longer side. @script */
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

/** Puts its visible members one after the other. @script */
export class GuiStackControl extends GuiControl {
  /** Which way. @script */
  stackingType: GuiStackingType = GuiStackingType.Vertical;
  /** From which side, if that is across. @script */
  horizStacking: GuiHorizontalStackingType = GuiHorizontalStackingType.LeftToRight;
  /** From which side, if it is down. @script */
  vertStacking: GuiVerticalStackingType = GuiVerticalStackingType.TopToBottom;
  /** The room between two members. @script */
  padding: Int = 0;
  /** Whether it is as long as they are together. @script */
  dynamicSize: boolean = true;
  /** Whether it is also as broad as the broadest. @script */
  dynamicNonStackExtent: boolean = false;
  /** Whether it grows from the side that it stacks from, and not always from its top left. @script */
  dynamicPos: boolean = false;
  /** Whether they are made as broad as it is. @script */
  changeChildSizeToFit: boolean = true;
  /** Whether they are moved to its edge. @script */
  changeChildPosition: boolean = true;

  private frozen = false;

  /** Stops it from moving its members, as while many are added; or lets it again. @script */
  freeze(freeze: boolean): void {
    this.frozen = freeze;
    this.layOut();
  }

  /** What `freeze` has set. @script */
  isFrozen(): boolean {
    return this.frozen;
  }

  /** Lays its members out now, as after they have been put in another order. @script */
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
      // They have given it its size, and so must not follow that.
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
