import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { GameConnection } from '../../game/connection/game-connection.js';
import { DemoRecorder } from './demo-recorder.js';

/** The recordings in progress, one for each connection at most. */
export class Recordings extends Subsystem {
  private readonly active = new Map<GameConnection, { recorder: DemoRecorder; disconnects: (() => void)[] }>();

  has(connection: GameConnection): boolean {
    return this.active.has(connection);
  }

  start(connection: GameConnection, path: string): void {
    this.stop(connection);
    const recorder = new DemoRecorder(connection, path);
    const disconnects = [
      connection.sending.connect(() => this.finishTick(connection, recorder)),
      connection.closing.connect(() => this.stop(connection)),
    ];
    this.active.set(connection, { recorder, disconnects });
  }

  /** Writes the file, if the connection is recording. */
  stop(connection: GameConnection): void {
    const recording = this.active.get(connection);
    if (!recording) return;
    this.active.delete(connection);
    for (const disconnect of recording.disconnects) disconnect();
    try {
      recording.recorder.finish();
    } catch (error) {
      this.console.reportCaught('the recording', error);
    }
  }

  private finishTick(connection: GameConnection, recorder: DemoRecorder): void {
    recorder.finishTick();
    if (!recorder.isFull) return;
    this.console.log.warn('net', 'the recording has reached its greatest length, and is stopped');
    this.stop(connection);
  }
}
