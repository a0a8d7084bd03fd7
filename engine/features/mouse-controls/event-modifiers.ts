import type { Int } from '../../../console/runtime/script-types.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';

/**
 * The bits of a mouse event's modifiers. A browser does not say which side's key is held, so events report the left.
 * @service
 */
export class EventModifiers extends Subsystem {
  /** The left Shift key. @script $EventModifier::LSHIFT */
  leftShift: Int = 1;

  /** The right Shift key. @script $EventModifier::RSHIFT */
  rightShift: Int = 2;

  /** Either Shift key. @script $EventModifier::SHIFT */
  shift: Int = 3;

  /** The left Ctrl key. @script $EventModifier::LCTRL */
  leftCtrl: Int = 4;

  /** The right Ctrl key. @script $EventModifier::RCTRL */
  rightCtrl: Int = 8;

  /** Either Ctrl key. @script $EventModifier::CTRL */
  ctrl: Int = 12;

  /** The left Alt key. @script $EventModifier::LALT */
  leftAlt: Int = 16;

  /** The right Alt key. @script $EventModifier::RALT */
  rightAlt: Int = 32;

  /** Either Alt key. @script $EventModifier::ALT */
  alt: Int = 48;
}
