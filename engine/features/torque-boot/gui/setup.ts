import type { ScriptConsole } from '../../../../console/script-console.js';
import type { Conventions } from '../../../../gui/conventions.js';
import { Gui } from '../../../../gui/gui.js';

export function setUpGui(console: ScriptConsole): void {
  const gui = console.service(Gui);
  Object.assign(gui.conventions, {
    hasClassicLook: true,
    allowsUnknownProfiles: true,
    namesDefaultProfile: false,
    keepsToListedModes: true,
    numbersDevices: true,
    forwardsEscape: true,
    activatesMembers: true,
    groups: {
      controls: gui.group,
      profiles: console.sim.createPermanentGroup('GuiDataGroup'),
      actionMaps: console.sim.createPermanentGroup('ActionMapGroup'),
    },
  } satisfies Conventions);
}
