import { pathKey } from '../../../console/files/paths.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';

/** The topic on `console.demands` that installs the feature which loads add-ons. */
export const ADD_ONS = 'add-ons';

/** A feature that loads add-ons: packages of scripts and art, each in a folder of its own. */
export interface AddOnLoader {
  /** The top-level folder that holds them, in lower case. */
  readonly folder: string;
  /** The file that marks a folder as an add-on. */
  readonly manifestFile: string;
  /** In load order. */
  enabledNames(): string[];
  /** Reports an add-on that cannot be loaded. */
  enable(name: string): void;
  /** This engine has a player too, so add-ons must run their client scripts in it. */
  addClient(): void;
}

/**
 * How the hosts and the boot profile reach add-ons such as mods, without knowing the feature that loads them.
 * @service
 */
export class AddOns extends Subsystem {
  /** The names that the host has asked for, until they are enabled. */
  requested: string[] = [];
  private registered: AddOnLoader | undefined = undefined;
  private hasClient = false;

  /** Undefined if the engine has no such feature. */
  get loader(): AddOnLoader | undefined {
    if (!this.registered) this.console.demands.emit(ADD_ONS);
    return this.registered;
  }

  register(loader: AddOnLoader): void {
    this.registered = loader;
    if (this.hasClient) loader.addClient();
  }

  /** The boot profile calls this once the game's own client scripts have run. */
  addClient(): void {
    this.hasClient = true;
    this.registered?.addClient();
  }

  /** Enables the mods of `--mod`. `createServer` calls it before it loads the mission, which may need them. @script */
  enableRequestedMods(): void {
    for (const name of this.requested.splice(0)) this.loader?.enable(name);
  }

  /** The add-on whose folder holds a path, in `pathKey` form; or "" for a file of the game's own. */
  keyOf(path: string): string {
    const [top, name = ''] = pathKey(path).split('/');
    return top === this.loader?.folder ? name : '';
  }

  /** Whether a path belongs to an add-on that is not running. */
  isDormant(path: string): boolean {
    return this.keyOf(path) !== '' && !this.console.authorship.of(path);
  }
}
