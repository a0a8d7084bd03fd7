import type { FilePath } from '../files/paths.js';
import { PendingWrite } from './pending-write.js';
import { StreamObject } from './stream-object.js';

/** How a `FileStreamObject` is opened. `Write` starts the file anew, and the others keep what it holds. @script */
export enum FileStreamMode {
  Read = 'Read',
  Write = 'Write',
  ReadWrite = 'ReadWrite',
  WriteAppend = 'WriteAppend',
}

/**
 * Reads and writes a file at any byte position. What is written reaches the file, in one step, when it is closed.
 * @script
 */
export class FileStreamObject extends StreamObject {
  /** Opens a file. Returns false if it is to be read and there is none. @script */
  open(filename: FilePath, mode: FileStreamMode): boolean {
    this.close();
    const { files } = this.console;
    const isWritable = mode !== FileStreamMode.Read;
    const target = isWritable
      ? new PendingWrite(this.console, filename, () => this.close()).createIfMissing()
      : undefined;
    if (!files.isFile(filename)) return false;
    const canRead = mode === FileStreamMode.Read || mode === FileStreamMode.ReadWrite;
    this.attach(mode === FileStreamMode.Write ? new Uint8Array() : files.read(filename), { canRead, target });
    if (mode === FileStreamMode.Write) target?.noteChange();
    if (mode === FileStreamMode.WriteAppend) this.setPosition(this.getStreamSize());
    return true;
  }
}
