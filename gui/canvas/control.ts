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
 * A rectangle on the canvas that holds other controls. Later members are drawn on top. It is awake while it is on the
 * canvas.
 * @script
 */
export class GuiControl extends SimGroup {
  /**
   * Its look. Without one, a `GuiButtonCtrl` takes `GuiButtonProfile` and so on, or else `GuiDefaultProfile`.
   * @script
   */
  profile: ProfileChoice = undefined;
  /** How it follows its parent's width. @script */
  horizSizing: GuiHorizontalSizing = GuiHorizontalSizing.Right;
  /** How it follows its parent's height. @script */
  vertSizing: GuiVerticalSizing = GuiVerticalSizing.Bottom;
  /** It is not resized to less than this. @script */
  minExtent: Vec2 = [8, 2];
  /** Whether it and its members take input. @script */
  active: boolean = true;
  /** The name of a global variable that has its value, both ways. @script */
  variable: string = '';
  /** Script that runs when it is used. `$ThisControl` is the control. @script */
  command: string = '';
  /** Script that runs when it is used in its second way, such as Enter in a text box. @script */
  altCommand: string = '';
  /** A key, such as "ctrl s", that uses it. @script */
  accelerator: string = '';
  /** What is shown when the mouse rests on it. @script */
  tooltip: string = '';
  /** The look of that. Without one, it is `GuiToolTipProfile`. @script */
  tooltipProfile: ProfileChoice = undefined;
  /** How many milliseconds the mouse rests before that. @script */
  hovertime: Int = 1000;
  /** With "game", the `textID`s of it and its members are looked up in the `LangTable` `$I18N::game`. @script */
  langTableMod: string = '';

  /** As a dialog, the layer that it was pushed on. */
  layer = 0;
  readonly gui: GuiContext<GuiControl> = this.console.service(GuiContext<GuiControl>);
  private place = rect(0, 0, 64, 64);
  /** Where following its parent has put it, before rounding and `minExtent`, so that no change of size is lossy. */
  private followed: Rect | undefined = undefined;
  private classProfile: GuiControlProfile | undefined = undefined;
  private readonly link = new VariableLink(this);
  private storedValue: Value = '';
  private awake = false;
  private isArranging = false;

  /** It has been made. @script */
  declare readonly onAddCallback: () => void;
  /** It is about to be deleted. @script */
  declare readonly onRemoveCallback: () => void;
  /** It has come onto the canvas, after its members have. @script */
  declare readonly onWakeCallback: () => void;
  /** It has left the canvas. @script */
  declare readonly onSleepCallback: () => void;
  /** It has become the canvas's content, in place of the control with that id, or 0. @script */
  declare readonly onSetContentCallback: (previous: Int) => void;
  /** Another control is about to be the content. @script */
  declare readonly onUnsetContentCallback: (next: GuiControl) => void;
  /** It has been pushed as a dialog. @script */
  declare readonly onDialogPushCallback: () => void;
  /** It has been popped. @script */
  declare readonly onDialogPopCallback: () => void;
  /** It has the keyboard. @script */
  declare readonly onGainFirstResponderCallback: () => void;
  /** It no longer has. @script */
  declare readonly onLoseFirstResponderCallback: () => void;
  /** It has been used, and has no `command`. @script */
  declare readonly onActionCallback: () => void;
  /** A script has set its `visible`. @script */
  declare readonly onVisibleCallback: (state: boolean) => void;
  /** A script has set its `active`. @script */
  declare readonly onActiveCallback: (state: boolean) => void;

  /** A `GuiDragAndDropControl` has come over it, carrying a control. The point is on the canvas. @script */
  declare readonly onControlDragEnterCallback: (payload: GuiControl, point: Vec2) => void;
  /** That has moved over it. @script */
  declare readonly onControlDraggedCallback: (payload: GuiControl, point: Vec2) => void;
  /** That has left it. @script */
  declare readonly onControlDragExitCallback: (payload: GuiControl, point: Vec2) => void;
  /** That has been dropped on it. @script */
  declare readonly onControlDroppedCallback: (payload: GuiControl, point: Vec2) => void;

  /** Its top left corner in its parent. @script */
  get position(): Vec2 {
    return [this.place.x, this.place.y];
  }

  set position([x, y]: Vec2) {
    this.bounds = { ...this.place, x, y };
  }

  /** Its width and height. @script */
  get extent(): Vec2 {
    return [this.place.width, this.place.height];
  }

  set extent([width, height]: Vec2) {
    this.bounds = { ...this.place, width, height };
  }

  /** Whether it and its members are drawn: the opposite of `hidden`. @script transient */
  get visible(): boolean {
    return !this.hidden;
  }

  set visible(visible: boolean) {
    this.hidden = !visible;
  }

  /** In its parent, in whole units. */
  get bounds(): Readonly<Rect> {
    return this.place;
  }

  set bounds({ x, y, width, height }: Readonly<Rect>) {
    const before = this.place;
    const next = rect(whole(x), whole(y), Math.max(whole(width), 0), Math.max(whole(height), 0));
    const isResized = next.width !== before.width || next.height !== before.height;
    if (!isResized && next.x === before.x && next.y === before.y) return;
    this.place = next;
    this.followed = undefined;
    if (isResized)
      this.layOut(() => this.children().forEach((child) => child.follow([before.width, before.height], this.extent)));
    this.parent?.layOut();
  }

  /** All of it, from its own corner. */
  get area(): Rect {
    return rect(0, 0, this.place.width, this.place.height);
  }

  /** Where its members show, and can be hit. */
  get viewport(): Rect {
    return this.area;
  }

  get parent(): GuiControl | undefined {
    return this.group instanceof GuiControl ? this.group : undefined;
  }

  /** The profile that it is drawn with. */
  get look(): GuiControlProfile {
    const { profile, classProfile } = this;
    let look = profile?.isRegistered ? profile : classProfile;
    if (!look?.isRegistered) look = this.classProfile = findProfileFor(this);
    look.hasBeenShown ||= this.awake;
    return look;
  }

  /** Where the mouse is, from its own corner. */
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
    const isWelcome = object instanceof GuiControl || object instanceof MissingObject;
    return isWelcome ? super.refusalOf(object) : 'a control can hold only controls';
  }

  /** Without the members of unknown classes, which are only kept. */
  children(): GuiControl[] {
    return this.toArray().filter((member) => member instanceof GuiControl);
  }

  /** Whether it is on the canvas. @script */
  isAwake(): boolean {
    return this.awake;
  }

  /** Moves it and changes its size, to no less than `minExtent`. @script */
  resize(x: number, y: number, width: number, height: number): void {
    this.bounds = rect(x, y, Math.max(width, this.minExtent[0]), Math.max(height, this.minExtent[1]));
  }

  /** Its top left corner on the canvas. @script */
  getGlobalPosition(): Vec2 {
    const [x, y] = this.parent?.getGlobalPosition() ?? [0, 0];
    return [x + this.place.x, y + this.place.y];
  }

  /** What it holds: its text, its state, or its number. @script */
  getValue(): AnyValue {
    return this.storedValue;
  }

  /** Sets that, without running its `command`. @script */
  setValue(value: AnyValue): void {
    this.storedValue = value;
  }

  /** Gives it the keyboard, or takes that away. @script makeFirstResponder setFirstResponder */
  makeFirstResponder(isFirst: boolean = true): void {
    if (isFirst && this.awake) this.gui.firstResponder = this;
    else if (this.isFirstResponder()) this.gui.firstResponder = undefined;
  }

  /** Whether it has the keyboard. @script */
  isFirstResponder(): boolean {
    return this.gui.firstResponder === this;
  }

  /** The topmost control at a point inside it that stops the mouse, or itself. @script */
  findHitControl(x: number, y: number): GuiControl {
    for (const child of contains(this.viewport, [x, y]) ? this.children().reverse() : []) {
      const point: Vec2 = [x - child.place.x, y - child.place.y];
      if (!child.visible || !contains(child.area, point) || child.hasHoleAt?.(point)) continue;
      const hit = child.active ? child.findHitControl(...point) : child;
      if (hit.look.modal) return hit;
    }
    return this;
  }

  /** What a click or its `accelerator` does. */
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
  /** A gamepad's button has been pressed, or a stick pushed: then `name` is that of the D-pad's button. */
  onPad?(name: string): boolean;
  /** For a control with accelerators beyond its own. */
  onShortcut?(isPressed: (accelerator: string) => boolean): boolean;
  onText?(text: string): boolean;
  onCompose?(text: string): boolean;
  /** Returns what is selected. */
  onCopy?(isCut: boolean): string;
  onTabbedTo?(): void;
  textInput?(): Parameters<GameWindow['setTextInput']>[0];
  sinksAllKeys?(): boolean;
  onHover?(isOver: boolean): void;
  /** The mouse has gone down on it, or on anything that it holds. */
  onPressWithin?(): void;
  /** Taking a press brings its drags and its release. */
  onMouseDown?(pointer: Pointer): boolean;
  onMouseMove?(pointer: Pointer): void;
  onMouseDrag?(pointer: Pointer): void;
  onMouseUp?(pointer: Pointer): void;
  onWheel?(notches: number, isSideways: boolean): boolean;
  /** Whether a finger that moves is dragging it, and not scrolling what holds it. */
  keepsTouch?(): boolean;
  onPan?(distance: Readonly<Vec2>): boolean;
  cursorShape?(): CursorShape | undefined;
  /** Whether the mouse passes through it at a point. */
  hasHoleAt?(point: Readonly<Vec2>): boolean;

  /** Lays its members out again. Changes that this causes do not trigger another layout. */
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
    // The profile, its skin or the order of the members may have changed, and none of them sends a notification.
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

  /** In Torque, a hidden member sleeps until it is shown. */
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
    const from = this.followed ?? this.place;
    const [x, width] = followParent(this.horizSizing, 0, [from.x, from.width], before, after);
    const [y, height] = followParent(this.vertSizing, 1, [from.y, from.height], before, after);
    const least = (side: 0 | 1): number => Math.min(this.minExtent[side], this.extent[side]);
    this.bounds = rect(x, y, Math.max(width, least(0)), Math.max(height, least(1)));
    this.followed = rect(x, y, width, height);
  }
}

function whole(units: number): number {
  return Number.isFinite(units) ? Math.round(units) + 0 : 0;
}
