/** The lifecycle of a server in an Agones fleet. Scripts can call this service, so it must load in a page too. */
import { AssetLoads } from '../../../console/assets/asset-loads.js';
import { messageOf } from '../../../console/base/errors.js';
import type { Int } from '../../../console/runtime/script-types.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { Tickable } from '../../../console/sim/ticker.js';
import { Network } from '../../../net/session/network.js';

const HEARTBEAT_MS = 1000;

/** Calls the REST interface of Agones' sidecar, and gives the JSON of its answer. */
export type Sidecar = (method: 'GET' | 'POST', path: string) => Promise<unknown>;

type Metadata = Readonly<Record<string, string | undefined>>;

interface GameServer {
  readonly object_meta?: { readonly labels?: Metadata; readonly annotations?: Metadata };
  readonly status?: { readonly state?: string };
}

/** @service */
export class Agones extends Subsystem implements Tickable {
  /**
   * For how many milliseconds an allocated server may be empty before it quits, or 0 for no limit.
   * @script $Agones::IdleTimeout
   */
  idleTimeout: Int = 60_000;

  private sidecar: Sidecar | undefined = undefined;
  private gameServer: GameServer = {};
  private heartbeat: Promise<void> | undefined = undefined;
  private nextHeartbeatAt = 0;
  private hasSaidReady = false;
  private isFailing = false;
  /** When the server was allocated or last had a player. Undefined until it is allocated. */
  private lastNeededAt: number | undefined = undefined;

  /**
   * This server's state in Agones, such as "Ready"; or "" where there is no Agones. When it turns "Allocated",
   * `onServerAllocated()` is called.
   * @script $Agones::State
   */
  get state(): string {
    return this.gameServer.status?.state ?? '';
  }

  /** A label of this server in Agones. An allocation can add them. @script */
  getAgonesLabel(key: string): string {
    return entryOf(this.gameServer.object_meta?.labels, key);
  }

  /** An annotation of this server in Agones. An allocation can add them. @script */
  getAgonesAnnotation(key: string): string {
    return entryOf(this.gameServer.object_meta?.annotations, key);
  }

  attach(sidecar: Sidecar): void {
    this.sidecar = sidecar;
    this.console.ticker.add(this);
  }

  /** Health is reported from the tick, so that a server that hangs stops reporting it. */
  processTick(): void {
    const { console, sidecar } = this;
    const { now } = console.scheduler;
    if (sidecar && !this.heartbeat && now >= this.nextHeartbeatAt) {
      this.nextHeartbeatAt = now + HEARTBEAT_MS;
      this.heartbeat = this.attempt(() => this.beat(sidecar)).finally(() => (this.heartbeat = undefined));
    }
    if (this.state === 'Shutdown') console.exitStatus ??= 0;
    if (this.state !== 'Allocated') return;
    const isNew = this.lastNeededAt === undefined;
    if (this.lastNeededAt === undefined || this.hasPlayers) this.lastNeededAt = now;
    if (isNew) console.call('onServerAllocated');
    if (this.idleTimeout <= 0 || now - this.lastNeededAt < this.idleTimeout || console.exitStatus !== undefined) return;
    console.log.info('agones', 'the server has stood empty, and quits');
    console.exitStatus = 0;
  }

  /** Resolves when the sidecar has answered the current heartbeat. */
  async settled(): Promise<void> {
    await this.heartbeat;
  }

  /**
   * Asks Agones to replace this server, once players are told and files are written. Returns whether Agones is now
   * shutting it down, and so will send SIGTERM.
   */
  async leave(): Promise<boolean> {
    const { sidecar } = this;
    await this.settled();
    if (!sidecar) return false;
    await this.attempt(() => sidecar('POST', '/shutdown'));
    return !this.isFailing || this.state === 'Shutdown';
  }

  private get hasPlayers(): boolean {
    return this.console.service(Network).clientGroup.getCount() > 0;
  }

  private async beat(sidecar: Sidecar): Promise<void> {
    const { console } = this;
    await sidecar('POST', '/health');
    if (!this.hasSaidReady && console.service(Network).isAccepting && console.service(AssetLoads).pending === 0) {
      await sidecar('POST', '/ready');
      this.hasSaidReady = true;
    }
    // A player who came by the link alone must not lose the server when the fleet shrinks.
    if (this.state === 'Ready' && this.hasPlayers) await sidecar('POST', '/allocate');
    const before = this.state;
    this.gameServer = (await sidecar('GET', '/gameserver')) ?? {};
    if (this.state !== before) console.log.info('agones', `the server is ${this.state}`);
  }

  /** The sidecar may start after the game, or restart, so a failure is logged once and the next beat tries again. */
  private async attempt(work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
      this.isFailing = false;
    } catch (error) {
      if (!this.isFailing) this.console.log.warn('agones', `the sidecar does not answer: ${messageOf(error)}`);
      this.isFailing = true;
    }
  }
}

function entryOf(metadata: Metadata | undefined, key: string): string {
  return metadata && Object.hasOwn(metadata, key) ? (metadata[key] ?? '') : '';
}
