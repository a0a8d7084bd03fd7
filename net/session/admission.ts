import type { Int } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { BanList } from './ban-list.js';
import { secretsEqual } from './secrets.js';
import { TokenBucket } from '../transport/token-bucket.js';
import { hostOf, isLoopback } from '../transport/transport.js';
import { PROTOCOL_VERSION, type ConnectRequest } from './connect-request.js';
import { Endpoint } from './endpoint.js';

const LOG_LINES_PER_SECOND = 2;
const LOG_BURST = 50;

/**
 * Decides who may connect to a server, and how much they may send.
 * @service
 */
export class Admission extends Subsystem {
  /** How many clients may be on the server at once. @script $Pref::Server::MaxPlayers */
  maxPlayers: Int = 256;

  /** What a client must give to `setJoinPassword`, unless it is empty. @script $Pref::Server::Password */
  password: string = '';

  /**
   * How many connections may come from one address, other than the server's own.
   * @script $Pref::Server::MaxConnectionsPerAddress
   */
  maxPerAddress: Int = 16;

  /**
   * How many connections may be waiting to say who they are. One more pushes the oldest out.
   * @script $Pref::Server::MaxHandshakes
   */
  maxHandshakes: Int = 256;

  /**
   * How many of a client's commands are run in a second, after a burst of five seconds' worth. The rest wait.
   * @script $Pref::Server::MaxCommandsPerSecond
   */
  maxCommandsPerSecond: Int = 200;

  /** How many peers have been turned away or dropped for a fault. */
  faults = 0;
  /** From the command line, for a game whose scripts reset their own settings while they run. */
  fixed: { readonly password?: string; readonly maxPlayers?: number } = {};
  private readonly logAllowance = new TokenBucket();

  get requiredPassword(): string {
    return this.fixed.password ?? this.password;
  }

  get playerLimit(): number {
    return this.fixed.maxPlayers ?? this.maxPlayers;
  }

  /** Why a new socket is closed before it has said anything, or "". */
  refusalOfAddress(address: string, others: Iterable<{ isToClient: boolean; address: string }>): string {
    const host = hostOf(address);
    if (this.console.service(BanList).hasHost(host)) return 'CHR_BANNED';
    if (!address.startsWith('IP:') || isLoopback(host)) return '';
    const fromThere = [...others].filter((other) => other.isToClient && hostOf(other.address) === host);
    return fromThere.length >= this.maxPerAddress ? 'There are too many connections from your address.' : '';
  }

  /** Why a request is turned down before scripts see it, or "". Reasons that start with CHR_ are like Torque's. */
  refusalOfRequest({ version, fingerprint, password }: ConnectRequest, isLocal: boolean): string {
    const network = this.console.service(Endpoint);
    if (version !== PROTOCOL_VERSION) return 'CHR_PROTOCOL';
    if (fingerprint !== network.fingerprint) return 'CHR_CLASSCRC';
    if (isLocal) return '';
    if (!network.isAccepting) return 'The server is not accepting connections.';
    if (this.requiredPassword && !secretsEqual(password, this.requiredPassword)) return 'CHR_PASSWORD';
    return network.clientGroup.getCount() >= this.playerLimit ? 'CR_SERVERFULL' : '';
  }

  /** One line, unless so many peers misbehave that they would fill the log. */
  reportFault(address: string, what: string): void {
    const { log, scheduler } = this.console;
    this.faults++;
    if (this.logAllowance.take(1, scheduler.now, LOG_LINES_PER_SECOND, LOG_BURST))
      log.warn('net', `${address}: ${what}`);
  }
}
