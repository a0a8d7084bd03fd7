import type { Vec3 } from '../../console/runtime/script-types.js';
import type { SFXDescription } from './description.js';

const COPIED = [
  'volume',
  'pitch',
  'priority',
  'isLooping',
  'isStreaming',
  'is3D',
  'fadeInTime',
  'fadeOutTime',
  'fadeInEase',
  'fadeOutEase',
  'fadeLoops',
  'referenceDistance',
  'maxDistance',
  'rolloffFactor',
  'coneInsideAngle',
  'coneOutsideAngle',
  'coneOutsideVolume',
  'useCustomReverb',
  'reverbDirect',
  'reverbRoom',
] as const;

/** A source's own copy of its description's settings. */
export type Settings = Pick<SFXDescription, (typeof COPIED)[number]>;

export function settingsOf(description: SFXDescription): Settings {
  const settings = Object.fromEntries(COPIED.map((name) => [name, description[name]])) as Settings;
  // As in Torque, a pitch of 0 or less means 1.
  if (!(settings.pitch > 0)) settings.pitch = 1;
  return settings;
}

/** Where a source is, which way it points, and how it moves. */
export interface Placement {
  position: Vec3;
  facing: Vec3;
  velocity: Vec3;
  /** Euler angles in degrees, set by the rotation channels of parameters. */
  angles: Vec3;
}
