import { FLYWHEEL_BOOT } from './flywheel-boot.js';
import type { BootName, BootProfile } from '../kernel/boot-profile.js';

/** Torque's profile is loaded only for a game that needs it. */
export async function loadBootProfile(name: BootName): Promise<BootProfile> {
  return name === 'torque' ? (await import('../features/torque-boot/feature.js')).TORQUE_BOOT : FLYWHEEL_BOOT;
}
