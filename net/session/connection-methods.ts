/** The script methods of a connection, other than those that open and close it. */
import { ScriptError } from '../../console/base/errors.js';
import type { Int, Vec2 } from '../../console/runtime/script-types.js';
import type { NetConnection } from './net-connection.js';
import type { NetObject } from '../ghosts/net-object.js';
import { MAX_CONNECT_ARGUMENTS } from './connect-request.js';
import { GhostingStartEvent } from './ghosting-start.js';
import type { Network } from './network.js';

export function requireServerEnd(connection: NetConnection): NetConnection {
  if (!connection.isToClient) throw new ScriptError("only the server's end of a connection can do this");
  return connection;
}

/** Sets the arguments of the server's `onConnectRequest` and `onConnect`. @script NetConnection::setConnectArgs */
export function setConnectArgs(connection: NetConnection, ...args: string[]): void {
  if (args.length > MAX_CONNECT_ARGUMENTS)
    throw new ScriptError(`there can be at most ${MAX_CONNECT_ARGUMENTS} arguments`);
  connection.request.args = args;
}

/** Sets the password for a server that has `$Pref::Server::Password`. @script NetConnection::setJoinPassword */
export function setJoinPassword(connection: NetConnection, password: string): void {
  connection.request.password = password;
}

/** The address of the other end, or "local". @script NetConnection::getAddress */
export function getAddress(connection: NetConnection): string {
  return connection.address;
}

/** The time of a round trip, in milliseconds. @script NetConnection::getPing */
export function getPing(connection: NetConnection): Int {
  return Math.round(connection.window.roundTrip);
}

/** How many bytes all of this engine's connections have sent and received: "sent received". @script */
export function getNetTraffic({ traffic }: Network): Vec2 {
  return [traffic.bytesSent, traffic.bytesReceived];
}

/** The percentage of recent packets from this end that were lost. @script NetConnection::getPacketLoss */
export function getPacketLoss(connection: NetConnection): Int {
  return Math.round(100 * connection.window.loss);
}

/**
 * Loses a share, from 0 to 1, of the packets that this end sends, and holds the others back for `delay` plus up to
 * `jitter` milliseconds.
 * @script NetConnection::setSimulatedNetParams
 */
export function setSimulatedNetParams(connection: NetConnection, loss: number, delay: Int, jitter: Int = 0): void {
  if (!connection.link) throw new ScriptError(`${connection.describe()} is not connected`);
  connection.link.simulate(loss, delay, jitter);
}

/**
 * Sends the datablocks that the client lacks, then calls `onDataBlocksDone(sequence)`.
 * @script NetConnection::transmitDataBlocks
 */
export function transmitDataBlocks(connection: NetConnection, sequence: Int): void {
  requireServerEnd(connection).dataBlocks.transmit(sequence);
}

/**
 * Sends the objects that are always in scope, then starts ordinary ghosting.
 * @script NetConnection::activateGhosting
 */
export function activateGhosting(connection: NetConnection): void {
  const { ghostSender } = requireServerEnd(connection);
  if (ghostSender.phase !== 'off') return;
  const count = ghostSender.activate();
  connection.postEvent(new GhostingStartEvent(ghostSender.epoch, count));
}

/** Stops ghosting, and has the client delete all of its ghosts. @script NetConnection::resetGhosting */
export function resetGhosting(connection: NetConnection): void {
  requireServerEnd(connection).ghostSender.reset();
}

/** How many objects are in scope. @script NetConnection::getGhostsActive */
export function getGhostsActive(connection: NetConnection): Int {
  return connection.isToClient ? connection.ghostSender.count : connection.ghostReceiver.count;
}

/** On the server: the number by which the client knows an object, or -1. @script NetConnection::getGhostID */
export function getGhostID(connection: NetConnection, object: NetObject): Int {
  return connection.ghostSender.indexOf(object);
}

/** On the client: the id of the ghost with that number, or 0. @script NetConnection::resolveGhostID */
export function resolveGhostID(connection: NetConnection, index: Int): Int {
  return connection.ghostReceiver.at(index)?.id ?? 0;
}

/**
 * On the server: the id of the object whose ghost has that number, or 0.
 * @script NetConnection::resolveObjectFromGhostIndex
 */
export function resolveObjectFromGhostIndex(connection: NetConnection, index: Int): Int {
  return connection.ghostSender.objectAt(index)?.id ?? 0;
}

/** Keeps the object in scope for one client. @script NetObject::scopeToClient */
export function scopeToClient(object: NetObject, client: NetConnection): void {
  object.scopeToClient(client);
}

/** Undoes `scopeToClient`. @script NetObject::clearScopeToClient */
export function clearScopeToClient(object: NetObject, client: NetConnection): void {
  object.clearScopeToClient(client);
}
