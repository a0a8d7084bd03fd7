import type { FilePath } from '../../../console/files/paths.js';
import { ScriptError } from '../../../console/base/errors.js';
import type { GameConnection } from '../../game/connection/game-connection.js';
import { DemoPlayer } from './demo-player.js';
import { Recordings } from './recordings.js';

/**
 * On the client: starts to record what it is shown. The file is written when that stops, or the connection ends.
 * @script GameConnection::startRecording
 */
export function startRecording(connection: GameConnection, filename: FilePath): void {
  if (connection.isToClient) throw new ScriptError("only the client's end of a connection can record");
  if (!connection.console.files.canWrite(filename)) throw new ScriptError(`${filename} cannot be written`);
  connection.console.service(Recordings).start(connection, filename);
}

/** Writes the recording. @script GameConnection::stopRecording */
export function stopRecording(connection: GameConnection): void {
  connection.console.service(Recordings).stop(connection);
}

/**
 * Has a new connection play a recording in place of a server: its datablocks, ghosts, sounds and `clientCmd` calls. At
 * the end it calls `onDemoPlaybackComplete`, and is deleted. Returns whether it has started.
 * @script GameConnection::playDemo
 */
export function playDemo(connection: GameConnection, filename: FilePath): boolean {
  if (connection.network.connections.size > 0)
    throw new ScriptError('a demo replaces the datablocks, so every connection must be closed first');
  const player = new DemoPlayer(connection, filename);
  connection.openWithoutPeer();
  connection.feed = player;
  return true;
}

/** Whether it is recording. @script GameConnection::isDemoRecording */
export function isDemoRecording(connection: GameConnection): boolean {
  return connection.console.service(Recordings).has(connection);
}

/** Whether it is playing a recording. @script GameConnection::isDemoPlaying */
export function isDemoPlaying(connection: GameConnection): boolean {
  return connection.feed instanceof DemoPlayer;
}
