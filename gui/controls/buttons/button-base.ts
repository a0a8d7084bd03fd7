import type { AnyValue, Int } from '../../../console/runtime/script-types.js';
import { toBoolean } from '../../../console/base/value.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { GuiControl } from '../../canvas/control.js';
import type { Ink } from '../../drawing/painter.js';
import { isEnter, type KeyEvent, type Pointer } from '../../input/events.js';
import { translate } from '../translation.js';
import { playOnce } from '../../../sfx/playback/playback.js';

/** What a click does to a button's state. @script */
export enum GuiButtonType {
  Push = 'PushButton',
  Toggle = 'ToggleButton',
  Radio = 'RadioButton',
}

/** In the order of a button's skin. */
export enum ButtonState {
  Plain,
  Down,
  Hovered,
  Inactive,
}

/**
 * What every button does. It draws only what any control does. A click runs its `command`, and a double click its
 * `altCommand`.
 * @script
 */
export class GuiButtonBaseCtrl extends GuiControl {
  /** Its caption. @script */
  text: string = '';
  /** The name of a variable with the number of its caption in a `LangTable`. That is looked up as it wakes. @script */
  textID: string = '';
  /** Whether it springs back, toggles, or turns the others of its group off. @script */
  buttonType: GuiButtonType = GuiButtonType.Push;
  /** Radio buttons with one parent and one number are a group. @script */
  groupNum: Int = -1;
  /** Whether the mouse's callbacks are called, besides those for clicks. @script */
  useMouseEvents: boolean = false;

  protected isOn = false;

  /** It has been clicked. @script */
  declare readonly onClickCallback: () => void;
  /** It has been clicked twice. @script */
  declare readonly onDoubleClickCallback: () => void;
  /** It has been clicked with the right button. @script */
  declare readonly onRightClickCallback: () => void;
  /** With `useMouseEvents`: it has been pressed. @script */
  declare readonly onMouseDownCallback: () => void;
  /** With `useMouseEvents`: it has been released. @script */
  declare readonly onMouseUpCallback: () => void;
  /** With `useMouseEvents`: the mouse has moved while it holds it. @script */
  declare readonly onMouseDraggedCallback: () => void;
  /** With `useMouseEvents`: the mouse has come over it. @script */
  declare readonly onMouseEnterCallback: () => void;
  /** With `useMouseEvents`: the mouse has left. @script */
  declare readonly onMouseLeaveCallback: () => void;

  constructor(console: ScriptConsole) {
    super(console);
    if (this.gui.conventions.isClassic) this.extent = [140, 30];
  }

  protected get isDepressed(): boolean {
    return this.gui.pressed === this && this.gui.hovered?.isWithin(this) === true;
  }

  protected get state(): ButtonState {
    if (!this.active) return ButtonState.Inactive;
    if (this.isDepressed || this.isOn) return ButtonState.Down;
    return this.isHovered || (this.isFirstResponder() && !this.look.isClassic)
      ? ButtonState.Hovered
      : ButtonState.Plain;
  }

  protected get ink(): Ink {
    const { look } = this;
    return this.active ? (this.isHovered ? look.fontColorHL : look.fontColor) : look.fontColorNA;
  }

  /** Its caption. @script */
  getText(): string {
    return this.text;
  }

  /** Sets its caption. @script */
  setText(text: string): void {
    this.setField('text', text);
  }

  /** Sets its `textID`, and looks that up. @script */
  setTextID(textID: string): void {
    this.textID = textID;
    this.text = translate(this, textID) ?? this.text;
  }

  /** Whether it is on. @script */
  isStateOn(): boolean {
    return this.isOn;
  }

  /** Turns a toggle or a radio button on or off, without running its `command`. @script */
  setStateOn(isOn: boolean = true): void {
    if (this.buttonType === GuiButtonType.Push) return;
    for (const other of isOn ? this.rivals() : []) other.setStateOn(false);
    this.isOn = isOn;
    this.writeVariable();
  }

  /** Forgets a press that has not yet ended. @script */
  resetState(): void {
    if (this.gui.pressed === this) this.gui.pressed = undefined;
  }

  /** Does what a click does. @script performClick */
  override performAction(): void {
    if (!this.active) return;
    this.setStateOn(this.buttonType === GuiButtonType.Radio || !this.isOn);
    this.onClickCallback();
    super.performAction();
  }

  override getValue(): AnyValue {
    return Number(this.isOn);
  }

  override setValue(value: AnyValue): void {
    this.setStateOn(toBoolean(value));
  }

  override onKey(event: KeyEvent): boolean {
    const isPress = this.isFirstResponder() && (isEnter(event) || event.key === 'space');
    if (isPress) this.performAction();
    return isPress;
  }

  override onHover(isOver: boolean): void {
    if (isOver && this.active) playOnce(this.look.soundButtonOver);
    if (this.useMouseEvents) {
      if (isOver) this.onMouseEnterCallback();
      else this.onMouseLeaveCallback();
    }
  }

  override onMouseDown({ button, clicks }: Pointer): boolean {
    if (button !== 0) return button === 1;
    playOnce(this.look.soundButtonDown);
    if (this.useMouseEvents) this.onMouseDownCallback();
    if (clicks === 2) {
      this.onDoubleClickCallback();
      this.runCommand(this.altCommand);
    }
    return true;
  }

  override onMouseDrag(): void {
    if (this.useMouseEvents) this.onMouseDraggedCallback();
  }

  override onMouseUp({ button, isInside }: Pointer): void {
    if (button === 0 && this.useMouseEvents) this.onMouseUpCallback();
    if (isInside && button === 0) this.performAction();
    else if (isInside) this.onRightClickCallback();
  }

  protected override setAwake(awake: boolean): void {
    if (awake && !this.isAwake()) this.setTextID(this.textID);
    super.setAwake(awake);
  }

  private rivals(): GuiButtonBaseCtrl[] {
    const isInGroup = (control: GuiControl): control is GuiButtonBaseCtrl =>
      control instanceof GuiButtonBaseCtrl &&
      control.buttonType === GuiButtonType.Radio &&
      control.groupNum === this.groupNum;
    return isInGroup(this) ? (this.parent?.children() ?? []).filter(isInGroup).filter((other) => other !== this) : [];
  }
}
