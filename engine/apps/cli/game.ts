import { isAbsolute, relative } from 'node:path';
import { forwardSlashes } from '../../../console/files/paths.js';
import type { Sockets } from '../../../net/transport/transport.js';
import { loadBootProfile } from '../../api/boot-profiles.js';
import type { BootName } from '../../kernel/boot-profile.js';
import { AddOns } from '../../game/content/add-ons.js';
import type { Engine } from '../../api/engine.js';
import { PublicFiles } from '../server/public-files.js';
import { WrittenFiles } from '../server/written-files.js';
import { chooseBoot, type BootChoice } from './detect-boot.js';
import type { Extension } from './extension.js';
import { Failure } from './failure.js';
import { SAMPLE_GAME_FOLDER } from './locations.js';
import { createNodeEngine, requireGameFolder } from './node-engine.js';
import { mountMod, type ModArgument } from './outside-mods.js';

export interface GameOptions {
  readonly mod: readonly string[];
  readonly extension?: string;
  readonly boot?: BootName;
  /** The words after `--`. */
  readonly args?: readonly string[];
  readonly logFile?: string;
}

export interface OpenGame {
  readonly engine: Engine;
  readonly folder: string;
  readonly boot: BootChoice;
  readonly mods: readonly ModArgument[];
  readonly extension: Extension | undefined;
  readonly written: WrittenFiles;
}

/** The compiler behind an extension is large, and so is loaded only for one. */
export async function extensionIn(folder: string | undefined): Promise<Extension | undefined> {
  return folder === undefined ? undefined : (await import('./extension.js')).loadExtension(folder);
}

/** An engine with a game's files, mods and classes, in which no script has run yet. @throws Failure */
export async function openGame(game: string | undefined, options: GameOptions, sockets?: Sockets): Promise<OpenGame> {
  const folder = requireGameFolder(game ?? SAMPLE_GAME_FOLDER);
  const extension = await extensionIn(options.extension);
  const boot = chooseBoot(folder, options.boot);
  if (boot.name === 'torque' && options.mod.length > 0)
    throw new Failure("--mod needs Flywheel's core scripts, which a Torque game does not run");
  const engine = await createNodeEngine(folder, {
    sockets,
    boot: await loadBootProfile(boot.name),
    args: options.args,
    withCore: boot.name === 'flywheel',
    ...extension?.options,
  });
  const policy = engine.boot.files;
  // Under a policy, nearly every file is public, so even a saved level stays private until someone says otherwise.
  const written = new WrittenFiles(engine.console, policy !== undefined);
  if (policy) engine.console.service(PublicFiles).follow(policy, written);
  const logFile = options.logFile && forwardSlashes(relative(folder, options.logFile));
  if (logFile && !logFile.startsWith('../') && !isAbsolute(logFile)) written.add(logFile);
  const addOns = engine.console.service(AddOns);
  const mods = options.mod.map((argument) => {
    if (!addOns.loader) throw new Failure('--mod needs the feature "mods", which this build does not have');
    return mountMod(engine.console.files, addOns.loader, folder, argument);
  });
  addOns.requested = mods.map(({ name }) => name);
  return { engine, folder, boot, mods, extension, written };
}
