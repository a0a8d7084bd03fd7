import type { AnyValue, Int, Vec2 } from '../../console/runtime/script-types.js';
import { toText, type Value } from '../../console/base/value.js';
import { VariableTable } from '../../console/runtime/variables.js';
import type { Field } from '../../console/sim/classes.js';
import { MissingObject } from '../../console/sim/missing-object.js';
import type { SimObject } from '../../console/sim/sim-object.js';
import { SimGroup } from '../../console/sim/sim-set.js';
import type { Rect } from '../../gfx/device/texture.js';
import { GuiContext } from './context.js';
import { drawBorder } from './decorations.js';
import type { Painter } from '../drawing/painter.js';
import type { CursorShape, GameWindow } from '../base/game-window.js';
import { contains, rect } from '../base/geometry.js';
import type { Action } from '../input/actions.js';
import type { KeyEvent, Pointer } from '../input/events.js';
import { findProfileFor, type GuiControlProfile, type ProfileChoice } from './profile.js';
import { followParent, GuiHorizontalSizing, GuiVerticalSizing } from './sizing.js';
import { VariableLink } from './variable-link.js';

/**
 * The base class of GUI elements: a rectangle that can hold child controls. Later children are drawn on top. A control
 * is "awake" while it is on the canvas.
 * @script
 */
export class GuiControl extends SimGroup {
  /**
   * The control's appearance. By default, a `GuiButtonCtrl` uses `GuiButtonProfile` and so on, or else
   * `GuiDefaultProfile`.
   * @script
   */
  profile: ProfileChoice = undefined;
  /** How the control moves or resizes when its parent's width changes. @script */
  horizSizing: GuiHorizontalSizing = GuiHorizontalSizing.Right;
  /** How the control moves or resizes when its parent's height changes. @script */
  vertSizing: GuiVerticalSizing = GuiVerticalSizing.Bottom;
  /** The minimum width and height. @script */
  minExtent: Vec2 = [8, 2];
  /** Whether the control and its children accept input. @script */
  active: boolean = true;
  /** The name of a global variable that is kept in sync with the control's value, in both directions. @script */
  variable: string = '';
  /** Script that runs when the control is activated, such as by a click. `$ThisControl` is the control. @script */
  command: string = '';
  /** Script for the control's secondary action, such as Enter in a text box. @script */
  altCommand: string = '';
  /** A keyboard shortcut that activates the control, such as "ctrl s". @script */
  accelerator: string = '';
  /** The text shown when the mouse rests on the control. @script */
  tooltip: string = '';
  /** The tooltip's profile. The default is `GuiToolTipProfile`. @script */
  tooltipProfile: ProfileChoice = undefined;
  /** The delay before the tooltip appears, in milliseconds. @script */
  hovertime: Int = 1000;
  /**
   * Selects the `LangTable` for the `textID`s of the control and its descendants: "game" means `$I18N::game`.
   * @script
   */
  langTableMod: string = '';

  /** As a dialog, the layer that it was pushed on. */
  layer = 0;
  readonly gui: GuiContext<GuiControl> = this.console.service(GuiContext<GuiControl>);
  private place = rect(0, 0, 64, 64);
  /** The unrounded, unclamped bounds from the last parent resize, so that repeated resizes accumulate no error. */
  private exactBounds: Rect | undefined = undefined;
  private classProfile: GuiControlProfile | undefined = undefined;
  private readonly link = new VariableLink(this);
  private storedValue: Value = '';
  private awake = false;
  private isArranging = false;

  /** Called when the control is created. @script */
  declare readonly onAddCallback: () => void;
  /** Called just before the control is deleted. @script */
  declare readonly onRemoveCallback: () => void;
  /** Called when the control is put on the canvas, after its children's `onWake`. @script */
  declare readonly onWakeCallback: () => void;
  /** Called when the control is taken off the canvas. @script */
  declare readonly onSleepCallback: () => void;
  /** Called when the control becomes the canvas's content. `previous` is the old content's id, or 0. @script */
  declare readonly onSetContentCallback: (previous: Int) => void;
  /** Called just before another control replaces this one as the canvas's content. @script */
  declare readonly onUnsetContentCallback: (next: GuiControl) => void;
  /** Called when the control is pushed as a dialog. @script */
  declare readonly onDialogPushCallback: () => void;
  /** Called when the control is popped as a dialog. @script */
  declare readonly onDialogPopCallback: () => void;
  /** Called when the control gains keyboard focus. @script */
  declare readonly onGainFirstResponderCallback: () => void;
  /** Called when the control loses keyboard focus. @script */
  declare readonly onLoseFirstResponderCallback: () => void;
  /** Called when the control is activated, if it has no `command`. @script */
  declare readonly onActionCallback: () => void;
  /** Called when a script sets `visible`. @script */
  declare readonly onVisibleCallback: (state: boolean) => void;
  /** Called when a script sets `active`. @script */
  declare readonly onActiveCallback: (state: boolean) => void;

  /** Called when a `GuiDragAndDropControl` is dragged onto the control. The point is in canvas coordinates. @script */
  declare readonly onControlDragEnterCallback: (payload: GuiControl, point: Vec2) => void;
  /** Called when a `GuiDragAndDropControl` moves over the control. @script */
  declare readonly onControlDraggedCallback: (payload: GuiControl, point: Vec2) => void;
  /** Called when a `GuiDragAndDropControl` is dragged off the control. @script */
  declare readonly onControlDragExitCallback: (payload: GuiControl, point: Vec2) => void;
  /** Called when a `GuiDragAndDropControl` is dropped on the control. @script */
  declare readonly onControlDroppedCallback: (payload: GuiControl, point: Vec2) => void;

  /** The position of the control's top left corner in its parent. @script */
  get position(): Vec2 {
    return [this.place.x, this.place.y];
  }

  set position([x, y]: Vec2) {
    this.bounds = { ...this.place, x, y };
  }

  /** The control's width and height. @script */
  get extent(): Vec2 {
    return [this.place.width, this.place.height];
  }

  set extent([width, height]: Vec2) {
    this.bounds = { ...this.place, width, height };
  }

  /** Whether the control and its children are drawn. It is the opposite of `hidden`. @script transient */
  get visible(): boolean {
    return !this.hidden;
  }

  set visible(visible: boolean) {
    this.hidden = !visible;
  }

  /** The control's rectangle in its parent, in whole GUI units. */
  get bounds(): Readonly<Rect> {
    return this.place;
  }

  set bounds({ x, y, width, height }: Readonly<Rect>) {
    const before = this.place;
    const next = rect(whole(x), whole(y), Math.max(whole(width), 0), Math.max(whole(height), 0));
    const isResized = next.width !== before.width || next.height !== before.height;
    if (!isResized && next.x === before.x && next.y === before.y) return;
    this.place = next;
    this.exactBounds = undefined;
    if (isResized)
      this.layOut(() => this.children().forEach((child) => child.follow([before.width, before.height], this.extent)));
    this.parent?.layOut();
  }

  /** The control's rectangle in its own coordinates. */
  get area(): Rect {
    return rect(0, 0, this.place.width, this.place.height);
  }

  /** The area in which children are visible and can be clicked. */
  get viewport(): Rect {
    return this.area;
  }

  get parent(): GuiControl | undefined {
    return this.group instanceof GuiControl ? this.group : undefined;
  }

  /** The profile that the control is drawn with. */
  get look(): GuiControlProfile {
    const { profile, classProfile } = this;
    let look = profile?.isRegistered ? profile : classProfile;
    if (!look?.isRegistered) look = this.classProfile = findProfileFor(this);
    look.hasBeenShown ||= this.awake;
    return look;
  }

  /** The mouse position in the control's own coordinates. */
  get mouse(): Vec2 {
    const [x, y] = this.gui.mouse.position;
    const [left, top] = this.getGlobalPosition();
    return [x - left, y - top];
  }

  get tooltipText(): string {
    return this.tooltip;
  }

  get isHovered(): boolean {
    return this.gui.hovered === this && this.active;
  }

  override get defaultGroup(): SimGroup {
    return this.gui.conventions.groups?.controls ?? super.defaultGroup;
  }

  override onAdd(): void {
    this.layOut();
    this.onAddCallback();
  }

  override onRemove(): void {
    this.setAwake(false);
    this.onRemoveCallback();
    this.isArranging = true;
    super.onRemove();
  }

  override refusalOf(object: SimObject): string | undefined {
    const isAllowed = object instanceof GuiControl || object instanceof MissingObject;
    return isAllowed ? super.refusalOf(object) : 'a control can hold only controls';
  }

  /** The child controls, without the placeholders for objects of unknown classes. */
  children(): GuiControl[] {
    return this.toArray().filter((member) => member instanceof GuiControl);
  }

  /** Whether the control is on the canvas. @script */
  isAwake(): boolean {
    return this.awake;
  }

  /** Sets the control's position and size. The size is at least `minExtent`. @script */
  resize(x: number, y: number, width: number, height: number): void {
    this.bounds = rect(x, y, Math.max(width, this.minExtent[0]), Math.max(height, this.minExtent[1]));
  }

  /** The position of the control's top left corner on the canvas. @script */
  getGlobalPosition(): Vec2 {
    const [x, y] = this.parent?.getGlobalPosition() ?? [0, 0];
    return [x + this.place.x, y + this.place.y];
  }

  /** The control's value: text, a state or a number, depending on its class. @script */
  getValue(): AnyValue {
    return this.storedValue;
  }

  /** Sets the control's value, without running its `command`. @script */
  setValue(value: AnyValue): void {
    this.storedValue = value;
  }

  /** Gives the control keyboard focus, or with false removes it. @script makeFirstResponder setFirstResponder */
  makeFirstResponder(isFirst: boolean = true): void {
    if (isFirst && this.awake) this.gui.firstResponder = this;
    else if (this.isFirstResponder()) this.gui.firstResponder = undefined;
  }

  /** Whether the control has keyboard focus. @script */
  isFirstResponder(): boolean {
    return this.gui.firstResponder === this;
  }

  /**
   * The topmost descendant at a local point that blocks the mouse (see the profile's `modal`), or else this control.
   * @script
   */
  findHitControl(x: number, y: number): GuiControl {
    for (const child of contains(this.viewport, [x, y]) ? this.children().reverse() : []) {
      const point: Vec2 = [x - child.place.x, y - child.place.y];
      if (!child.visible || !contains(child.area, point) || child.hasHoleAt?.(point)) continue;
      const hit = child.active ? child.findHitControl(...point) : child;
      if (hit.look.modal) return hit;
    }
    return this;
  }

  /** Activates the control, as a click or its `accelerator` does. */
  performAction(): void {
    if (this.command) this.runCommand(this.command);
    else this.onActionCallback();
  }

  onFocusChanged(hasFocus: boolean): void {
    if (hasFocus) this.onGainFirstResponderCallback();
    else this.onLoseFirstResponderCallback();
  }

  /** Input handlers. One that returns a boolean says whether it used the input; unused input bubbles to the parent. */
  onKey?(event: KeyEvent): boolean;
  onRawInput?(action: Action, isDown: boolean): boolean;
  /** Handles a gamepad button press. A stick movement is reported as the matching D-pad button. */
  onPad?(name: string): boolean;
  /** Handles keyboard shortcuts other than the control's own `accelerator`. */
  onShortcut?(isPressed: (accelerator: string) => boolean): boolean;
  onText?(text: string): boolean;
  onCompose?(text: string): boolean;
  /** Returns the selected text. */
  onCopy?(isCut: boolean): string;
  onTabbedTo?(): void;
  textInput?(): Parameters<GameWindow['setTextInput']>[0];
  sinksAllKeys?(): boolean;
  onHover?(isOver: boolean): void;
  /** Called when a mouse button is pressed on the control or any descendant. */
  onPressWithin?(): void;
  /** Returning true captures the mouse, so the control also gets the drags and the release. */
  onMouseDown?(pointer: Pointer): boolean;
  onMouseMove?(pointer: Pointer): void;
  onMouseDrag?(pointer: Pointer): void;
  onMouseUp?(pointer: Pointer): void;
  onWheel?(notches: number, isSideways: boolean): boolean;
  /** Whether a moving finger drags this control instead of scrolling an ancestor. */
  keepsTouch?(): boolean;
  onPan?(distance: Readonly<Vec2>): boolean;
  cursorShape?(): CursorShape | undefined;
  /** Whether the control is transparent to the mouse at a point. */
  hasHoleAt?(point: Readonly<Vec2>): boolean;

  /** Lays out the children again. Changes that this causes do not trigger another layout. */
  layOut(first?: () => void): void {
    const wasArranging = this.isArranging;
    this.isArranging = true;
    first?.();
    if (!wasArranging && this.isRegistered) this.arrange?.();
    this.isArranging = wasArranging;
  }

  paint(painter: Painter): void {
    if (!this.visible) return;
    this.readVariable();
    // The profile, its skin or the order of the children may have changed, and none of those sends a notification.
    if (this.arrange) this.layOut();
    painter.within(this.place, () => {
      this.render(painter, this.area);
      if (this.getCount() > 0)
        painter.clipped(this.viewport, () => this.children().forEach((child) => child.paint(painter)));
      this.renderOver?.(painter, this.area);
    });
  }

  protected arrange?(): void;
  protected renderOver?(painter: Painter, area: Rect): void;

  protected render(painter: Painter, area: Rect): void {
    const { look } = this;
    if (look.opaque) painter.fill(area, look.fillColor, look.cornerRadius);
    drawBorder(painter, area, look);
  }

  protected runCommand(script: string): Value {
    if (!script || !this.isRegistered) return '';
    this.console.globals.set('$ThisControl', this.id);
    return this.console.scripts.evaluate(script, new VariableTable());
  }

  protected takeVariable(value: Value): void {
    if (toText(value) !== toText(this.getValue())) this.setValue(value);
  }

  protected writeVariable(value: Value = this.getValue()): void {
    this.link.write(value);
  }

  protected setAwake(awake: boolean): void {
    if (awake === this.awake) return;
    this.awake = awake;
    this.classProfile = undefined;
    for (const child of this.children())
      if (child.group === this && (!this.awake || this.wakesMember(child))) child.setAwake(this.awake);
    if (awake) {
      this.readVariable();
      this.layOut();
      this.onWakeCallback();
      return;
    }
    this.makeFirstResponder(false);
    this.onSleepCallback();
  }

  /** In Torque, a hidden child stays asleep until it is shown. */
  protected wakesMember(member: GuiControl): boolean {
    return member.visible || !this.gui.conventions.isClassic;
  }

  protected override onFieldChanged({ name }: Field): void {
    const { firstResponder } = this.gui;
    if (!(this.visible && this.active) && firstResponder?.isWithin(this)) firstResponder.makeFirstResponder(false);
    this.layOut();
    this.parent?.layOut();
    if (name === 'visible' || name === 'hidden') {
      if (this.visible && this.parent?.awake) this.setAwake(true);
      this.onVisibleCallback(this.visible);
    }
    if (name !== 'active') return;
    this.onActiveCallback(this.active);
    for (const child of this.gui.conventions.isClassic ? this.children() : [])
      if (child.active !== this.active) child.setField('active', Number(this.active));
  }

  protected override afterJoin(object: SimObject): void {
    this.layOut();
    if (object instanceof GuiControl) object.setAwake(this.awake);
  }

  protected override afterLeave(object: SimObject): void {
    if (object instanceof GuiControl) object.setAwake(false);
    this.layOut();
  }

  private readVariable(): void {
    if (this.variable) this.link.read((value) => this.takeVariable(value));
  }

  private follow(before: Readonly<Vec2>, after: Readonly<Vec2>): void {
    const from = this.exactBounds ?? this.place;
    const [x, width] = followParent(this.horizSizing, 0, [from.x, from.width], before, after);
    const [y, height] = followParent(this.vertSizing, 1, [from.y, from.height], before, after);
    const least = (side: 0 | 1): number => Math.min(this.minExtent[side], this.extent[side]);
    this.bounds = rect(x, y, Math.max(width, least(0)), Math.max(height, least(1)));
    this.exactBounds = rect(x, y, width, height);
  }
}

function whole(units: number): number {
  return Number.isFinite(units) ? Math.round(units) + 0 : 0;
}
