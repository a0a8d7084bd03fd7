import type { FileSystem } from '../../console/files/file-system.js';
import type { ScriptConsole } from '../../console/script-console.js';
import type { Feature } from './feature.js';

export const BOOT_NAMES = ['flywheel', 'torque'] as const;
export type BootName = (typeof BOOT_NAMES)[number];

export interface StartOptions {
  readonly isDedicated: boolean;
  /** For a client that is its own server. */
  readonly playsAlone?: boolean;
  /** For a client: the address of the server that it is to join. */
  readonly server?: string;
}

/** For a game that was installed whole, and so does not say which of its files are a player's. */
export interface FilePolicy {
  /** Whether a page may have the file, so long as the server has not written it. */
  isPublic(path: string, files: FileSystem): boolean;
  /** Whether a page fetches it before the game starts. It fetches any other file when that is first read. */
  isFetchedFirst(path: string): boolean;
}

/** How a game starts: which scripts run first, and what they can expect of the engine. */
export interface BootProfile {
  readonly name: BootName;
  /** What only this kind of game needs. */
  readonly features: readonly Feature[];
  /** Whether a game may use the name of a feature's class for its own ends, as one older than the feature may. */
  readonly featuresYieldNames?: boolean;
  /** Without one, pages get the folders that `$Server::PublicFolders` names. */
  readonly files?: FilePolicy;
  /** Sets the engine up as such a game expects. It runs before any script. */
  prepare?(console: ScriptConsole): void;
  /** Runs the first scripts. Returns whether they compiled. */
  start(console: ScriptConsole, options: StartOptions): boolean;
}
