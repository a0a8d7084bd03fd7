/** What a server tells a page about the files that it may fetch. */

export const MANIFEST_ROUTE = 'manifest.json';
export const FILES_ROUTE = 'files/';
/** In a link, the secret of the remote console follows this. A browser sends no fragment to servers or their logs. */
export const ADMIN_FRAGMENT = '#admin=';

export interface ManifestEntry {
  readonly path: string;
  readonly size: number;
  readonly hash: string;
}

export interface Manifest {
  /** Keeps one game's browser storage apart from another's. */
  readonly game: string;
  readonly files: readonly ManifestEntry[];
}
