import { findScript } from '../../console/library/execution.js';
import { defaultProfileOf } from '../../gui/canvas/profile.js';
import type { BootProfile } from '../kernel/boot-profile.js';
import { runOutsideMission } from '../game/content/loading.js';
import { AddOns } from '../game/content/add-ons.js';

/** Where a host mounts the scripts that every game of this profile starts from. */
export const CORE_MOUNT = 'core';

/** Runs the core scripts, then the game's main script. For a client that plays alone, that runs as a server's first. */
export const FLYWHEEL_BOOT: BootProfile = {
  name: 'flywheel',
  features: [],
  featuresYieldNames: true,
  prepare: (console) => void defaultProfileOf(console),
  start(console, { isDedicated, playsAlone = false }) {
    const addOns = console.service(AddOns);
    const run = (name: string, asServer: boolean): boolean => {
      console.globals.set('$Server::Dedicated', Number(asServer));
      return console.scripts.exec(findScript(console, name) ?? name);
    };
    if (!run(`${CORE_MOUNT}/main`, isDedicated) || !run('main', isDedicated || playsAlone)) return false;
    addOns.enableRequestedMods();
    if (playsAlone) runOutsideMission(console, () => run('main', false));
    if (!isDedicated) addOns.addClient();
    return true;
  },
};
