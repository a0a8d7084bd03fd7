import type { FileSystem } from '../../console/files/file-system.js';
import type { ScriptConsole } from '../../console/script-console.js';
import type { Feature } from './feature.js';

export const BOOT_NAMES = ['flywheel', 'torque'] as const;
export type BootName = (typeof BOOT_NAMES)[number];

export interface StartOptions {
  readonly isDedicated: boolean;
  /** Set for a single-player client, which runs the server too. */
  readonly playsAlone?: boolean;
  /** For a client: the address of the server that it is to join. */
  readonly server?: string;
}

/** Chooses the files that pages get, for a game whose folders do not separate client files from server files. */
export interface FilePolicy {
  /** Whether a page may download the file. Files that the server has written are never public. */
  isPublic(path: string, files: FileSystem): boolean;
  /** Whether a page fetches the file before the game starts, and not when a script first reads it. */
  isFetchedFirst(path: string): boolean;
}

/** How a game starts: which scripts run first, and what they can expect of the engine. */
export interface BootProfile {
  readonly name: BootName;
  /** Extra features, which are installed at the start. */
  readonly features: readonly Feature[];
  /** Whether a game's objects may take the names of features' classes, so that new features break no old game. */
  readonly featuresYieldNames?: boolean;
  /** Without a policy, pages get the folders that `$Server::PublicFolders` names. */
  readonly files?: FilePolicy;
  /** Configures the engine for this kind of game, before any script runs. */
  prepare?(console: ScriptConsole): void;
  /** Runs the first scripts. Returns whether they compiled. */
  start(console: ScriptConsole, options: StartOptions): boolean;
}
