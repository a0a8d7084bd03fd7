import type { SimGroup } from '../../console/sim/sim-set.js';

/** GUI behaviour that differs between boot profiles. A profile sets these before any script runs. */
export interface Conventions {
  /** Controls are drawn, laid out, woken and focused exactly as in Torque, as Torque's scripts expect. */
  isClassic: boolean;
  /** A profile that does not exist is replaced by the default, with no error. */
  allowsUnknownProfiles: boolean;
  /** If false, the engine's default profile has no name, so the game can still declare its own. */
  namesDefaultProfile: boolean;
  /**
   * A video mode that `getMode` does not list is assumed to be meant for a desktop, and gives the native resolution.
   */
  keepsToListedModes: boolean;
  /** Scripts see the device names "mouse0" and "gamepad0" instead of "mouse" and "gamepad". */
  numbersDevices: boolean;
  /** The Escape key press that ends pointer lock is also sent to the game. */
  forwardsEscape: boolean;
  /** The groups for newly declared objects, instead of `$instantGroup`, which is often deleted with a mission. */
  groups?: Readonly<Record<'controls' | 'profiles' | 'actionMaps', SimGroup>>;
}

export const DEFAULT_CONVENTIONS: Readonly<Conventions> = {
  isClassic: false,
  allowsUnknownProfiles: false,
  namesDefaultProfile: true,
  keepsToListedModes: false,
  numbersDevices: false,
  forwardsEscape: false,
};
