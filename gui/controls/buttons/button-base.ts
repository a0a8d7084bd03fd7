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

/** In the order of the parts of a button's skin. */
export enum ButtonState {
  Plain,
  Down,
  Hovered,
  Inactive,
}

/**
 * The base class of buttons. It has their behaviour, but draws like a plain control. A click runs its `command`, and a
 * double click its `altCommand`.
 * @script
 */
export class GuiButtonBaseCtrl extends GuiControl {
  /** The button's caption. @script */
  text: string = '';
  /**
   * The name of a variable that holds the caption's id in a `LangTable`. It is looked up when the button wakes.
   * @script
   */
  textID: string = '';
  /** Whether this is a push button, a toggle or a radio button. @script */
  buttonType: GuiButtonType = GuiButtonType.Push;
  /** Radio buttons with the same parent and `groupNum` form a group. @script */
  groupNum: Int = -1;
  /** Whether callbacks such as `onMouseDown` and `onMouseEnter` are called, as well as the click callbacks. @script */
  useMouseEvents: boolean = false;

  protected isOn = false;

  /** Called when the button is clicked. @script */
  declare readonly onClickCallback: () => void;
  /** Called when the button is double-clicked. @script */
  declare readonly onDoubleClickCallback: () => void;
  /** Called when the button is right-clicked. @script */
  declare readonly onRightClickCallback: () => void;
  /** With `useMouseEvents`: called when the button is pressed. @script */
  declare readonly onMouseDownCallback: () => void;
  /** With `useMouseEvents`: called when the button is released. @script */
  declare readonly onMouseUpCallback: () => void;
  /** With `useMouseEvents`: called when the mouse moves while the button is held. @script */
  declare readonly onMouseDraggedCallback: () => void;
  /** With `useMouseEvents`: called when the mouse moves onto the button. @script */
  declare readonly onMouseEnterCallback: () => void;
  /** With `useMouseEvents`: called when the mouse moves off the button. @script */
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

  /** The button's caption. @script */
  getText(): string {
    return this.text;
  }

  /** Sets the button's caption. @script */
  setText(text: string): void {
    this.setField('text', text);
  }

  /** Sets `textID`, and looks up the caption. @script */
  setTextID(textID: string): void {
    this.textID = textID;
    this.text = translate(this, textID) ?? this.text;
  }

  /** Whether a toggle or radio button is on. @script */
  isStateOn(): boolean {
    return this.isOn;
  }

  /** Turns a toggle or a radio button on or off, without running its `command`. @script */
  setStateOn(isOn: boolean = true): void {
    if (this.buttonType === GuiButtonType.Push) return;
    for (const other of isOn ? this.othersInGroup() : []) other.setStateOn(false);
    this.isOn = isOn;
    this.writeVariable();
  }

  /** Cancels a press that is in progress. @script */
  resetState(): void {
    if (this.gui.pressed === this) this.gui.pressed = undefined;
  }

  /** Simulates a click. @script performClick */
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

  private othersInGroup(): GuiButtonBaseCtrl[] {
    const isInGroup = (control: GuiControl): control is GuiButtonBaseCtrl =>
      control instanceof GuiButtonBaseCtrl &&
      control.buttonType === GuiButtonType.Radio &&
      control.groupNum === this.groupNum;
    return isInGroup(this) ? (this.parent?.children() ?? []).filter(isInGroup).filter((other) => other !== this) : [];
  }
}
