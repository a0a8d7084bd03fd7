import type { Wire } from '../wire/wire.js';

/** Raise this whenever a peer with the previous version could misread the protocol. */
export const PROTOCOL_VERSION = 2;
export const MAX_CONNECT_ARGUMENTS = 16;

/** The first message that a client sends. */
export class ConnectRequest {
  version = PROTOCOL_VERSION;
  fingerprint = 0;
  password = '';
  args: readonly string[] = [];

  /** The version must always come first, so that any two versions can detect a mismatch. */
  replicate(wire: Wire): this {
    this.version = wire.int(this.version, 16);
    if (this.version !== PROTOCOL_VERSION) return this;
    this.fingerprint = wire.int(this.fingerprint, 32);
    this.password = wire.text(this.password);
    this.args = wire.list(this.args, MAX_CONNECT_ARGUMENTS, '', (argument) => wire.text(argument));
    return this;
  }
}
