import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { GameConnection } from '../../game/connection/game-connection.js';
import { DemoRecorder } from './demo-recorder.js';

interface Recording {
  readonly recorder: DemoRecorder;
  readonly path: string;
  readonly stopListening: readonly (() => void)[];
}

/** The recordings in progress, at most one for each connection. */
export class Recordings extends Subsystem {
  private readonly active = new Map<GameConnection, Recording>();

  recorderOf(connection: GameConnection): DemoRecorder | undefined {
    return this.active.get(connection)?.recorder;
  }

  start(connection: GameConnection, path: string): void {
    this.stop(connection);
    const recorder = new DemoRecorder(connection);
    const stopListening = [
      connection.sending.connect(() => this.finishTick(connection, recorder)),
      connection.closing.connect(() => this.stop(connection)),
    ];
    this.active.set(connection, { recorder, path, stopListening });
  }

  /** Writes the file, if the connection is recording. */
  stop(connection: GameConnection): void {
    const recording = this.active.get(connection);
    if (!recording) return;
    this.active.delete(connection);
    for (const stop of recording.stopListening) stop();
    try {
      this.console.files.write(recording.path, recording.recorder.finish());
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
