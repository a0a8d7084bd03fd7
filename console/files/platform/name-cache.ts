import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ScriptError } from '../../base/errors.js';
import { pathKey } from '../paths.js';

/** Timestamps are coarse, so another program's change may leave a directory's as it was. This bounds that blind spot. */
const MAX_AGE_MS = 1000;

interface Listing {
  /** The names by their `pathKey`. A case-sensitive disk can hold several spellings of one. */
  readonly spellings: Map<string, string[]>;
  readonly readAt: number;
  modified: number | undefined;
}

/** Finds how a name is spelled on the disk, without listing its directory for every lookup. */
export class NameCache {
  private readonly listings = new Map<string, Listing>();

  /**
   * An exact match wins over one in another letter case.
   * @throws ScriptError for an alias that the disk accepts but does not list, such as a short (8.3) name on Windows.
   * It would get past every rule that goes by a file's name.
   */
  find(directory: string, wanted: string): string | undefined {
    const key = pathKey(wanted);
    const isKnown = this.listings.get(directory)?.spellings.get(key)?.includes(wanted);
    if (isKnown && exists(join(directory, wanted))) return wanted;
    if (!fs.statSync(directory, { throwIfNoEntry: false })?.isDirectory()) return undefined;

    const isOnDisk = exists(join(directory, wanted));
    const cached = this.current(directory);
    const isUsable = cached && (!isOnDisk || cached.spellings.has(key));
    const spellings = (isUsable ? cached : this.read(directory)).spellings.get(key) ?? [];
    if (isOnDisk && spellings.length === 0) throw new ScriptError(`${wanted} is an alias; use the file's full name`);
    return isOnDisk && spellings.includes(wanted) ? wanted : spellings.find((name) => exists(join(directory, name)));
  }

  /** Runs an action that makes, replaces or removes one entry, and keeps the listing of its directory valid. */
  change(path: string, action: () => void): void {
    const directory = dirname(path);
    const listing = this.current(directory);
    action();
    if (!listing) return;
    const name = basename(path);
    const others = listing.spellings.get(pathKey(name))?.filter((other) => other !== name) ?? [];
    const spellings = exists(path) ? [...others, name].sort() : others;
    if (spellings.length > 0) listing.spellings.set(pathKey(name), spellings);
    else listing.spellings.delete(pathKey(name));
    listing.modified = modifiedTime(directory);
  }

  private current(directory: string): Listing | undefined {
    const listing = this.listings.get(directory);
    const isRecent = listing && performance.now() - listing.readAt < MAX_AGE_MS;
    return isRecent && listing.modified === modifiedTime(directory) ? listing : undefined;
  }

  private read(directory: string): Listing {
    const listing: Listing = { spellings: new Map(), readAt: performance.now(), modified: modifiedTime(directory) };
    for (const name of fs.readdirSync(directory).sort()) {
      const key = pathKey(name);
      listing.spellings.set(key, [...(listing.spellings.get(key) ?? []), name]);
    }
    this.listings.set(directory, listing);
    return listing;
  }
}

function exists(path: string): boolean {
  return fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

function modifiedTime(directory: string): number | undefined {
  return fs.statSync(directory, { throwIfNoEntry: false })?.mtimeMs;
}
