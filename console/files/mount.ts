export interface FileInfo {
  /** In the letter case that it is stored in. */
  readonly path: string;
  readonly isDirectory: boolean;
  readonly size: number;
  /** Milliseconds since 1970. */
  readonly modified: number;
}

/**
 * A tree of files. Paths are in normal form, relative to the mount, and matched without regard to letter case.
 * Failures are thrown as `ScriptError`.
 */
export interface Mount {
  stat(path: string): FileInfo | undefined;
  /** What a directory holds, or nothing if there is none. */
  list(directory: string): FileInfo[];
  read(path: string): Uint8Array;
  /** Makes a file ready for `read`. Only a mount whose files are far away needs it. */
  fetch?(path: string): Promise<void>;
  /** The next `fetch` asks again. */
  forgetFetched?(path: string): void;
}

export interface WritableMount extends Mount {
  /** Replaces the file in one step, and makes the directories above it. */
  write(path: string, bytes: Uint8Array): void;
  append(path: string, bytes: Uint8Array): void;
  /** Removes a file or an empty directory. */
  remove(path: string): void;
  makeDirectory(path: string): void;
}
