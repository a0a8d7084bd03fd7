import type { Int } from '../../../console/runtime/script-types.js';
import type { SimObject } from '../../../console/sim/sim-object.js';
import type { Rect } from '../../../gfx/device/texture.js';
import { GuiControl } from '../../../gui/canvas/control.js';
import { GuiContainer } from '../../../gui/controls/containers/container.js';
import { GuiWindowCtrl } from '../../../gui/controls/containers/window.js';
import { drawBevel } from '../../../gui/canvas/decorations.js';
import { blend, drawGradient } from '../../../gui/drawing/gradient.js';
import type { Painter } from '../../../gui/drawing/painter.js';
import { pad, rect } from '../../../gui/base/geometry.js';

/** A container with a gradient from `fillColorHL` on the left to `fillColor`, unless its profile is opaque. @script */
export class GuiPanel extends GuiContainer {
  protected override render(painter: Painter, area: Rect): void {
    const { opaque, fillColor, fillColorHL } = this.look;
    if (!opaque) drawGradient(painter, pad(area, this.padding), 0, (share) => blend(fillColorHL, fillColor, share));
    super.render(painter, area);
  }
}

/** A container that draws nothing itself, regardless of its profile. @script */
export class GuiBackgroundCtrl extends GuiControl {
  protected override render(): void {
    // Only the children are drawn.
  }
}

/** A window that collapses when its title is clicked. @script */
export class GuiWindowCollapseCtrl extends GuiWindowCtrl {
  override canCollapse = true;
}

/** The orientation of a separator. @script */
export enum GuiSeparatorType {
  Vertical = 'Vertical',
  Horizontal = 'Horizontal',
}

/** A dividing line between other controls. @script */
export class GuiSeparatorCtrl extends GuiControl {
  /** A caption inside a horizontal separator. @script */
  caption: string = '';
  /** The separator's orientation. @script */
  type: GuiSeparatorType = GuiSeparatorType.Vertical;
  /** The margin at each end of the line. @script */
  borderMargin: Int = 2;
  /** Whether the separator takes up space without being drawn. @script */
  invisible: boolean = false;
  /** The length of the line before the caption. @script */
  leftMargin: Int = 0;

  protected override render(painter: Painter, area: Rect): void {
    const { look, caption, borderMargin: margin } = this;
    const { width, height } = area;
    const groove = (place: Rect): void => drawBevel(painter, place, look.borderColor, look.bevelColorHL);
    super.render(painter, area);
    if (this.invisible) return;
    if (this.type === GuiSeparatorType.Vertical) return groove(rect(width >> 1, margin, 2, height - 2 * margin));
    if (!caption) return groove(rect(margin, height >> 1, width - 2 * margin, 2));
    const y = (look.font.size - 2) >> 1;
    const end = margin + this.leftMargin + look.getStringWidth(caption) + 2;
    if (this.leftMargin > 0) groove(rect(margin, y, this.leftMargin, 2));
    painter.text(margin + this.leftMargin, 0, caption, look.font, look.fontColor, look.fontColors);
    groove(rect(end, y, width - end, 2));
  }
}

/** A control that reports layout changes to script. Each callback is enabled by the field of the same name. @script */
export class GuiScriptNotifyCtrl extends GuiControl {
  /** Whether `onResize` is called. @script onResize */
  tellsResize: boolean = false;
  /** Whether `onParentResized` is called. @script onParentResized */
  tellsParentResized: boolean = false;
  /** Whether `onChildAdded` is called. @script onChildAdded */
  tellsChildAdded: boolean = false;
  /** Whether `onChildRemoved` is called. @script onChildRemoved */
  tellsChildRemoved: boolean = false;
  /** Whether `onChildResized` is called. @script onChildResized */
  tellsChildResized: boolean = false;

  /** The last known sizes of this control, its parent and its children. */
  private readonly sizes = new WeakMap<GuiControl, string>();

  /** Called when the control is resized. @script */
  declare readonly onResizeCallback: (id: Int) => void;
  /** Called when the control's parent is resized. @script */
  declare readonly onParentResizedCallback: (id: Int) => void;
  /** Called when a child is added. @script */
  declare readonly onChildAddedCallback: (id: Int, child: Int) => void;
  /** Called when a child is removed. @script */
  declare readonly onChildRemovedCallback: (id: Int, child: Int) => void;
  /** Called when a child is resized. @script */
  declare readonly onChildResizedCallback: (id: Int, child: Int) => void;

  protected override arrange(): void {
    const { id, parent } = this;
    if (parent && this.hasResized(parent) && this.tellsParentResized) this.onParentResizedCallback(id);
    if (this.hasResized(this) && this.tellsResize) this.onResizeCallback(id);
    for (const child of this.children())
      if (this.hasResized(child) && this.tellsChildResized) this.onChildResizedCallback(id, child.id);
  }

  protected override afterJoin(object: SimObject): void {
    super.afterJoin(object);
    if (this.tellsChildAdded) this.onChildAddedCallback(this.id, object.id);
  }

  protected override afterLeave(object: SimObject): void {
    super.afterLeave(object);
    if (this.tellsChildRemoved) this.onChildRemovedCallback(this.id, object.id);
  }

  private hasResized(control: GuiControl): boolean {
    const before = this.sizes.get(control);
    const now = control.extent.join();
    this.sizes.set(control, now);
    return before !== undefined && before !== now;
  }
}
