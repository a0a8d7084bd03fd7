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

  /** The password that clients give to `setJoinPassword`, or "" for none. @script $Pref::Server::Password */
  password: string = '';

  /**
   * How many connections may come from one address, other than the server's own.
   * @script $Pref::Server::MaxConnectionsPerAddress
   */
  maxPerAddress: Int = 16;

  /**
   * How many connections may be in their handshake at once. One more drops the oldest.
   * @script $Pref::Server::MaxHandshakes
   */
  maxHandshakes: Int = 256;

  /**
   * How many of a client's commands are run in a second, after a burst of five seconds' worth. The rest wait.
   * @script $Pref::Server::MaxCommandsPerSecond
   */
  maxCommandsPerSecond: Int = 200;

  /**
   * How long one command of a client may run, in seconds, not counting `exec`. A client whose commands take long is
   * throttled. 0 lifts both limits.
   * @script $Pref::Server::MaxCommandSeconds
   */
  maxCommandSeconds: number = 0.5;

  /** How many peers have been turned away or dropped for a fault. */
  faults = 0;
  /** Values from the command line. They override the variables, which a Torque game's scripts keep resetting. */
  fixed: { readonly password?: string; readonly maxPlayers?: number } = {};
  private readonly logAllowance = new TokenBucket();
  /** By host: when the pause of a throttled client ends. Its new connections inherit that. */
  private readonly pauses = new Map<string, number>();

  get requiredPassword(): string {
    return this.fixed.password ?? this.password;
  }

  get playerLimit(): number {
    return this.fixed.maxPlayers ?? this.maxPlayers;
  }

  /** Why a new socket is refused before its handshake, or "". */
  refusalOfAddress(address: string, others: Iterable<{ isToClient: boolean; address: string }>): string {
    const host = hostOf(address);
    if (this.console.service(BanList).hasHost(host)) return 'CHR_BANNED';
    if (!isRemote(address)) return '';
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

  /** Remembers that a client's commands must wait, so that it cannot escape by connecting again. */
  rememberPause(address: string, until: number): void {
    for (const [host, end] of this.pauses) if (end <= this.console.scheduler.now) this.pauses.delete(host);
    if (isRemote(address)) this.pauses.set(hostOf(address), until);
  }

  /** Until when the commands of a new connection from that address must wait. */
  pauseOf(address: string): number {
    return this.pauses.get(hostOf(address)) ?? 0;
  }

  /** Logs one line, unless so many peers misbehave that they would fill the log. */
  reportFault(address: string, what: string): void {
    const { log, scheduler } = this.console;
    this.faults++;
    if (this.logAllowance.take(1, scheduler.now, LOG_LINES_PER_SECOND, LOG_BURST))
      log.warn('net', `${address}: ${what}`);
  }
}

/** Limits by address do not apply to this machine, whose address all bots and all players behind a proxy share. */
function isRemote(address: string): boolean {
  return address.startsWith('IP:') && !isLoopback(hostOf(address));
}
