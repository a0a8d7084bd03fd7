import type { Scheduler } from '../../console/sim/scheduler.js';
import type { Transport } from './transport.js';

/** Byte totals for all of an engine's links. */
export class Traffic {
  bytesSent = 0;
  bytesReceived = 0;
}

/** Wraps a transport to record when the peer was last heard from, and to simulate loss, delay and jitter. */
export class Link {
  lastHeardAt: number;
  private conditions = { loss: 0, delay: 0, jitter: 0 };
  private readonly outbox: Uint8Array[] = [];
  private delayed: { readonly dueAt: number; readonly message: Uint8Array }[] = [];

  /** @param random Returns numbers from 0 to 1. */
  constructor(
    readonly transport: Transport,
    private readonly clock: Scheduler,
    private readonly random: () => number,
    private readonly traffic: Traffic,
  ) {
    this.lastHeardAt = clock.now;
  }

  /** Simulates a bad network for outgoing messages. Jitter can reorder them. */
  simulate(loss: number, delay: number, jitter: number): void {
    this.conditions = { loss, delay, jitter };
  }

  /** Queues a message until `flush`. */
  post(message: Uint8Array): void {
    this.outbox.push(message);
  }

  flush(): void {
    for (let message = this.outbox.shift(); message; message = this.outbox.shift()) this.send(message);
  }

  send(message: Uint8Array): void {
    const { loss, delay, jitter } = this.conditions;
    this.traffic.bytesSent += message.length;
    if (loss > 0 && this.random() < loss) return;
    if (delay + jitter <= 0) this.transport.send(message);
    else this.delayed.push({ dueAt: this.clock.now + delay + jitter * this.random(), message });
  }

  /** Sends the delayed messages that are due, and returns the messages that have arrived. */
  poll(): Uint8Array[] {
    const { now } = this.clock;
    if (this.delayed.length > 0) {
      for (const { dueAt, message } of this.delayed) if (dueAt <= now) this.transport.send(message);
      this.delayed = this.delayed.filter(({ dueAt }) => dueAt > now);
    }
    const messages = this.transport.inbox.splice(0);
    if (messages.length > 0) this.lastHeardAt = now;
    for (const { length } of messages) this.traffic.bytesReceived += length;
    return messages;
  }
}
