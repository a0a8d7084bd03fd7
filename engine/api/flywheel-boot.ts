import { findScript } from '../../console/library/execution.js';
import { defaultProfileOf } from '../../gui/canvas/profile.js';
import type { BootProfile } from '../kernel/boot-profile.js';
import { runOutsideMission } from '../features/mods/loading.js';
import { Mods } from '../features/mods/mods.js';

/** Where a host mounts the scripts that every game of this profile starts from. */
export const CORE_MOUNT = 'core';

/** Runs the core scripts, then the game's main script. For a client that plays alone, that runs as a server's first. */
export const FLYWHEEL_BOOT: BootProfile = {
  name: 'flywheel',
  features: [],
  featuresYieldNames: true,
  prepare: (console) => void defaultProfileOf(console),
  start(console, { isDedicated, playsAlone = false }) {
    const mods = console.service(Mods);
    const run = (name: string, asServer: boolean): boolean => {
      console.globals.set('$Server::Dedicated', Number(asServer));
      return console.scripts.exec(findScript(console, name) ?? name);
    };
    if (!run(`${CORE_MOUNT}/main`, isDedicated) || !run('main', isDedicated || playsAlone)) return false;
    mods.enableRequestedMods();
    if (playsAlone) runOutsideMission(console, () => run('main', false));
    if (!isDedicated) mods.addClient();
    return true;
  },
};
