import type { Int, Vec2 } from '../console/runtime/script-types.js';
import { VariableTable } from '../console/runtime/variables.js';
import type { SimObject } from '../console/sim/sim-object.js';
import { SimGroup } from '../console/sim/sim-set.js';
import type { Rect } from '../gfx/device/texture.js';
import type { KeyEvent } from './game-window.js';
import { Gui } from './gui.js';
import type { Painter } from './painter.js';
import { GuiAlignment, type GuiControlProfile } from './profile.js';
import { followParent, GuiHorizontalSizing, GuiVerticalSizing } from './sizing.js';

/**
 * A rectangle on the canvas that holds other controls. Later members are drawn on top. It is awake while it is on the
 * canvas.
 * @script
 */
export class GuiControl extends SimGroup {
  /** Its look. Without one, it takes `GuiDefaultProfile`. @script */
  profile: GuiControlProfile | undefined = undefined;

  /** Its top left corner in its parent. @script */
  position: Vec2 = [0, 0];

  /** How it follows its parent's width. @script */
  horizSizing: GuiHorizontalSizing = GuiHorizontalSizing.Right;

  /** How it follows its parent's height. @script */
  vertSizing: GuiVerticalSizing = GuiVerticalSizing.Bottom;

  /** Whether it and its members are drawn. @script */
  visible: boolean = true;

  /** Whether it takes input. @script */
  active: boolean = true;

  /** Script that runs when it is used. `$ThisControl` is the control. @script */
  command: string = '';

  /** Script that runs when it is used in its second way, such as Enter in a text box. @script */
  altCommand: string = '';

  /** As a dialog, the layer that it was pushed on. */
  layer = 0;
  protected readonly gui = this.console.service(Gui);
  private size: Vec2 = [64, 64];
  private awake = false;

  /** It has been made. @script */
  declare readonly onAddCallback: () => void;

  /** It is about to be deleted. @script */
  declare readonly onRemoveCallback: () => void;

  /** It has come onto the canvas, after its members have. @script */
  declare readonly onWakeCallback: () => void;

  /** It has left the canvas. @script */
  declare readonly onSleepCallback: () => void;

  /** Its width and height. @script */
  get extent(): Vec2 {
    return this.size;
  }

  set extent([width, height]: Vec2) {
    const [oldWidth, oldHeight] = this.size;
    this.size = [width, height];
    for (const child of this.children()) {
      const [x, childWidth] = followParent(child.horizSizing, child.position[0], child.size[0], oldWidth, width);
      const [y, childHeight] = followParent(child.vertSizing, child.position[1], child.size[1], oldHeight, height);
      child.resize(x, y, childWidth, childHeight);
    }
  }

  get parent(): GuiControl | undefined {
    return this.group instanceof GuiControl ? this.group : undefined;
  }

  /** The profile that it is drawn with. */
  get look(): GuiControlProfile {
    return this.profile?.isRegistered ? this.profile : this.gui.defaultProfile;
  }

  override onAdd(): void {
    this.onAddCallback();
  }

  override onRemove(): void {
    this.setAwake(false);
    this.onRemoveCallback();
    super.onRemove();
  }

  override refusalOf(object: SimObject): string | undefined {
    return object instanceof GuiControl ? super.refusalOf(object) : 'a control can hold only controls';
  }

  children(): GuiControl[] {
    return this.toArray() as GuiControl[];
  }

  /** Whether it is on the canvas. @script */
  isAwake(): boolean {
    return this.awake;
  }

  /** Its `visible`. @script */
  isVisible(): boolean {
    return this.visible;
  }

  /** Shows or hides it. @script */
  setVisible(visible: boolean = true): void {
    this.visible = visible;
  }

  /** Its `active`. @script */
  isActive(): boolean {
    return this.active;
  }

  /** Lets it take input, or not. @script */
  setActive(active: boolean = true): void {
    this.active = active;
  }

  /** Sets its `profile`. @script */
  setProfile(profile: GuiControlProfile): void {
    this.profile = profile;
  }

  /** Moves it and changes its size. @script */
  resize(x: number, y: number, width: number, height: number): void {
    this.position = [x, y];
    this.extent = [width, height];
  }

  /** Its top left corner in its parent. @script */
  getPosition(): Vec2 {
    return this.position;
  }

  /** Moves it within its parent. @script */
  setPosition(x: number, y: number): void {
    this.position = [x, y];
  }

  /** Its width and height. @script */
  getExtent(): Vec2 {
    return this.size;
  }

  /** Changes its size, given as two arguments or as "width height". @script */
  setExtent(size: Vec2, height?: number): void {
    this.extent = [size[0], height ?? size[1]];
  }

  /** Its top left corner on the canvas. @script */
  getGlobalPosition(): Vec2 {
    const [x, y] = this.parent?.getGlobalPosition() ?? [0, 0];
    return [x + this.position[0], y + this.position[1]];
  }

  /** Gives it the keyboard, or takes that away. @script */
  makeFirstResponder(isFirst: boolean = true): void {
    if (isFirst && this.awake) this.gui.firstResponder = this;
    else if (this.isFirstResponder()) this.gui.firstResponder = undefined;
  }

  /** Whether it has the keyboard. @script */
  isFirstResponder(): boolean {
    return this.gui.firstResponder === this;
  }

  /** The topmost control at a point inside it that stops the mouse, or itself. @script */
  findHitControl(x: Int, y: Int): GuiControl {
    for (const child of this.children().reverse()) {
      const [innerX, innerY] = [x - child.position[0], y - child.position[1]];
      if (!child.visible || innerX < 0 || innerY < 0 || innerX >= child.size[0] || innerY >= child.size[1]) continue;
      const hit = child.findHitControl(innerX, innerY);
      if (hit.look.modal) return hit;
    }
    return this;
  }

  /** These return whether they used the input. What they leave goes to the parent. */
  onKey?(event: KeyEvent): boolean;
  onPaste?(text: string): boolean;
  onMouseButton?(isDown: boolean, isInside: boolean): boolean;
  onWheel?(notches: number): boolean;

  /** `x` and `y` are the parent's corner on the canvas. */
  paint(painter: Painter, x: number, y: number): void {
    if (!this.visible) return;
    const area = { x: x + this.position[0], y: y + this.position[1], width: this.size[0], height: this.size[1] };
    painter.within(area, () => {
      this.render(painter, area);
      for (const child of this.children()) child.paint(painter, area.x, area.y);
    });
  }

  protected render(painter: Painter, area: Rect): void {
    const { opaque, fillColor, border, borderThickness, borderColor } = this.look;
    if (opaque) painter.fill(area, fillColor);
    if (border) painter.outline(area, borderThickness, borderColor);
  }

  /** One line, placed as the profile says. */
  protected renderText(painter: Painter, { x, y, width, height }: Rect, text: string): void {
    const { font, justify, textOffset, fontColor, fontColorNA, fontColors } = this.look;
    const slack = width - 2 * textOffset[0] - painter.measure(text, font);
    const shift = { [GuiAlignment.Left]: 0, [GuiAlignment.Center]: slack / 2, [GuiAlignment.Right]: slack }[justify];
    const color = this.active ? fontColor : fontColorNA;
    painter.text(
      x + textOffset[0] + shift,
      y + textOffset[1] + (height - font.size) / 2,
      text,
      font,
      color,
      fontColors,
    );
  }

  protected runCommand(script: string): void {
    if (!script) return;
    this.console.globals.set('$ThisControl', this.id);
    this.console.scripts.evaluate(script, new VariableTable());
  }

  protected setAwake(awake: boolean): void {
    if (awake === this.awake) return;
    this.awake = awake;
    for (const child of this.children()) if (child.group === this) child.setAwake(this.awake);
    if (awake) {
      this.onWakeCallback();
      return;
    }
    this.makeFirstResponder(false);
    this.onSleepCallback();
  }

  protected override afterJoin(object: SimObject): void {
    (object as GuiControl).setAwake(this.awake);
  }

  protected override afterLeave(object: SimObject): void {
    (object as GuiControl).setAwake(false);
  }
}
