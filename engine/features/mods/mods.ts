import { pathKey } from '../../../console/files/paths.js';
import { ScriptError } from '../../../console/base/errors.js';
import { Signal } from '../../../console/base/signal.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import { textEquals } from '../../../console/base/value.js';
import { Catalog, isBroken, type Mod } from './catalog.js';
import { AddOns } from '../../game/content/add-ons.js';
import { ArtFormats } from '../../game/content/art-formats.js';
import { FileFeed, MAX_SENT_FILE_BYTES } from '../../game/content/file-feed.js';
import { SCRIPT_FILE } from '../../game/content/loading.js';
import { folderOf, MANIFEST_FILE } from './manifest.js';
import { ModEvent } from './mod-event.js';
import { RunningMod, type Side } from './running-mod.js';

const ENTRY_SCRIPT = /^(shared|server|client)\/main\.(cs|tscript)$/;
/** For all of a mod's files that are not art. They are queued in memory for each client that joins. */
const MAX_SCRIPT_BYTES = 2 ** 22;

/**
 * The mods of a server.
 * @service
 */
export class Mods extends Subsystem {
  /** Fires after a mod's scripts have loaded and before its `onModEnabled`; and after its `onModDisabled`. */
  readonly changed = new Signal<[name: string, isEnabled: boolean]>();
  /** In load order. */
  private readonly running = new Map<Mod, RunningMod>();
  /** The names of mods that were asked for and could not be loaded. */
  private readonly failed = new Set<string>();
  private sides: readonly Side[] = ['server'];

  /** The mods that the command line has asked for, until they are enabled. */
  get requested(): string[] {
    return this.console.service(AddOns).requested;
  }

  set requested(names: string[]) {
    this.console.service(AddOns).requested = names;
  }

  /** Of the enabled mods, in load order. */
  get names(): string[] {
    return this.enabled.map(({ name }) => name);
  }

  get enabled(): Mod[] {
    return [...this.running.keys()];
  }

  /**
   * Enables a mod from the folder "mods", after the mods that it depends on, for the server and every client. Returns whether
   * it could; a broken one is reported, and leaves nothing behind.
   * @script
   */
  enableMod(name: string): boolean {
    const before = this.enabled;
    try {
      for (const mod of this.readCatalog().loadOrder(name)) if (!this.running.has(mod)) this.load(mod);
      this.failed.delete(name);
      return true;
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      for (const mod of this.enabled.reverse()) if (!before.includes(mod)) this.unload(mod);
      this.console.log.error('mods', `the mod ${name} is skipped: ${error.message}`);
      this.failed.add(name);
      return false;
    }
  }

  /** Disables a mod, after the mods that depend on it. Returns whether it was enabled. @script */
  disableMod(name: string): boolean {
    const mod = this.find(name);
    this.failed.delete(name);
    for (const other of mod ? this.enabled.reverse() : [])
      if (Object.keys(other.dependencies).some((needed) => this.find(needed) === mod)) this.disableMod(other.name);
    if (mod) this.unload(mod);
    return mod !== undefined;
  }

  /** Whether a mod is enabled on this server. @script */
  isModEnabled(name: string): boolean {
    return this.find(name) !== undefined;
  }

  /**
   * One record for each mod in the folder "mods": its name, its version, "enabled", "disabled" or "broken", and its description
   * or its problem.
   * @script
   */
  getModList(): string {
    const fieldsOf = (entry: Catalog['entries'][number]): string[] =>
      isBroken(entry)
        ? [entry.name, '', 'broken', entry.problem]
        : [entry.name, entry.version, this.running.has(entry) ? 'enabled' : 'disabled', entry.description];
    return this.readCatalog()
      .entries.map((entry) =>
        fieldsOf(entry)
          .map((field) => field.replace(/\s+/g, ' '))
          .join('\t'),
      )
      .join('\n');
  }

  enableRequestedMods(): void {
    this.console.service(AddOns).enableRequestedMods();
  }

  /** This engine has a player too, so mods run their client's scripts here. */
  addClient(): void {
    this.sides = ['server', 'client'];
    for (const [{ name }, running] of this.running) {
      if (running.load('client')) running.start('client');
      else if (this.disableMod(name))
        this.console.log.error('mods', `the mod ${name} is skipped: its client's scripts have errors`);
    }
  }

  /** Loads a mod again, with the mods that depend on it, and retries the mods that could not be loaded. */
  restart(mod: Mod | undefined): void {
    const names = [...this.names, ...this.failed];
    if (mod) this.disableMod(mod.name);
    for (const name of names) this.enableMod(name);
  }

  /** An `EditFilter`. A mod restarts when its manifest or its zip changes; its other files are reloaded one by one. */
  takeEdit(path: string): string | undefined {
    if (!this.console.service(AddOns).keyOf(path)) return path;
    const key = pathKey(path);
    const mod = this.enabled.find(({ origin }) => `${key}/`.startsWith(`${pathKey(origin)}/`));
    const seenAs = mod && folderOf(mod.name) + path.slice(mod.origin.length);
    if (mod && seenAs && key !== pathKey(mod.origin) && !this.changesLayout(mod, seenAs)) return seenAs;
    this.restart(mod);
    return undefined;
  }

  /** Tries again the mods that could not be loaded. */
  retryFailed(): void {
    for (const name of [...this.failed]) this.enableMod(name);
  }

  /** Whether a file is the manifest, or a main script that has come or gone. */
  private changesLayout(mod: Mod, path: string): boolean {
    const { files } = this.console;
    const key = pathKey(path);
    const inner = key.slice(folderOf(mod.name).length + 1);
    const part = ENTRY_SCRIPT.exec(inner)?.[1];
    if (part === undefined) return inner === MANIFEST_FILE;
    if (!files.isFile(path)) return true;
    if (part === 'client' && !this.sides.includes(part)) return !this.console.service(FileFeed).hasSent(path);
    return !this.running.get(mod)?.entryScripts.has(key);
  }

  /** Sends a mod, or its removal, to the clients. */
  private announce(name: string, isEnabled: boolean): void {
    const feed = this.console.service(FileFeed);
    if (isEnabled) feed.addFolder(folderOf(name), new ModEvent(name, true));
    else feed.removeFolder(folderOf(name), new ModEvent(name, false));
    this.changed.emit(name, isEnabled);
  }

  private readCatalog(): Catalog {
    return new Catalog(this.console.files, this.enabled);
  }

  private find(name: string): Mod | undefined {
    return this.enabled.find((mod) => textEquals(mod.name, name));
  }

  /** @throws ScriptError */
  private load(mod: Mod): void {
    const { console } = this;
    const isInPlace = pathKey(mod.origin) === pathKey(folderOf(mod.name));
    if (console.authorship.of(`${folderOf(mod.name)}/`)) throw new ScriptError(`${mod.name} is running already`);
    const running = new RunningMod(console, mod.name, isInPlace ? undefined : mod.contents);
    this.running.set(mod, running);
    this.checkScripts(running.folder);
    for (const side of this.sides) {
      if (!running.load(side)) throw new ScriptError(`the scripts of ${mod.name} have errors`);
      if (side === 'server') this.announce(mod.name, true);
      running.start(side);
    }
    console.log.info('mods', `The mod ${mod.name} ${mod.version} is enabled.`);
  }

  /** Checks the client's scripts too, so that no client gets half of a mod. @throws ScriptError */
  private checkScripts(folder: string): void {
    const { files, scripts } = this.console;
    const art = this.console.service(ArtFormats);
    const texts = [...files.walk(folder)].filter(
      ({ path, isDirectory }) => !isDirectory && !art.includes(path) && !path.includes('/.'),
    );
    const large = texts.find(({ size }) => size > MAX_SENT_FILE_BYTES);
    if (large)
      throw new ScriptError(`${large.path} is larger than ${MAX_SENT_FILE_BYTES} bytes, which only art may be`);
    if (texts.reduce((sum, { size }) => sum + size, 0) > MAX_SCRIPT_BYTES)
      throw new ScriptError(`${folder} has more than ${MAX_SCRIPT_BYTES} bytes besides its art`);
    const broken = texts.find(({ path }) => SCRIPT_FILE.test(path) && !scripts.compiles(path));
    if (broken) throw new ScriptError(`${broken.path} does not compile`);
  }

  private unload(mod: Mod): void {
    const running = this.running.get(mod);
    if (!running || !this.running.delete(mod)) return;
    running.stop();
    this.announce(mod.name, false);
    running.remove();
  }
}
