import { Gaps } from '../../../../console/checker/gaps.js';
import type { ScriptConsole } from '../../../../console/script-console.js';
import type { Conventions } from '../../../../gui/canvas/conventions.js';
import { Gui } from '../../../../gui/canvas/gui.js';
import { GameFonts } from './game-fonts.js';
import { ANSWERS } from './message-box.js';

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
  for (const [name, answer] of Object.entries(ANSWERS)) console.globals.set(`$MR${name}`, answer);
  noteIgnoredFields(console.service(Gaps));
}

function noteIgnoredFields(gaps: Gaps): void {
  gaps.ignoreFields(
    'GuiContainer',
    'anchorTop anchorBottom anchorLeft anchorRight',
    'They have no effect in Torque either.',
  );
  gaps.ignoreFields('GuiPopUpMenuCtrl', 'sbUsesNAColor', 'It has no effect in Torque either.');
  gaps.ignoreFields('GuiControl', 'isContainer', "It is for Torque's GUI editor.");
  gaps.ignoreFields('GuiControlProfile', 'category', "It is for Torque's GUI editor.");
  gaps.ignoreFields('GuiControlProfile', 'hasBitmapArray', 'A skin is always cut into its parts.');
  gaps.ignoreFields('GuiControlProfile', 'fontCharset', 'All text is Unicode.');
}
