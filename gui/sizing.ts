/** How a control follows its parent's change of size. The words name the margin that gives way. */

/** Which margin gives way when a control's parent changes its width. @script */
export enum GuiHorizontalSizing {
  Right = 'right',
  Width = 'width',
  Left = 'left',
  Center = 'center',
  Relative = 'relative',
}

/** Which margin gives way when a control's parent changes its height. @script */
export enum GuiVerticalSizing {
  Bottom = 'bottom',
  Height = 'height',
  Top = 'top',
  Center = 'center',
  Relative = 'relative',
}

/** Along one axis. `before` and `after` are the parent's lengths. */
export function followParent(
  sizing: `${GuiHorizontalSizing | GuiVerticalSizing}`,
  start: number,
  length: number,
  before: number,
  after: number,
): [start: number, length: number] {
  switch (sizing) {
    case 'right':
    case 'bottom':
      return [start, length];
    case 'width':
    case 'height':
      return [start, length + after - before];
    case 'left':
    case 'top':
      return [start + after - before, length];
    case 'center':
      return [Math.floor((after - length) / 2), length];
    case 'relative':
      return before > 0 ? [(start * after) / before, (length * after) / before] : [start, length];
  }
}
