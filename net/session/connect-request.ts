import type { Wire } from '../wire/wire.js';

/** Rises whenever a peer of the previous version could misread this one. */
export const PROTOCOL_VERSION = 2;
export const MAX_CONNECT_ARGUMENTS = 16;

/** What a client opens with. */
export class ConnectRequest {
  version = PROTOCOL_VERSION;
  fingerprint = 0;
  password = '';
  args: readonly string[] = [];

  /** The version comes first and stays there, so that any two versions can tell that they differ. */
  replicate(wire: Wire): this {
    this.version = wire.int(this.version, 16);
    if (this.version !== PROTOCOL_VERSION) return this;
    this.fingerprint = wire.int(this.fingerprint, 32);
    this.password = wire.text(this.password);
    this.args = wire.list(this.args, MAX_CONNECT_ARGUMENTS, '', (argument) => wire.text(argument));
    return this;
  }
}
