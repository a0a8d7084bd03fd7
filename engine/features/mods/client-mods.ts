import { Signal } from '../../../console/base/signal.js';
import { pathKey } from '../../../console/files/paths.js';
import { subtreeOf } from '../../../console/files/subtree-mount.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { AddOns } from '../../game/content/add-ons.js';
import { ReceivedFiles } from '../../game/content/received-files.js';
import { folderOf } from './manifest.js';
import { RunningMod } from './running-mod.js';

/** On a client: the mods that its server has sent. */
export class ClientMods extends Subsystem {
  /** Fires after a mod has started, and before one is removed. */
  readonly changed = new Signal<[name: string, isEnabled: boolean]>();
  private readonly mounts = this.console.service(ReceivedFiles).mounts;
  /** By name in `pathKey` form, in load order. */
  private readonly running = new Map<string, RunningMod>();
  /** The mods whose scripts had errors. Each is tried again when one of its files is edited. */
  private readonly failed = new Map<string, string>();

  constructor(console: ScriptConsole) {
    super(console);
    console.service(ReceivedFiles).arrived.connect((path) => {
      const name = this.failed.get(console.service(AddOns).keyOf(path));
      if (name !== undefined) this.start(name);
    });
  }

  get names(): string[] {
    return Array.from(this.running.values(), ({ name }) => name);
  }

  start(name: string): void {
    const { console } = this;
    const key = pathKey(name);
    const mount = this.mounts.get(key);
    if (!mount || console.authorship.of(`${folderOf(name)}/`)) return;
    const mod = new RunningMod(console, name, subtreeOf(mount, folderOf(name)));
    if (mod.load('client')) {
      this.failed.delete(key);
      this.running.set(key, mod);
      this.changed.emit(name, true);
      mod.start('client');
    } else {
      mod.remove();
      this.failed.set(key, name);
      console.log.error('mods', `the mod ${name} is skipped: its scripts have errors`);
    }
  }

  remove(name: string): void {
    const key = pathKey(name);
    const mod = this.running.get(key);
    for (const table of [this.running, this.failed, this.mounts]) table.delete(key);
    if (mod) this.changed.emit(name, false);
    mod?.stop();
    mod?.remove();
  }

  removeAll(): void {
    for (const key of [...this.mounts.keys()].reverse()) if (key) this.remove(key);
  }
}
