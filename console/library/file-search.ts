import { forwardSlashes, directoryOf, nameOf, type FilePath } from '../files/paths.js';
import type { Int } from '../runtime/script-types.js';
import { Subsystem } from '../runtime/subsystem.js';
import { matchesWildcard } from '../base/wildcards.js';

/** @service */
export class FileSearch extends Subsystem {
  /** By pattern, the results that a search has not returned yet, last first. Searches for different patterns can nest. */
  private readonly pending = new Map<string, string[]>();
  private latest: string[] = [];

  /**
   * The first file that matches a pattern such as "art/*.png", or "". It searches subfolders too, unless told not to.
   * @script
   */
  findFirstFile(pattern: FilePath, recurse: boolean = true): string {
    return this.start(pattern, this.search([pattern], recurse));
  }

  /** Like `findFirstFile`, for several patterns separated by tabs. @script */
  findFirstFileMultiExpr(patterns: string, recurse: boolean = true): string {
    return this.start(this.console.expandPath(patterns), this.search(this.split(patterns), recurse));
  }

  /**
   * The next file of the search for that pattern, or of the latest search; "" at the end.
   * @script findNextFile findNextFileMultiExpr
   */
  findNextFile(pattern: FilePath = ''): string {
    const next = (this.pending.get(pattern) ?? this.latest).pop();
    if (next === undefined) this.pending.delete(pattern);
    return next ?? '';
  }

  /** How many files `findFirstFile` and `findNextFile` would find. @script */
  getFileCount(pattern: FilePath, recurse: boolean = true): Int {
    return this.search([pattern], recurse).length;
  }

  /** Like `getFileCount`, for several patterns separated by tabs. @script */
  getFileCountMultiExpr(patterns: string, recurse: boolean = true): Int {
    return this.search(this.split(patterns), recurse).length;
  }

  private split(patterns: string): string[] {
    return forwardSlashes(patterns)
      .split('\t')
      .map((pattern) => this.console.expandPath(pattern));
  }

  private start(pattern: string, found: string[]): string {
    this.pending.set(pattern, (this.latest = found.reverse()));
    return this.findNextFile(pattern);
  }

  private search(patterns: readonly string[], recurse: boolean): string[] {
    const found = patterns.flatMap((pattern) => {
      const root = directoryOf(pattern.replace(/[*?].*/s, ''));
      const folderPattern = directoryOf(pattern.slice(root.length).replace(/^\//, ''));
      const rootLength = this.console.files.stat(root)?.path.length ?? 0;
      return [...this.console.files.walk(root, recurse || folderPattern ? undefined : 0)]
        .filter(({ isDirectory, path }) => !isDirectory && matchesWildcard(nameOf(pattern), nameOf(path)))
        .filter(
          ({ path }) =>
            !folderPattern || matchesWildcard(`${folderPattern}/*`, path.slice(rootLength).replace(/^\//, '')),
        )
        .map(({ path }) => path);
    });
    return [...new Set(found)];
  }
}
