/** Mods and edited files reach a client as ordered events, so they are there before whatever needs them. */
import { normalizePath } from '../../../console/files/paths.js';
import type { RemoteFile } from '../../../console/files/remote-mount.js';
import { ProtocolError } from '../../../net/wire/bit-stream.js';
import type { NetConnection } from '../../../net/session/net-connection.js';
import { NetEvent } from '../../../net/channel/net-event.js';
import type { Wire } from '../../../net/wire/wire.js';
import { isModName } from './manifest.js';
import { ReceivedFiles } from './received-files.js';

export const MAX_SENT_FILE_BYTES = 2 ** 20;

/** A script comes with its text. Of art, a client learns only enough to fetch it. */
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

  process(connection: NetConnection): void {
    connection.console
      .service(ReceivedFiles)
      .takeFile(connection, { ...this.file, path: normalizePath(this.file.path) }, this.text);
  }
}

/** It follows the mod's files. */
export class ModEvent extends NetEvent<NetConnection> {
  constructor(
    private name: string = '',
    private isEnabled: boolean = false,
  ) {
    super();
  }

  replicate(wire: Wire): void {
    this.name = wire.text(this.name);
    this.isEnabled = wire.flag(this.isEnabled);
  }

  process({ console }: NetConnection): void {
    if (!isModName(this.name)) throw new ProtocolError('a mod has no valid name');
    const files = console.service(ReceivedFiles);
    if (this.isEnabled) files.startMod(this.name);
    else files.removeMod(this.name);
  }
}
