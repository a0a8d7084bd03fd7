import type { Int } from '../../../../console/runtime/script-types.js';
import { Subsystem } from '../../../../console/runtime/subsystem.js';
import { Network } from '../../../../net/session/network.js';

/**
 * The figures that Torque's net graph plots.
 * @service
 */
export class NetStats extends Subsystem {
  /** The number of bytes (despite the name) sent in the last tick that sent any. @script $Stats::netBitsSent */
  sent: Int = 0;

  /**
   * The number of bytes (despite the name) received in the last tick that received any.
   * @script $Stats::netBitsReceived
   */
  received: Int = 0;

  /** On a client: the number of ghosts updated in the last tick that received data. @script $Stats::netGhostUpdates */
  ghostUpdates: Int = 0;

  private before = { bytesSent: 0, bytesReceived: 0, updatesReceived: 0 };

  processTick(): void {
    const { traffic, ghosting } = this.console.service(Network);
    const { before } = this;
    const now = {
      bytesSent: traffic.bytesSent,
      bytesReceived: traffic.bytesReceived,
      updatesReceived: ghosting.updatesReceived,
    };
    if (now.bytesSent > before.bytesSent) this.sent = now.bytesSent - before.bytesSent;
    if (now.bytesReceived > before.bytesReceived) {
      this.received = now.bytesReceived - before.bytesReceived;
      this.ghostUpdates = now.updatesReceived - before.updatesReceived;
    }
    this.before = now;
  }
}
