import type { FileSystem } from '../../../console/files/file-system.js';
import type { FilePath } from '../../../console/files/paths.js';
import { ScriptError } from '../../../console/base/errors.js';
import type { AnyValue } from '../../../console/runtime/script-types.js';
import type { GameConnection } from '../../game/connection/game-connection.js';
import { COMMAND_CHANNEL } from './connection-channels.js';
import { readDemoLines } from './demo-format.js';
import { DemoPlayer } from './demo-player.js';
import { Recordings } from './recordings.js';

/**
 * On the client: starts to record a demo. The file is written when the recording stops, or the connection ends.
 * @script GameConnection::startRecording
 */
export function startRecording(connection: GameConnection, filename: FilePath): void {
  if (connection.isToClient) throw new ScriptError("only the client's end of a connection can record");
  if (!connection.console.files.canWrite(filename)) throw new ScriptError(`${filename} cannot be written`);
  connection.console.service(Recordings).start(connection, filename);
  connection.onDemoRecordingStartedCallback();
}

/** Stops recording, and writes the demo's file. @script GameConnection::stopRecording */
export function stopRecording(connection: GameConnection): void {
  connection.console.service(Recordings).stop(connection);
}

/**
 * Adds a `clientCmd` call to the demo that is being recorded, without making the call now. Does nothing otherwise.
 * @script GameConnection::recordCommand
 */
export function recordCommand(connection: GameConnection, command: string, ...args: AnyValue[]): void {
  const { console } = connection;
  console
    .service(Recordings)
    .recorderOf(connection)
    ?.add([COMMAND_CHANNEL.name, console.tags.resolve(command), args]);
}

/** Whether a file is a demo that this engine can play. If it is not, an error says why. @script */
export function checkDemo(files: FileSystem, filename: FilePath): boolean {
  readDemoLines(filename, files.read(filename));
  return true;
}

/**
 * Makes a new connection play a demo instead of joining a server. At the end it calls `onDemoPlaybackComplete`, and is
 * deleted. The demo's datablocks replace this engine's until then. Returns whether playback started.
 * @script GameConnection::playDemo
 */
export function playDemo(connection: GameConnection, filename: FilePath): boolean {
  const { console, network } = connection;
  const lines = readDemoLines(filename, console.files.read(filename));
  // A server in this engine would otherwise notice only in the next tick that its client has left.
  for (const other of network.connections) if (other.localPeer?.isOpen === false) other.close();
  if (network.connections.size > 0)
    throw new ScriptError('a demo replaces the datablocks, so every connection must be closed first');
  connection.openWithoutPeer();
  connection.feed = new DemoPlayer(connection, filename, lines);
  connection.onDemoPlaybackStartedCallback();
  return true;
}

/** Whether the connection is recording a demo. @script GameConnection::isDemoRecording */
export function isDemoRecording(connection: GameConnection): boolean {
  return connection.console.service(Recordings).recorderOf(connection) !== undefined;
}

/** Whether the connection is playing a demo. @script GameConnection::isDemoPlaying */
export function isDemoPlaying(connection: GameConnection): boolean {
  return connection.feed instanceof DemoPlayer;
}
