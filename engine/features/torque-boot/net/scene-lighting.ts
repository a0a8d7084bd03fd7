import { AssetLoads } from '../../../../console/assets/asset-loads.js';
import { ScriptError } from '../../../../console/base/errors.js';
import { Subsystem } from '../../../../console/runtime/subsystem.js';
import type { NetConnection } from '../../../../net/session/net-connection.js';
import { Network } from '../../../../net/session/network.js';

interface Phase {
  readonly connection: NetConnection;
  readonly callback: string;
  mostPending: number;
}

/**
 * The last phase of Torque's mission download. Flywheel bakes no lighting, so this phase waits for assets instead.
 * @service
 */
export class SceneLighting extends Subsystem {
  /** The progress of `lightScene`, from 0 to 1. @script $SceneLighting::lightingProgress */
  progress: number = 0;

  /** Set this to end `lightScene` immediately. @script $SceneLighting::terminateLighting */
  isTerminated: boolean = false;

  private phase: Phase | undefined = undefined;

  /**
   * On a client: calls a function once the mission's models and textures have loaded. Returns whether it started. The
   * second argument controls Torque's baked lighting, and is ignored.
   * @script
   */
  lightScene(callback: string = '', _mode: string = ''): boolean {
    if (this.phase?.connection.isOpen) throw new ScriptError('it is already under way');
    const connection = this.console.service(Network).requireServerConnection();
    this.phase = { connection, callback, mostPending: 1 };
    this.progress = 0;
    this.isTerminated = false;
    return true;
  }

  processTick(): void {
    const { phase } = this;
    if (!phase) return;
    const { pending } = this.console.service(AssetLoads);
    phase.mostPending = Math.max(phase.mostPending, pending);
    this.progress = Math.max(this.progress, 1 - pending / phase.mostPending);
    if (pending > 0 && phase.connection.isOpen && !this.isTerminated) return;
    this.phase = undefined;
    if (phase.connection.isOpen && phase.callback) this.console.callByName(phase.callback, []);
  }
}
