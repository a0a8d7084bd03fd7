import { PAD_AXES, PAD_BUTTONS } from '../input/actions.js';
import type { InputEvent } from '../input/events.js';

const MAX_PADS = 4;
const NAMES = [...PAD_BUTTONS, ...PAD_AXES];

/** Polls gamepads each frame, since browsers send no events for their inputs. */
export class Gamepads {
  private readonly known = Array.from({ length: MAX_PADS }, () => NAMES.map(() => 0));

  /** All inputs read as 0 while a gamepad is unplugged or the page lacks focus. */
  poll(handle: (event: InputEvent) => boolean): void {
    // getGamepads is missing on a page that is not secure.
    const pads = document.hasFocus() ? (navigator as Partial<Navigator>).getGamepads?.() : [];
    this.known.forEach((values, pad) => {
      const { buttons = [], axes = [] } = pads?.[pad] ?? {};
      NAMES.forEach((name, index) => {
        const axis = index - PAD_BUTTONS.length;
        // A browser's sticks are positive downwards, and Torque's upwards.
        const value = axis < 0 ? (buttons[index]?.value ?? 0) : (axes[axis] ?? 0) * (axis % 2 ? -1 : 1) + 0;
        if (value !== values[index]) handle({ type: 'pad', pad, name, value: (values[index] = value) });
      });
    });
  }
}
