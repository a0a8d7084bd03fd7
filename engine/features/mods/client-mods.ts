import { pathKey } from '../../../console/files/paths.js';
import { subtreeOf } from '../../../console/files/subtree-mount.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import { ReceivedFiles } from '../../game/content/received-files.js';
import { folderOf } from './manifest.js';
import { RunningMod } from './running-mod.js';

/** On a client: the mods that its server has sent. */
export class ClientMods extends Subsystem {
  private readonly mounts = this.console.service(ReceivedFiles).mounts;
  private readonly running = new Map<string, RunningMod>();

  start(name: string): void {
    const { console } = this;
    const key = pathKey(name);
    const mount = this.mounts.get(key);
    if (!mount || this.running.has(key)) return;
    const mod = new RunningMod(console, name, subtreeOf(mount, folderOf(name)));
    this.running.set(key, mod);
    if (mod.load('client')) return mod.start('client');
    this.remove(name);
    console.log.error('mods', `the mod ${name} is skipped: its scripts have errors`);
  }

  remove(name: string): void {
    const key = pathKey(name);
    const mod = this.running.get(key);
    this.running.delete(key);
    this.mounts.delete(key);
    mod?.stop();
    mod?.remove();
  }

  removeAll(): void {
    for (const key of [...this.mounts.keys()].reverse()) if (key) this.remove(key);
  }
}
