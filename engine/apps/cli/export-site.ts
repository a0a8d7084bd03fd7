import { copyFileSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { pathKey } from '../../../console/files/paths.js';
import type { RemoteFile } from '../../../console/files/remote-mount.js';
import { messageOf } from '../../../console/base/errors.js';
import { toPlainText } from '../../../console/runtime/log-format.js';
import { LogLevel } from '../../../console/runtime/log.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { SCRIPT_FILE } from '../../game/content/loading.js';
import { ArtFormats } from '../../game/content/art-formats.js';
import { AddOns } from '../../game/content/add-ons.js';
import type { Engine } from '../../api/engine.js';
import { EXTENSION_ROUTE, FILES_ROUTE, LOCAL_SERVER, MANIFEST_ROUTE, SITE_MARK, type Manifest } from '../manifest.js';
import { PublicFiles } from '../server/public-files.js';
import { UsedFeatures } from '../server/used-features.js';
import { describeBoot } from './detect-boot.js';
import { Failure } from './failure.js';
import { openGame, type GameOptions } from './game.js';
import { WEB_FOLDER } from './locations.js';
import { WRITTEN_FILES_RECORD, type WrittenFiles } from '../server/written-files.js';

export interface ExportOptions extends GameOptions {
  readonly out: string;
  readonly server?: string;
}

/** `flywheel build`. @throws Failure */
export async function exportSite(game: string | undefined, options: ExportOptions): Promise<void> {
  const { out, server = LOCAL_SERVER } = options;
  if (existsSync(out) && !existsSync(join(out, SITE_MARK)) && readdirSync(out).length > 0)
    throw new Failure(`${out} has other files in it; choose another folder with --out`);
  if (options.server && options.mod.length > 0)
    throw new Failure('a page that joins a server gets its mods from there, and not from --mod');
  const { engine, folder, boot, extension, written } = await openGame(game, options);
  console.log(describeBoot(boot));
  try {
    const { console: scripts } = engine;
    const files = engine.boot.files ? scripts.service(PublicFiles).list() : startAndList(engine, options, written);
    const mods = scripts.service(AddOns).loader?.enabledNames();
    const manifest: Manifest = {
      game: basename(resolve(folder)),
      boot: boot.name,
      args: options.args,
      files,
      features: scripts.service(UsedFeatures).list(files),
      art: scripts.service(ArtFormats).extensions,
      server,
      mods,
      ...(extension && { extension: EXTENSION_ROUTE }),
    };
    writeSite(out, [
      [SITE_MARK, (): string => ''],
      [MANIFEST_ROUTE, (): string => JSON.stringify(manifest)],
      ...(extension ? [[EXTENSION_ROUTE, (): Uint8Array => extension.forPages] as const] : []),
      ...files.map(({ path }) => [FILES_ROUTE + path, (): Uint8Array => scripts.files.read(path)] as const),
    ]);
  } finally {
    engine.dispose();
  }
  console.log(
    options.server
      ? `Exported to ${out}. It joins ${server}, which must be started with --allow-origin and this site.`
      : `Exported to ${out}. It plays alone in the page, and so has the server's scripts too.`,
  );
}

/** Starts the game, to find its errors and to let it set `$Server::PublicFolders`. @throws Failure */
function startAndList(engine: Engine, { server }: ExportOptions, written: WrittenFiles): RemoteFile[] {
  const { console } = engine;
  const errors: string[] = [];
  console.log.written.connect(({ level, text }) => level === LogLevel.Error && errors.push(toPlainText(text)));
  engine.startGame({ isDedicated: true });
  const files = omitWritten(server ? console.service(PublicFiles).list() : listForPlayingAlone(console), written);
  for (const { path } of errors.length === 0 ? files : []) if (SCRIPT_FILE.test(path)) console.scripts.compiles(path);
  if (errors.length > 0) throw new Failure(`the game has errors:\n${errors.join('\n')}`);
  return files;
}

/** Leaves out data from playing the game, such as a table of scores, and says so. */
function omitWritten(files: readonly RemoteFile[], written: WrittenFiles): RemoteFile[] {
  const omitted = files.filter(({ path }) => written.has(path)).map(({ path }) => `  ${path}`);
  const heading = `The game wrote these files, so they are left out. To ship one, delete its line in ${WRITTEN_FILES_RECORD}.`;
  if (omitted.length > 0) console.log([heading, ...omitted].join('\n'));
  return files.filter(({ path }) => !written.has(path));
}

/** Includes the server's scripts. Of the mods, only the enabled ones are included. */
function listForPlayingAlone(console: ScriptConsole): RemoteFile[] {
  const privateFile = pathKey(String(console.globals.get('$Server::BanListFile')));
  return console.service(PublicFiles).listWhere(({ path, isDirectory }) => {
    const key = pathKey(path);
    if (isDirectory) return true;
    if (console.service(AddOns).isDormant(path)) return false;
    return key !== privateFile && !/^package(-lock)?\.json$|\.ts$/.test(key);
  });
}

function writeSite(out: string, files: readonly (readonly [path: string, read: () => string | Uint8Array])[]): void {
  try {
    rmSync(join(out, FILES_ROUTE), { recursive: true, force: true });
    for (const [path, read] of files) {
      mkdirSync(dirname(join(out, path)), { recursive: true });
      writeFileSync(join(out, path), read());
    }
    for (const name of readdirSync(WEB_FOLDER))
      if (!name.endsWith('.map')) copyFileSync(join(WEB_FOLDER, name), join(out, name));
  } catch (error) {
    throw new Failure(`${out} cannot be written: ${messageOf(error)}`);
  }
}
