/** What a server, or an exported site, tells a page about the game. */
import type { RemoteFile } from '../../console/files/remote-mount.js';
import type { BootName } from '../kernel/boot-profile.js';

export const MANIFEST_ROUTE = 'manifest.json';
export const FILES_ROUTE = 'files/';
export const EXTENSION_ROUTE = 'extension.js';
/** The file that marks an exported site. Such a folder is left out of a game's files, and an export may overwrite it. */
export const SITE_MARK = '.flywheel-site';
/** Precedes the remote console's secret in a link. Browsers do not send fragments, so it stays out of server logs. */
export const ADMIN_FRAGMENT = '#admin=';
export const LOCAL_SERVER = 'local';
/** A file's hash is the first characters of its SHA-256, in base64url. */
export const HASH_LENGTH = 22;

export interface Manifest {
  /** The game's name, which separates its browser storage from other games'. */
  readonly game: string;
  readonly files: readonly RemoteFile[];
  /** The extensions of the files that are fetched only when they are used. Without this, all are fetched first. */
  readonly art?: readonly string[];
  /** The boot profile. A manifest without one has Flywheel's. */
  readonly boot?: BootName;
  /** For an exported site: the values of `$Game::argv`. */
  readonly args?: readonly string[];
  /** The stock features that the game probably uses, which a page fetches before it starts. */
  readonly features?: readonly string[];
  /** The route of a module with the bindings of the game's own classes. */
  readonly extension?: string;
  /** For an exported site: the server to join, or `LOCAL_SERVER`. */
  readonly server?: string;
  /** For a single-player site: the mods to enable. */
  readonly mods?: readonly string[];
  /** Whether the server runs with `--watch`, and so will send edited files. */
  readonly watch?: boolean;
}
