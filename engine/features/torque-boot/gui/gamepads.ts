import { mSaturate } from '../../../../console/library/math.js';
import type { Int } from '../../../../console/runtime/script-types.js';
import { Subsystem } from '../../../../console/runtime/subsystem.js';
import { Gui } from '../../../../gui/canvas/gui.js';
import { PAD_AXES } from '../../../../gui/input/actions.js';
import { InputRouter } from '../../../../gui/input/router.js';

const MAX_PADS = 4;
const STICK_RANGE = 32767;
const TRIGGER_RANGE = 255;
/** XInput's names for gamepad inputs. */
const PARTS: ReadonlyMap<string, string> = new Map([
  ...PAD_AXES.map((name) => [`xi_${name}`, name] as const),
  ...['a', 'b', 'x', 'y', 'start', 'back'].map((name) => [`xi_${name}`, `btn_${name}`] as const),
  ...['u', 'd', 'l', 'r'].map((way) => [`si_${way}pov`, `dpad${way}`] as const),
  ...['left', 'right'].flatMap((side) => [
    [`xi_${side}_trigger`, `trigger${side.charAt(0)}`] as const,
    [`xi_${side}_shoulder`, `btn_${side.charAt(0)}`] as const,
    [`xi_${side}_thumb`, `btn_${side.charAt(0)}t`] as const,
  ]),
]);

/**
 * Torque has joysticks and XInput gamepads. A browser has one kind, which works while either is enabled.
 * @service
 */
export class GamepadControl extends Subsystem {
  private readonly window = this.console.service(Gui).window;
  private readonly enabled = { joystick: false, xinput: true };

  /** Enables joystick input. @script */
  enableJoystick(): boolean {
    this.enable('joystick', true);
    return true;
  }

  /** Disables joystick input. @script */
  disableJoystick(): void {
    this.enable('joystick', false);
  }

  /** Whether joystick input is enabled. @script */
  isJoystickEnabled(): boolean {
    return this.enabled.joystick;
  }

  /** Enables gamepad input, which is the default. @script */
  enableXInput(): boolean {
    this.enable('xinput', true);
    return true;
  }

  /** Disables gamepad input. @script */
  disableXInput(): void {
    this.enable('xinput', false);
  }

  /** Whether any gamepad is connected. A browser reports one only after one of its buttons has been pressed. @script */
  isJoystickDetected(): boolean {
    return Array.from({ length: MAX_PADS }).some((_, pad) => this.isXInputConnected(pad));
  }

  /** Whether the gamepad with that index is connected. @script */
  isXInputConnected(pad: Int): boolean {
    return this.window.isPadConnected?.(pad) ?? false;
  }

  /** A gamepad's number of axes, then a letter for each, separated by tabs. @script */
  getJoystickAxes(pad: Int): string {
    return this.isXInputConnected(pad) ? '4\tX\tY\tU\tV' : '';
  }

  /** The value of an input such as "XI_THUMBLX", "XI_LEFT_TRIGGER" or "XI_A", in XInput's units; or -1. @script */
  getXInputState(pad: Int, property: string, _current?: boolean): Int {
    const name = PARTS.get(property.toLowerCase());
    if (name === undefined) return -1;
    const value = this.console.service(InputRouter).padValues.get(`gamepad${pad} ${name}`) ?? 0;
    return Math.round(
      value * (name.startsWith('thumb') ? STICK_RANGE : name.startsWith('trigger') ? TRIGGER_RANGE : 1),
    );
  }

  /** Runs the two motors of a device such as "gamepad0", from 0 to 1. A browser stops them after five seconds. @script */
  rumble(device: string, strong: number, weak: number): void {
    this.window.rumble?.(Number(/\d$/.exec(device)?.[0] ?? 0), mSaturate(strong), mSaturate(weak));
  }

  private enable(kind: keyof GamepadControl['enabled'], isEnabled: boolean): void {
    this.enabled[kind] = isEnabled;
    this.console.service(InputRouter).takesPads = Object.values(this.enabled).includes(true);
  }
}
