import { pathKey } from '../../../console/files/paths.js';
import { RemoteMount, type RemoteFile } from '../../../console/files/remote-mount.js';
import { subtreeOf } from '../../../console/files/subtree-mount.js';
import { encodeText } from '../../../console/files/text-encoding.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import type { NetConnection } from '../../../net/session/net-connection.js';
import { ClientEvents } from '../../game/connection/client-events.js';
import { folderOf, modKeyOf } from './manifest.js';
import { Reloader } from './reloader.js';
import { RunningMod } from './running-mod.js';

/** @param server The address that the client has connected to. */
export type ServerDownload = (server: string, file: RemoteFile) => Promise<Uint8Array>;

/** On a client: the mods of its server, and the files that have been edited there. */
export class ReceivedFiles extends Subsystem {
  /** A client that has none, such as a bot or a tool with a disk, runs no script of a server's. */
  download: ServerDownload | undefined = undefined;
  /** By the name of a mod; the game's own are under "". */
  private readonly mounts = new Map<string, RemoteMount>();
  private readonly running = new Map<string, RunningMod>();

  constructor(console: ScriptConsole) {
    super(console);
    console.service(ClientEvents).disconnected.connect(() => this.removeMods());
  }

  takeFile({ address }: NetConnection, file: RemoteFile, text: string | undefined): void {
    const { console, download, mounts } = this;
    if (!download) return;
    const key = modKeyOf(file.path);
    const mount = mounts.get(key) ?? new RemoteMount((wanted) => download(address, wanted));
    if (!key && !mounts.has(key)) console.files.mount('', mount);
    mounts.set(key, mount);
    if (text === undefined) mount.offer(file);
    else mount.write(file.path, encodeText(text));
    if (!key || this.running.has(key)) console.service(Reloader).reload(file.path);
  }

  startMod(name: string): void {
    const { console } = this;
    const key = pathKey(name);
    const folder = folderOf(name);
    const mount = this.mounts.get(key);
    if (!mount || this.running.has(key)) return;
    const mod = new RunningMod(console, name, subtreeOf(mount, folder));
    this.running.set(key, mod);
    if (mod.load('client')) return mod.start('client');
    this.removeMod(name);
    console.log.error('mods', `the mod ${name} is skipped: its scripts have errors`);
  }

  removeMod(name: string): void {
    const key = pathKey(name);
    const mod = this.running.get(key);
    this.running.delete(key);
    this.mounts.delete(key);
    mod?.stop();
    mod?.remove();
  }

  private removeMods(): void {
    for (const key of [...this.mounts.keys()].reverse()) if (key) this.removeMod(key);
  }
}
