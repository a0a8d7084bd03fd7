import type { SimObject } from '../../../console/sim/sim-object.js';

/** The callbacks that this feature adds to `GameConnection`, and one method for TypeScript. @mixin */
export class DemoCallbacks {
  /**
   * On the client: it has started to record. A demo has no `clientCmd` call from before this moment, so use
   * `recordCommand` here for any whose effect is still on the screen, such as a table of scores.
   * @script
   */
  declare readonly onDemoRecordingStartedCallback: () => void;

  /** Called just before a demo's first tick. Use it to clear what the last game left on the screen. @script */
  declare readonly onDemoPlaybackStartedCallback: () => void;

  /** The demo that it was playing has ended, and it is about to be deleted. @script */
  declare readonly onDemoPlaybackCompleteCallback: () => void;

  /** Does what a script's `stopRecording` does. */
  finishRecording(this: SimObject): void {
    this.console.callMethod(this, 'stoprecording', [this.id]);
  }
}

declare module '../../game/connection/game-connection.js' {
  interface GameConnection extends DemoCallbacks {}
}
