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
  /** A directory's entries; empty if there is no such directory. */
  list(directory: string): FileInfo[];
  read(path: string): Uint8Array;
  /** Makes a file ready for `read`. Only a remote mount needs this. */
  fetch?(path: string): Promise<void>;
  /** Makes the next `fetch` download the file again. */
  forgetFetched?(path: string): void;
}

export interface WritableMount extends Mount {
  /** Replaces the file in one step, and makes the directories above it. */
  write(path: string, bytes: Uint8Array): void;
  /** Adds all of the bytes, or none. */
  append(path: string, bytes: Uint8Array): void;
  /** Removes a file or an empty directory. */
  remove(path: string): void;
  makeDirectory(path: string): void;
}
