import type { BootName, BootProfile } from '../kernel/boot-profile.js';
import { BOOT_MODULES } from './feature-index.generated.js';
import { FLYWHEEL_BOOT } from './flywheel-boot.js';

/** Every profile but Flywheel's is a feature's, and is loaded only for a game that needs it. @throws Error */
export async function loadBootProfile(name: BootName): Promise<BootProfile> {
  if (name === FLYWHEEL_BOOT.name) return FLYWHEEL_BOOT;
  const load = BOOT_MODULES[name];
  if (!load) throw new Error(`this build of the engine has no boot profile "${name}"`);
  return (await load()).bootProfile;
}
