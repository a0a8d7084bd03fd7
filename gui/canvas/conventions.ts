import type { SimGroup } from '../../console/sim/sim-set.js';

/** The points on which games expect different things of the GUI. A boot profile sets them before any script runs. */
export interface Conventions {
  /** Controls are drawn, laid out, woken and focused as Torque's are, which its profiles and scripts are written for. */
  isClassic: boolean;
  /** A profile that does not exist is replaced by the default, with no error. */
  allowsUnknownProfiles: boolean;
  /** If false, the default profile that the engine makes has no name, so the game can still declare its own. */
  namesDefaultProfile: boolean;
  /** A video mode that `getMode` does not list is taken to be a desktop's, and all of the window's pixels are drawn. */
  keepsToListedModes: boolean;
  /** Scripts are told "mouse0" and "gamepad0", and not "mouse" and "gamepad". */
  numbersDevices: boolean;
  /** The Escape that a browser uses to free the pointer is passed on to the game. */
  forwardsEscape: boolean;
  /** Where newly declared objects go in place of `$instantGroup`, which is often deleted with a mission. */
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
