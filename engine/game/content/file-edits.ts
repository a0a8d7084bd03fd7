import { Signal } from '../../../console/base/signal.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';

/** The topic on `console.demands` that installs the features which act on edits. */
export const FILE_EDITS = 'file edits';

/** Returns the path at which scripts see an edited file, or undefined if it has dealt with the edit itself. */
export type EditFilter = (path: string) => string | undefined;

/** Carries the news of edited files from a host, or from a server, to the features that act on it. */
export class FileEdits extends Subsystem {
  /** Fires before the first script runs, if the game's files are being watched. */
  readonly watching = new Signal();
  /** Fires first for every edit, even one that a filter deals with or that is in an add-on which is not running. */
  readonly noticed = new Signal<[path: string]>();
  /** A file that scripts can see has been changed, added or deleted. */
  readonly changed = new Signal<[path: string]>();
  /** Each sees an edit on this machine's disk before `changed` fires. */
  readonly filters: EditFilter[] = [];

  /** A host calls this before the first script if it, or its server, will report edits. */
  watch(): void {
    this.console.demands.emit(FILE_EDITS);
    this.watching.emit();
  }

  /** For the host's file watcher. */
  report(pathOnDisk: string): void {
    this.noticed.emit(pathOnDisk);
    const path = this.filters.reduce<string | undefined>((seen, filter) => seen && filter(seen), pathOnDisk);
    if (path) this.announce(path);
  }

  /** For a file that scripts see at that path. */
  announce(path: string): void {
    this.console.demands.emit(FILE_EDITS);
    this.noticed.emit(path);
    this.changed.emit(path);
  }
}
