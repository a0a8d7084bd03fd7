import { unlessRefused } from '../../../console/base/errors.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { Tickable } from '../../../console/sim/ticker.js';
import { MessageKind, readServerInfo, writeMessage } from '../../../net/channel/messages.js';
import { Network } from '../../../net/session/network.js';
import type { Transport } from '../../../net/transport/transport.js';
import { parseServerInfo, type ServerInfo } from './server-info.js';

const TIMEOUT_MS = 10_000;

export interface ListedServer extends ServerInfo {
  readonly address: string;
  /** In milliseconds. It includes opening the socket, so it is higher than the in-game round-trip time. */
  readonly ping: number;
}

export type ServerFilter = (server: ListedServer) => boolean;

interface Query {
  /** The servers that have not answered yet, by address. */
  readonly waiting: Map<string, Transport>;
  readonly total: number;
  readonly startedAt: number;
  readonly accepts: ServerFilter;
}

/**
 * Queries servers and stores their replies. Progress is reported to `onServerQueryStatus(status, message, fraction)`.
 * @service
 */
export class ServerList extends Subsystem implements Tickable {
  servers: ListedServer[] = [];
  private query: Query | undefined = undefined;

  /** Starts a query, cancelling any current one. Servers that are not queried stay in the list. */
  ask(addresses: readonly string[], message: string, accepts: ServerFilter = () => true): void {
    this.cancel();
    const { sockets } = this.console.service(Network);
    const waiting = new Map<string, Transport>();
    for (const address of new Set(addresses)) {
      const transport = unlessRefused(() => sockets?.dial(address));
      transport?.send(writeMessage(MessageKind.Query));
      if (transport) waiting.set(address, transport);
    }
    this.query = { waiting, total: waiting.size, startedAt: this.console.scheduler.now, accepts };
    this.console.ticker.add(this);
    this.report('start', message, 0);
  }

  /** Cancels the current server query, without a callback. @script cancelServerQuery */
  cancel(): void {
    for (const transport of this.query?.waiting.values() ?? []) transport.close();
    this.query = undefined;
    this.console.ticker.remove(this);
  }

  /** Ends the current server query, and reports the servers that have replied. @script stopServerQuery */
  finish(): void {
    if (!this.query) return;
    const { waiting } = this.query;
    this.servers = this.servers.filter(({ address }) => !waiting.has(address));
    this.cancel();
    const { length } = this.servers;
    this.report('done', `${length || 'No'} server${length === 1 ? '' : 's'} found.`, 1);
  }

  processTick(): void {
    const { query } = this;
    if (!query) return;
    const ping = Math.round(this.console.scheduler.now - query.startedAt);
    const count = query.waiting.size;
    for (const [address, transport] of query.waiting) {
      const [answer] = transport.inbox;
      if (!answer && transport.closeReason === undefined) continue;
      const info = answer && parseServerInfo(readServerInfo(answer));
      this.record(address, info && { ...info, address, ping }, query.accepts);
      query.waiting.delete(address);
      transport.close();
    }
    if (query.waiting.size === 0 || ping > TIMEOUT_MS) this.finish();
    else if (query.waiting.size < count) this.report('query', 'Querying servers', 1 - query.waiting.size / query.total);
  }

  override dispose(): void {
    this.cancel();
  }

  /** A server that is queried again keeps its index, since scripts refer to servers by index. */
  private record(address: string, server: ListedServer | undefined, accepts: ServerFilter): void {
    const known = this.servers.findIndex((other) => other.address === address);
    this.servers.splice(known < 0 ? Infinity : known, 1, ...(server && accepts(server) ? [server] : []));
  }

  private report(status: string, message: string, fraction: number): void {
    this.console.call('onServerQueryStatus', status, message, fraction);
  }
}
