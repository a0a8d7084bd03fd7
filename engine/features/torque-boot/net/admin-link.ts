import { Subsystem } from '../../../../console/runtime/subsystem.js';
import { toText } from '../../../../console/base/value.js';
import type { NetConnection } from '../../../../net/session/net-connection.js';
import { Network } from '../../../../net/session/network.js';
import { remoteLogin } from '../../../../net/session/remote-functions.js';

/** Logs a page that was opened from the admin link into its own server's console, and never into another's. */
export class AdminLink extends Subsystem {
  private loggedIn: NetConnection | undefined = undefined;

  processTick(): void {
    const network = this.console.service(Network);
    const connection = network.serverConnection;
    if (!connection?.isOpen || connection === this.loggedIn || connection.address !== network.homeServer) return;
    this.loggedIn = connection;
    const secret = toText(this.console.globals.get('$Page::AdminSecret') ?? '');
    if (secret) remoteLogin(network, secret);
  }
}
