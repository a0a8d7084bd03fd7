import type { ScriptConsole } from '../../../../console/script-console.js';
import type { Conventions } from '../../../../gui/conventions.js';
import { Gui } from '../../../../gui/gui.js';
import { GameFonts } from './game-fonts.js';

export function setUpGui(console: ScriptConsole): void {
  const gui = console.service(Gui);
  gui.fonts.chooseTypesetter = new GameFonts(console).choose;
  Object.assign(gui.conventions, {
    isClassic: true,
    allowsUnknownProfiles: true,
    namesDefaultProfile: false,
    keepsToListedModes: true,
    numbersDevices: true,
    forwardsEscape: true,
    groups: {
      controls: gui.group,
      profiles: console.sim.createPermanentGroup('GuiDataGroup'),
      actionMaps: console.sim.createPermanentGroup('ActionMapGroup'),
    },
  } satisfies Conventions);
}
