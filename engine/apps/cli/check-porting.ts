/** Makes the porting report of a game folder. */
import { Gaps } from '../../../console/checker/gaps.js';
import type { Finding } from '../../../console/checker/porting/findings.js';
import type { Script } from '../../../console/checker/porting/game-index.js';
import { surveyGame, TOOLS_FOLDER } from '../../../console/checker/porting/survey.js';
import { FolderMount } from '../../../console/files/platform/folder-mount.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { IMAGE_EXTENSIONS } from '../../../gfx/textures/pictures.js';
import { loadBootProfile } from '../../api/boot-profiles.js';
import type { BootName } from '../../kernel/boot-profile.js';
import { createNodeEngine } from './node-engine.js';

/** Formats that Torque reads. One with a `reader` is reported only while Flywheel has no class of that name. */
const FORMATS: readonly { readonly extensions: string; readonly reason: string; readonly reader?: string }[] = [
  { extensions: '.dso .edso', reason: "Torque's bytecode cannot be run. Add the script's source." },
  { extensions: '.dif', reason: 'Interiors are not read. Convert them to COLLADA.' },
  { extensions: '.kmz', reason: 'It is not unpacked. Use the COLLADA file inside it.' },
  { extensions: '.fev .fsb', reason: "FMOD's projects are not read." },
  {
    extensions: '.uft',
    reason: "Torque's font caches are not read. The browser draws the font, if it has one of that name.",
  },
  { extensions: '.ogv', reason: 'Theora videos are not played.', reader: 'GuiTheoraCtrl' },
  { extensions: '.forest', reason: 'Forests are not planted.', reader: 'Forest' },
  { extensions: '.decals', reason: "A mission's decals are not drawn.", reader: 'DecalData' },
  { extensions: '.nav', reason: 'Navigation meshes are not read.', reader: 'NavMesh' },
];
const EDITOR_FIELDS = {
  GameBaseData: 'category',
  GuiControlProfile: 'category',
  GuiControl: 'isContainer',
  SimObject: 'locked',
};
const TORQUE_PICTURES = ['.bmp', '.gif', '.tga', '.jng', '.mng'];

/** @param scripts Named by their paths from `folder`. */
export async function findPortingGaps(
  folder: string,
  boot: BootName,
  scripts: readonly Script[],
  library: readonly Script[],
): Promise<Finding[]> {
  const engine = await createNodeEngine(undefined, { boot: await loadBootProfile(boot) });
  try {
    const { console } = engine;
    console.files.mount('', new FolderMount(folder));
    engine.features.installAll();
    noteEngineGaps(console);
    const isTool = ({ source }: Script): boolean => boot === 'torque' && TOOLS_FOLDER.test(source.path);
    const entries = console.files.walk('', undefined, ({ path }) => !/(^|\/)(\.|node_modules$)/.test(path));
    return surveyGame(console, {
      paths: [...entries].filter(({ isDirectory }) => !isDirectory).map(({ path }) => path),
      scripts: scripts.filter((script) => !isTool(script)),
      tools: scripts.filter(isTool),
      library,
    });
  } finally {
    engine.dispose();
  }
}

/** Tells the checker about the names and file formats that no single feature accounts for. */
function noteEngineGaps(console: ScriptConsole): void {
  const gaps = console.service(Gaps);
  gaps.provideFields('ArrayObject', 'key');
  gaps.provideCallbacks('GameConnection::setLagIcon');
  for (const [className, names] of Object.entries(EDITOR_FIELDS))
    gaps.ignoreFields(className, names, "It is only for Torque's editors.");
  for (const { extensions, reason, reader } of FORMATS)
    if (reader === undefined || !console.classes.find(reader)) gaps.lackFormats(extensions, reason);
  for (const extension of TORQUE_PICTURES.filter((each) => !IMAGE_EXTENSIONS.includes(each)))
    gaps.lackFormats(extension, `Pictures must be one of ${IMAGE_EXTENSIONS.join(', ')}.`);
}
