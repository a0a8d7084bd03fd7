import { once } from 'node:events';
import { relative } from 'node:path';
import { watch, type FSWatcher } from 'chokidar';
import { forwardSlashes, joinPath, pathKey } from '../../../console/files/paths.js';
import { messageOf } from '../../../console/base/errors.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { FileEdits } from '../../game/content/file-edits.js';

/** An editor may empty a file before it fills it, or save by several renames. */
const SETTLING = { stabilityThreshold: 80, pollInterval: 20 };
const IGNORED = /(^|\/)(\.[^/]|node_modules(\/|$))|(~|\.(log|tmp|swp|bak))$/;

/** For `serve --watch`: reports each file that is saved or deleted on the disk. Make it before the first script runs. */
export class Watcher {
  private readonly watchers: FSWatcher[] = [];
  /** When scripts last wrote each file. A saved game must not run because it has been saved. */
  private readonly ownWrites = new Map<string, number | undefined>();

  constructor(private readonly console: ScriptConsole) {
    console.service(FileEdits).watch();
    console.files.written.connect((path) => this.ownWrites.set(pathKey(path), console.files.stat(path)?.modified));
  }

  /** @param mountedAt Where scripts see that folder or file. */
  async add(onDisk: string, mountedAt: string): Promise<void> {
    const inner = (file: string): string => forwardSlashes(relative(onDisk, file));
    const changed = (file: string): void => this.reload(joinPath(mountedAt, inner(file)));
    const watcher = watch(onDisk, {
      ignoreInitial: true,
      awaitWriteFinish: SETTLING,
      ignored: (file) => IGNORED.test(inner(file)),
    });
    watcher.on('add', changed).on('change', changed).on('unlink', changed);
    watcher.on('error', (error) => this.console.log.warnOnce('watch', `files cannot be watched: ${messageOf(error)}`));
    this.watchers.push(watcher);
    await once(watcher, 'ready').catch(() => undefined);
  }

  async close(): Promise<void> {
    await Promise.all(this.watchers.map((watcher) => watcher.close()));
  }

  private reload(path: string): void {
    const { console } = this;
    const info = console.files.stat(path);
    const isOwnWrite = this.ownWrites.has(pathKey(path)) && this.ownWrites.get(pathKey(path)) === info?.modified;
    if (isOwnWrite || console.exitStatus !== undefined) return;
    try {
      console.service(FileEdits).report(path);
    } catch (error) {
      console.reportCaught(path, error);
    }
  }
}
