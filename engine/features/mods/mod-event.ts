import { NetEvent } from '../../../net/channel/net-event.js';
import type { NetConnection } from '../../../net/session/net-connection.js';
import { ProtocolError } from '../../../net/wire/bit-stream.js';
import type { Wire } from '../../../net/wire/wire.js';
import { ClientMods } from './client-mods.js';
import { isModName } from './manifest.js';

/** Tells a client to start a mod, whose files have come before it, or to remove one. */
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
    const mods = console.service(ClientMods);
    if (this.isEnabled) mods.start(this.name);
    else mods.remove(this.name);
  }
}
