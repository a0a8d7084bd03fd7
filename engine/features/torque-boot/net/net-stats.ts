import type { Int } from '../../../../console/runtime/script-types.js';
import { Subsystem } from '../../../../console/runtime/subsystem.js';
import { Network } from '../../../../net/session/network.js';

/**
 * The figures that Torque's net graph plots.
 * @service
 */
export class NetStats extends Subsystem {
  /** The bytes, in spite of its name, that were sent in the last tick that sent any. @script $Stats::netBitsSent */
  sent: Int = 0;

  /** The bytes that arrived in the last tick in which any did. @script $Stats::netBitsReceived */
  received: Int = 0;

  /** On a client: how many ghosts were updated in that tick. @script $Stats::netGhostUpdates */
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
