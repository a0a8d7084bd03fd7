import { unlessRefused } from '../base/errors.js';
import { writeBeside } from '../files/backups.js';
import { bytesEqual } from '../files/bytes.js';
import type { ConsoleApi } from '../object-model.js';

/** Whether a script closed the file, or the file's object was deleted while it was open. */
export type CloseCause = 'closed' | 'deleted';

/** Where the contents of an open file go. */
export interface WriteTarget {
  /** Called for each change to the contents. */
  noteChange(): void;
  /** Returns whether the contents were stored as the script asked. @throws ScriptError */
  commit(contents: () => Uint8Array, cause: CloseCause): boolean;
}

/**
 * A file that is replaced in one step when it is closed. It guards the old contents against a script that did not get
 * to finish, because a limit stopped it or because the game quit.
 */
export class PendingWrite implements WriteTarget {
  private state: 'unchanged' | 'changed' | 'interrupted' | 'closed' = 'unchanged';
  private hasPlaceholder = false;
  private readonly predatesQuitting: boolean;

  /**
   * @param close Closes the object that has the file open.
   * @throws ScriptError if the file cannot be written.
   */
  constructor(
    private readonly console: ConsoleApi,
    private readonly path: string,
    close: () => void,
  ) {
    console.files.requireWritable(path);
    this.predatesQuitting = !console.files.isQuitting;
    console.stack.onAbort(() => this.discard(close));
  }

  /** Makes an empty file if there is none, as Torque does at once. It is removed if the write comes to nothing. */
  createIfMissing(): this {
    this.hasPlaceholder = !this.console.files.isFile(this.path);
    if (this.hasPlaceholder) this.console.files.append(this.path, new Uint8Array());
    return this;
  }

  noteChange(): void {
    if (this.state === 'unchanged') this.state = 'changed';
    this.console.stack.onAbort(this.interrupt);
  }

  commit(contents: () => Uint8Array, cause: CloseCause): boolean {
    const { state, path } = this;
    const { files } = this.console;
    this.state = 'closed';
    if (state === 'closed') return false;
    if (state === 'unchanged' && files.isFile(path)) return true;
    try {
      if (state === 'interrupted') {
        const partial = writeBeside(files, path, contents(), '.partial');
        this.warn(`was not replaced, since a call that wrote to it was stopped; what was written is in ${partial}`);
        return false;
      }
      if (cause === 'deleted' && files.isQuitting && this.predatesQuitting) this.replaceAtQuit(contents());
      else files.write(path, contents());
      this.hasPlaceholder = false;
      return true;
    } finally {
      this.removePlaceholder();
    }
  }

  /** If the backup cannot be written, the file is not replaced. */
  private replaceAtQuit(bytes: Uint8Array): void {
    const { files } = this.console;
    const old = files.isFile(this.path) ? files.read(this.path) : new Uint8Array();
    const backup = old.length > 0 && !bytesEqual(old, bytes) && writeBeside(files, this.path, old);
    files.write(this.path, bytes);
    const ending = backup ? `; its old contents are in ${backup}` : '';
    this.warn(`was still open when the game quit, and may be incomplete${ending}`);
  }

  /** The call that opened the file was stopped, so nothing that it wrote is of use. */
  private discard(close: () => void): void {
    const { state } = this;
    if (state === 'closed') return;
    this.state = 'closed';
    close();
    this.removePlaceholder();
    if (state !== 'unchanged') this.warn('was not written, since the call that opened it was stopped');
  }

  /** A later call was stopped. The work of earlier calls is worth keeping, but the whole has a gap. */
  private readonly interrupt = (): void => {
    if (this.state === 'changed') this.state = 'interrupted';
  };

  private removePlaceholder(): void {
    const { files } = this.console;
    if (this.hasPlaceholder && files.stat(this.path)?.size === 0) unlessRefused(() => files.remove(this.path));
  }

  private warn(message: string): void {
    this.console.log.warn('files', `${this.path} ${message}`);
  }
}
