/** The functions with which a script calls the other end of a connection. */
import { ScriptError } from '../../console/base/errors.js';
import type { AnyValue } from '../../console/runtime/script-types.js';
import { Delivery } from '../channel/net-event.js';
import type { NetConnection } from './net-connection.js';
import type { Network } from './network.js';
import { MAX_CLIENT_COMMAND_LENGTH, sendCommand } from './remote-commands.js';
import { RemoteConsole, RemoteRequestEvent } from './remote-console.js';

/** Calls `serverCmd<command>(%client, args...)` on the server. Commands arrive once, and in order. @script */
export function commandToServer(network: Network, command: string, ...args: AnyValue[]): void {
  sendCommand(network.requireServerConnection(), Delivery.Ordered, [command, ...args]);
}

/** Calls `clientCmd<command>(args...)` on a client. Commands arrive once, and in order. @script */
export function commandToClient(client: NetConnection, command: string, ...args: AnyValue[]): void {
  sendCommand(client, Delivery.Ordered, [command, ...args]);
}

/**
 * Like `commandToClient` or `commandToServer`, with a choice of delivery. Out of order, a tag arrives as plain text.
 * @script NetConnection::sendCommand
 */
export function sendCommandBy(
  connection: NetConnection,
  delivery: Delivery,
  command: string,
  ...args: AnyValue[]
): void {
  sendCommand(connection, delivery, [command, ...args]);
}

function request(network: Network, isLogin: boolean, text: string): void {
  if (text.length > MAX_CLIENT_COMMAND_LENGTH)
    throw new ScriptError(`it can have at most ${MAX_CLIENT_COMMAND_LENGTH} characters`);
  network.requireServerConnection().postEvent(new RemoteRequestEvent(isLogin, text));
}

/** Asks the server for its remote console. After five wrong secrets, an address has to wait for a minute. @script */
export function remoteLogin(network: Network, secret: string): void {
  request(network, true, secret);
}

/** Runs script on the server, after `remoteLogin`, and prints what it prints. @script */
export function remoteEval(network: Network, source: string): void {
  request(network, false, source);
}

/** On either end: whether the client has given the remote console's secret. @script NetConnection::hasRemoteConsole */
export function hasRemoteConsole(client: NetConnection): boolean {
  return client.console.service(RemoteConsole).isAdmin(client);
}
