import { pathKey } from '../../../console/files/paths.js';
import { isArt, type RemoteFile } from '../../../console/files/remote-mount.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import type { NetConnection } from '../../../net/session/net-connection.js';
import { Network } from '../../../net/session/network.js';
import { GameConnection } from '../../game/connection/game-connection.js';
import { FileEvent, MAX_SENT_FILE_BYTES, ModEvent } from '../../features/mods/file-events.js';
import { folderOf, modKeyOf } from '../../features/mods/manifest.js';
import { Mods } from '../../features/mods/mods.js';
import { PublicFiles } from './public-files.js';

interface SentMod {
  readonly name: string;
  readonly files: Map<string, FileEvent>;
}

function eventsThatEnable({ name, files }: SentMod): (FileEvent | ModEvent)[] {
  return [...files.values(), new ModEvent(name, true)];
}

/** Sends clients what a page's manifest does not have: the public files of mods, and those that have been edited. */
export class FileFeed extends Subsystem {
  private readonly files = this.console.service(PublicFiles);
  private readonly edits = new Map<string, FileEvent>();
  /** The enabled mods, in their order. Their files are read once, however many join. */
  private readonly mods = new Map<string, SentMod>();

  constructor(console: ScriptConsole) {
    super(console);
    console.service(Network).admitted.connect((client) => {
      this.post([client], [...this.edits.values(), ...[...this.mods.values()].flatMap(eventsThatEnable)]);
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
    const modKey = modKeyOf(file.path);
    const event = this.eventFor(file);
    (modKey ? this.mods.get(modKey)?.files : this.edits)?.set(file.path, event);
    this.post(this.clients, [event]);
  }

  private addMod(name: string): void {
    const files = this.files.list(folderOf(name)).map((file) => [file.path, this.eventFor(file)] as const);
    const mod = { name, files: new Map(files) };
    this.mods.set(pathKey(name), mod);
    this.post(this.clients, eventsThatEnable(mod));
  }

  private removeMod(name: string): void {
    if (this.mods.delete(pathKey(name))) this.post(this.clients, [new ModEvent(name, false)]);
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
