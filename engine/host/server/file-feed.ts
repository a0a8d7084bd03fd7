import { isArt, type RemoteFile } from '../../../console/files/remote-mount.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import type { NetConnection } from '../../../net/net-connection.js';
import { Network } from '../../../net/network.js';
import { GameConnection } from '../../game/connection/game-connection.js';
import { FileEvent, MAX_SENT_FILE_BYTES, ModEvent } from '../../mods/file-events.js';
import { folderOf, MODS_FOLDER } from '../../mods/manifest.js';
import { Mods } from '../../mods/mods.js';
import { PublicFiles } from './public-files.js';

/** Sends clients what a page's manifest does not have: the public files of mods, and those that have been edited. */
export class FileFeed extends Subsystem {
  private readonly files = this.console.service(PublicFiles);
  private readonly edits = new Map<string, FileEvent>();
  /** What enables each mod, in their order. It is read once, however many join. */
  private readonly mods = new Map<string, Map<string, FileEvent | ModEvent>>();

  constructor(console: ScriptConsole) {
    super(console);
    console.service(Network).admitted.connect((client) => {
      for (const events of [this.edits, ...this.mods.values()]) this.post([client], [...events.values()]);
    });
    console.service(Mods).changed.connect((name, isEnabled) => (isEnabled ? this.addMod(name) : this.removeMod(name)));
  }

  private get clients(): NetConnection[] {
    return [...this.console.service(Network).connections].filter(({ isToClient, isOpen }) => isToClient && isOpen);
  }

  /** A file that is not public goes nowhere. */
  sendEdit(path: string): void {
    const file = this.files.find(path);
    if (!file) return;
    const [top, name = ''] = file.path.toLowerCase().split('/');
    const event = this.eventFor(file);
    (top === MODS_FOLDER ? this.mods.get(name) : this.edits)?.set(file.path, event);
    this.post(this.clients, [event]);
  }

  private addMod(name: string): void {
    const files = this.files.list(folderOf(name)).map((file) => [file.path, this.eventFor(file)] as const);
    const events = new Map<string, FileEvent | ModEvent>([...files, ['', new ModEvent(name, true)]]);
    this.mods.set(name.toLowerCase(), events);
    this.post(this.clients, [...events.values()]);
  }

  private removeMod(name: string): void {
    if (this.mods.delete(name.toLowerCase())) this.post(this.clients, [new ModEvent(name, false)]);
  }

  private eventFor(file: RemoteFile): FileEvent {
    return new FileEvent(
      file,
      isArt(file.path) || file.size > MAX_SENT_FILE_BYTES ? undefined : this.console.files.readText(file.path),
    );
  }

  private post(clients: readonly NetConnection[], events: readonly (FileEvent | ModEvent)[]): void {
    for (const client of clients)
      if (client instanceof GameConnection && !client.localPeer) for (const event of events) client.postEvent(event);
  }
}
