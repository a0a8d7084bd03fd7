/** Games under `--watch`, in this process. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { forwardSlashes } from '../../../../console/files/paths.js';
import { encodeText } from '../../../../console/files/text-encoding.js';
import { FileEdits } from '../../../../engine/game/content/file-edits.js';
import { Session, start, type TestEngine } from '../../../support/engine.js';

export type Files = Record<string, string | Uint8Array>;

/** Runs `main.cs`, without the core scripts. */
export async function watch(t, files: Files) {
  const game = await start(t, '', { files });
  game.console.service(FileEdits).watch();
  game.eval('exec("main.cs");');
  return game;
}

/** As the file watcher does. Without contents, the file is deleted. */
export function save(game: TestEngine, path: string, contents?: string | Uint8Array) {
  const { files } = game.console;
  if (contents === undefined) files.remove(path);
  else files.write(path, typeof contents === 'string' ? encodeText(contents) : contents);
  game.console.service(FileEdits).report(path);
  game.tick();
}

export function edit(game: TestEngine, path: string, from: string, to: string) {
  const text = game.console.files.readText(path);
  if (!text.includes(from)) throw new Error(`${path} does not have ${from}`);
  save(game, path, text.replace(from, to));
}

export function readFolder(folder: string): Files {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(paths.map((path) => [forwardSlashes(relative(folder, path)), readFileSync(path)]));
}

/** A server with the core scripts. `join` opens a page, which has the files as they were at the start. */
export async function serveWatched(t, files: Files, prepare = '') {
  const options = { files, withCore: true };
  const session = new Session(await start(t, '', options));
  const { server } = session;
  server.console.service(FileEdits).watch();
  server.eval(prepare);
  server.engine.startGame({ isDedicated: true });
  async function join() {
    const ofPage = Object.entries(files).filter(([path]) => !/^(mods|server|levels)\//.test(path));
    const page = await start(t, '', { files: Object.fromEntries(ofPage), withCore: true });
    page.console.service(FileEdits).watch();
    session.wire(page);
    page.engine.startGame({ isDedicated: false });
    await session.settle(30);
    return page;
  }
  return { session, server, join };
}
