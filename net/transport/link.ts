import type { Scheduler } from '../../console/sim/scheduler.js';
import type { Transport } from './transport.js';

/** What all of an engine's links have carried. */
export class Traffic {
  bytesSent = 0;
  bytesReceived = 0;
}

/** A transport with a clock: it notes when the peer was last heard, and can make the network worse than it is. */
export class Link {
  lastHeardAt: number;
  private conditions = { loss: 0, delay: 0, jitter: 0 };
  private readonly outbox: Uint8Array[] = [];
  private delayed: { readonly dueAt: number; readonly message: Uint8Array }[] = [];

  /** @param random Gives fractions from 0 to 1. */
  constructor(
    readonly transport: Transport,
    private readonly clock: Scheduler,
    private readonly random: () => number,
    private readonly traffic: Traffic,
  ) {
    this.lastHeardAt = clock.now;
  }

  /** Applies to what this end sends. Jitter reorders messages. */
  simulate(loss: number, delay: number, jitter: number): void {
    this.conditions = { loss, delay, jitter };
  }

  /** Keeps a message until `flush`. */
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

  /** Returns the messages that have arrived, and lets go of the delayed ones that are due. */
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
