import type { Mount } from '../../../console/files/mount.js';
import { pathKey } from '../../../console/files/paths.js';
import { findScript } from '../../../console/library/execution.js';
import type { Author } from '../../../console/runtime/authorship.js';
import { CleanupRegistry } from '../../../console/runtime/cleanup-registry.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { runOutsideMission } from '../../game/content/loading.js';
import { folderOf } from './manifest.js';
import { trackSettings } from './settings.js';

export type Side = 'server' | 'client';

const HOOK_PREFIXES = { server: 'onmod', client: 'onclientmod' } as const;

/** A mod that is mounted and running in one engine. */
export class RunningMod {
  readonly folder: string;
  private readonly author: Author;
  /** The main scripts that it has run, in `pathKey` form. */
  readonly entryScripts = new Set<string>();
  private readonly startedSides: Side[] = [];

  /** @param contents Its files, or undefined if they are in its folder already. */
  constructor(
    private readonly console: ScriptConsole,
    readonly name: string,
    private readonly contents: Mount | undefined,
  ) {
    this.folder = folderOf(name);
    this.author = console.authorship.admit(this.folder);
    if (contents) console.files.mount(this.folder, contents);
  }

  /** Runs a side's main script, after the shared one if no side has started. Returns whether they ran without errors. */
  load(side: Side): boolean {
    const { console, folder } = this;
    const parts = this.startedSides.length > 0 ? [side] : ['shared', side];
    const scripts = parts.flatMap((part) => findScript(console, `${folder}/${part}/main`) ?? []);
    for (const script of scripts) this.entryScripts.add(pathKey(script));
    const run = (): void =>
      trackSettings(console, this.author, () => scripts.every((script) => console.scripts.exec(script)));
    return runOutsideMission(console, run) === undefined;
  }

  start(side: Side): void {
    this.startedSides.push(side);
    this.callHook(side, 'enabled');
  }

  stop(): void {
    for (const side of this.startedSides.splice(0).reverse()) this.callHook(side, 'disabled');
  }

  remove(): void {
    const { console, author, contents } = this;
    console.service(CleanupRegistry).delete(console.authorship.objectsOf(author));
    console.authorship.dismiss(author);
    if (contents) console.files.unmount(contents);
  }

  /** Calls this mod's own definition of a hook such as `onModEnabled`. Every mod uses the same names. */
  private callHook(side: Side, event: string): void {
    const { console } = this;
    const definition = console.namespaces.global.functions?.get(HOOK_PREFIXES[side] + event)?.by(this.author);
    if (definition) console.callDefinition(definition, []);
  }
}
