import { Signal } from '../../../console/base/signal.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';

/** Returns the path at which scripts see an edited file, or undefined if it has dealt with the edit itself. */
export type EditFilter = (path: string) => string | undefined;

/** Carries the news of edited files from a host, or from a server, to the features that act on it. */
export class FileEdits extends Subsystem {
  /** Fires before the first script runs, if the game's files are being watched. */
  readonly watching = new Signal();
  /** A file has been changed, added or deleted. */
  readonly changed = new Signal<[path: string]>();
  /** Each sees an edit on this machine's disk before `changed` fires. */
  readonly filters: EditFilter[] = [];

  /** For the host's file watcher. */
  report(pathOnDisk: string): void {
    const path = this.filters.reduce<string | undefined>((seen, filter) => seen && filter(seen), pathOnDisk);
    if (path) this.changed.emit(path);
  }
}
