import type { NetConnection } from './net-connection.js';
import { NetEvent } from '../channel/net-event.js';
import { EPOCH_BITS } from '../ghosts/ghost-sender.js';
import type { Wire } from '../wire/wire.js';

/** Tells the client how many objects it gets before the mission starts. */
export class GhostingStartEvent extends NetEvent<NetConnection> {
  constructor(
    private epoch: number = 0,
    private count: number = 0,
  ) {
    super();
  }

  replicate(wire: Wire): void {
    this.epoch = wire.int(this.epoch, EPOCH_BITS);
    this.count = wire.count(this.count);
  }

  process(connection: NetConnection): void {
    connection.ghostReceiver.expect(this.count);
    connection.onGhostAlwaysStartedCallback(this.count);
  }

  override onDelivered(connection: NetConnection): void {
    connection.ghostSender.startLoading(this.epoch);
  }
}
