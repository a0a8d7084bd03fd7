/** What a server, or an exported site, tells a page about the game. */
import type { RemoteFile } from '../../console/files/remote-mount.js';
import type { BootName } from '../kernel/boot-profile.js';

export const MANIFEST_ROUTE = 'manifest.json';
export const FILES_ROUTE = 'files/';
export const EXTENSION_ROUTE = 'extension.js';
/** Marks a folder as an exported site, which is no part of a game, and which a later export may replace. */
export const SITE_MARK = '.flywheel-site';
/** In a link, the secret of the remote console follows this. A browser sends no fragment to servers or their logs. */
export const ADMIN_FRAGMENT = '#admin=';
export const LOCAL_SERVER = 'local';
/** A file's hash is this much of the start of its SHA-256, in base64url. */
export const HASH_LENGTH = 22;

export interface Manifest {
  /** Keeps one game's browser storage apart from another's. */
  readonly game: string;
  readonly files: readonly RemoteFile[];
  /** The boot profile. A manifest without one has Flywheel's. */
  readonly boot?: BootName;
  /** For an exported site: what its scripts find in `$Game::argv`. */
  readonly args?: readonly string[];
  /** The stock features that the game probably uses, which a page fetches before it starts. */
  readonly features?: readonly string[];
  /** The route of a module with the bindings of the game's own classes. */
  readonly extension?: string;
  /** For an exported site: the server to join, or `LOCAL_SERVER`. */
  readonly server?: string;
  /** For one that plays alone: the mods to enable. */
  readonly mods?: readonly string[];
  /** Whether the server runs with `--watch`, and so will send edited files. */
  readonly watch?: boolean;
}
