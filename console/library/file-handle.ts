import { SimObject } from '../sim/sim-object.js';
import type { CloseCause } from './pending-write.js';

/** An object that holds a file open, and closes it when it is deleted. */
export abstract class FileHandle extends SimObject {
  override onRemove(): void {
    try {
      this.closeHandle('deleted');
    } catch (error) {
      this.console.reportCaught(this.describe(), error);
    }
  }

  /** Returns whether a file was open, and all that was written to it is stored. @throws ScriptError */
  protected abstract closeHandle(cause: CloseCause): boolean;

  /** Decodes text that was read for a script. @throws ScriptAbort if it is longer than a string may be. */
  protected decodeForScript(bytes: Uint8Array, decode: (bytes: Uint8Array) => string): string {
    const { stack } = this.console;
    // No character takes more than three bytes, so text that is far too long is never built.
    stack.reserveText(Math.floor(bytes.length / 3));
    const text = decode(bytes);
    stack.reserveText(text.length);
    return text;
  }
}
