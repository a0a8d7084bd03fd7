import { pathKey } from '../../../console/files/paths.js';
import type { RemoteFile } from '../../../console/files/remote-mount.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import type { NetEvent } from '../../../net/channel/net-event.js';
import type { NetConnection } from '../../../net/session/net-connection.js';
import { Network } from '../../../net/session/network.js';
import { GameConnection } from '../connection/game-connection.js';
import { AddOns } from './add-ons.js';
import { ArtFormats } from './art-formats.js';
import { FileEvent } from './received-files.js';

export const MAX_SENT_FILE_BYTES = 2 ** 20;

type ClientEvent = NetEvent<NetConnection>;

/** The host's list of the files that clients may have. */
export interface PublicFileSource {
  list(directory: string): RemoteFile[];
  find(path: string): RemoteFile | undefined;
}

/** Files that every client gets, and the event that tells it that it has them all. */
interface Bundle {
  readonly files: Map<string, FileEvent>;
  readonly closing: readonly ClientEvent[];
}

/** On a server: sends clients the files that a page's manifest lacks, both now and as they join. */
export class FileFeed extends Subsystem {
  /** Without one, no file is sent. */
  source: PublicFileSource | undefined = undefined;
  /** By `AddOns.keyOf`, in the order in which they are sent. Each file is read once, however many clients join. */
  private readonly bundles = new Map<string, Bundle>([['', { files: new Map(), closing: [] }]]);

  constructor(console: ScriptConsole) {
    super(console);
    console
      .service(Network)
      .admitted.connect((client) => this.post([...this.bundles.values()].flatMap(eventsOf), [client]));
  }

  /** Sends a file that has changed, if it is public. */
  sendEdit(path: string): void {
    const file = this.source?.find(path);
    if (!file) return;
    const event = this.eventFor(file);
    this.bundles.get(this.keyOf(path))?.files.set(pathKey(file.path), event);
    this.post([event]);
  }

  /** Whether clients get this file of an add-on. */
  hasSent(path: string): boolean {
    return this.bundles.get(this.keyOf(path))?.files.has(pathKey(path)) ?? false;
  }

  /** Sends the public files in an add-on's folder, and then `started`. */
  addFolder(folder: string, started: ClientEvent): void {
    const files = this.source?.list(folder).map((file) => [pathKey(file.path), this.eventFor(file)] as const);
    const bundle = { files: new Map(files), closing: [started] };
    this.bundles.set(this.keyOf(folder), bundle);
    this.post(eventsOf(bundle));
  }

  /** Undoes `addFolder`, and sends `stopped` to the clients that have had the files. */
  removeFolder(folder: string, stopped: ClientEvent): void {
    if (this.bundles.delete(this.keyOf(folder))) this.post([stopped]);
  }

  private keyOf(path: string): string {
    return this.console.service(AddOns).keyOf(path);
  }

  private eventFor(file: RemoteFile): FileEvent {
    const isFetched = this.console.service(ArtFormats).includes(file.path) || file.size > MAX_SENT_FILE_BYTES;
    return new FileEvent(file, isFetched ? undefined : this.console.files.readText(file.path));
  }

  private post(
    events: readonly ClientEvent[],
    connections: Iterable<NetConnection> = this.console.service(Network).connections,
  ): void {
    for (const client of this.source ? [...connections] : []) {
      const isRemotePlayer = client instanceof GameConnection && client.isToClient && !client.localPeer;
      if (isRemotePlayer && client.isOpen) for (const event of events) client.postEvent(event);
    }
  }
}

function eventsOf({ files, closing }: Bundle): ClientEvent[] {
  return [...files.values(), ...closing];
}
