import type { Int } from '../../../../console/runtime/script-types.js';
import { Subsystem } from '../../../../console/runtime/subsystem.js';
import type { NetConnection } from '../../../../net/session/net-connection.js';
import { Network } from '../../../../net/session/network.js';

/**
 * Notifies a client's scripts when packets from the server stop, and when they resume.
 * @service
 */
export class LagIcon extends Subsystem {
  /**
   * The time without a packet, in milliseconds, after which a client's connection gets `setLagIcon(true)`.
   * @script $pref::Net::LagThreshold
   */
  threshold: Int = 400;

  private lagging: NetConnection | undefined = undefined;

  processTick(): void {
    const connection = this.console.service(Network).serverConnection;
    if (!connection?.isOpen || !connection.link) return;
    const isLagging = this.threshold > 0 && this.console.scheduler.now - connection.link.lastHeardAt > this.threshold;
    if (isLagging === (this.lagging === connection)) return;
    this.lagging = isLagging ? connection : undefined;
    this.console.callMethod(connection, 'setlagicon', [connection.id, Number(isLagging)]);
  }
}
