import { Signal } from '../../../console/base/signal.js';
import { normalizePath } from '../../../console/files/paths.js';
import { RemoteMount, type RemoteFile } from '../../../console/files/remote-mount.js';
import { encodeText } from '../../../console/files/text-encoding.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import { NetEvent } from '../../../net/channel/net-event.js';
import type { NetConnection } from '../../../net/session/net-connection.js';
import type { Wire } from '../../../net/wire/wire.js';
import { AddOns } from './add-ons.js';
import { FileEdits } from './file-edits.js';

/** @param server The address that the client has connected to. */
export type ServerDownload = (server: string, file: RemoteFile) => Promise<Uint8Array>;

/**
 * Sends one file to a client. The event is ordered, so the file is there before any command that needs it. A script
 * comes with its text; of art, the client learns only enough to fetch it.
 */
export class FileEvent extends NetEvent<NetConnection> {
  constructor(
    private file: RemoteFile = { path: '', size: 0, hash: '' },
    private text?: string,
  ) {
    super();
    this.contentBytes = text?.length ?? 0;
  }

  replicate(wire: Wire): void {
    const { path, size, hash } = this.file;
    this.file = { path: wire.text(path), size: wire.count(size), hash: wire.text(hash) };
    this.text = wire.flag(this.text !== undefined) ? wire.text(this.text ?? '') : undefined;
  }

  process({ console, address }: NetConnection): void {
    console.service(ReceivedFiles).take(address, { ...this.file, path: normalizePath(this.file.path) }, this.text);
  }
}

/** On a client: the files that its server has sent, which are those of add-ons and those that have been edited. */
export class ReceivedFiles extends Subsystem {
  /** A client without this, such as a bot or a tool with a disk, accepts no file and runs no script from a server. */
  download: ServerDownload | undefined = undefined;
  readonly arrived = new Signal<[path: string]>();
  /** By `AddOns.keyOf`. The game's own are mounted here; an add-on's loader mounts its files when it starts. */
  readonly mounts = new Map<string, RemoteMount>();

  take(server: string, file: RemoteFile, text: string | undefined): void {
    const { console, download, mounts } = this;
    if (!download) return;
    const addOns = console.service(AddOns);
    const key = addOns.keyOf(file.path);
    const mount = mounts.get(key) ?? new RemoteMount((wanted) => download(server, wanted));
    if (!key && !mounts.has(key)) console.files.mount('', mount);
    mounts.set(key, mount);
    if (text === undefined) mount.offer(file);
    else mount.write(file.path, encodeText(text));
    const edits = console.service(FileEdits);
    if (addOns.isDormant(file.path)) edits.noticed.emit(file.path);
    else edits.announce(file.path);
    this.arrived.emit(file.path);
  }
}
