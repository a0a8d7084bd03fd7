/** Finds the mods in a game's folder, and sorts them by their dependencies. */
import satisfies from 'semver/functions/satisfies.js';
import type { FileSystem } from '../../../console/files/file-system.js';
import type { FileInfo, Mount } from '../../../console/files/mount.js';
import { extensionOf, nameOf, pathKey } from '../../../console/files/paths.js';
import { subtreeOf } from '../../../console/files/subtree-mount.js';
import { decodeText } from '../../../console/files/text-encoding.js';
import { readZip } from '../../../console/files/zip-mount.js';
import { ScriptError } from '../../../console/base/errors.js';
import { excerpt } from '../../../console/base/escapes.js';
import { suggest } from '../../../console/base/suggestions.js';
import { textEquals } from '../../../console/base/value.js';
import { folderOf, MANIFEST_FILE, MODS_FOLDER, parseManifest, type ModManifest } from './manifest.js';

const MAX_ARCHIVE_BYTES = 2 ** 28;

export interface Mod extends ModManifest {
  /** The folder or the zip that it is in. */
  readonly origin: string;
  readonly contents: Mount;
}

interface BrokenMod {
  readonly name: string;
  readonly origin: string;
  readonly problem: string;
}

function isZip(path: string): boolean {
  return textEquals(extensionOf(path), '.zip');
}

export function isBroken(entry: Mod | BrokenMod): entry is BrokenMod {
  return 'problem' in entry;
}

/** A zip may hold the mod's files, or one folder that holds them. */
function findRoot(mount: Mount): Mount | undefined {
  if (mount.stat(MANIFEST_FILE)) return mount;
  const [only, ...others] = mount
    .list('')
    .filter(({ path, isDirectory }) => isDirectory && mount.stat(`${path}/${MANIFEST_FILE}`));
  return only && others.length === 0 ? subtreeOf(mount, only.path) : undefined;
}

function readMod(files: FileSystem, { path: origin, isDirectory, size }: FileInfo): Mod | BrokenMod {
  try {
    if (!isDirectory && size > MAX_ARCHIVE_BYTES)
      throw new ScriptError(`${origin} is larger than ${MAX_ARCHIVE_BYTES} bytes`);
    const contents = isDirectory ? subtreeOf(files, origin) : findRoot(readZip(origin, files.read(origin)));
    if (!contents?.stat(MANIFEST_FILE)) throw new ScriptError(`${origin} has no ${MANIFEST_FILE}`);
    return {
      ...parseManifest(`${origin}/${MANIFEST_FILE}`, decodeText(contents.read(MANIFEST_FILE))),
      origin,
      contents,
    };
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    return { name: nameOf(origin).replace(/\.zip$/i, ''), origin, problem: error.message };
  }
}

/** A snapshot of the folder "mods". */
export class Catalog {
  readonly entries: readonly (Mod | BrokenMod)[];

  /** @param enabled The running mods, whose manifests are not read again. */
  constructor(files: FileSystem, enabled: readonly Mod[]) {
    const taken = new Set(enabled.flatMap(({ origin, name }) => [origin, folderOf(name)].map(pathKey)));
    const others = files
      .list(MODS_FOLDER)
      .filter(
        ({ path, isDirectory }) =>
          (isDirectory || isZip(path)) && !nameOf(path).startsWith('.') && !taken.has(pathKey(path)),
      );
    this.entries = [...enabled, ...others.map((info) => readMod(files, info))];
  }

  /**
   * A mod's dependencies in load order, and then the mod. `name` may also be the name of its folder or zip.
   * @throws ScriptError, for a cycle, a missing mod or a version that does not match.
   */
  loadOrder(name: string): Mod[] {
    const order = new Set<Mod>();
    const visit = (mod: Mod, dependents: readonly Mod[]): void => {
      const circle = [...dependents.slice(dependents.indexOf(mod)), mod].map((each) => each.name);
      if (dependents.includes(mod)) throw new ScriptError(`mods need each other in a cycle: ${circle.join(' > ')}`);
      for (const [needed, range] of order.has(mod) ? [] : Object.entries(mod.dependencies)) {
        const found = this.find(needed);
        const need = `${mod.name} needs ${needed} ${range}`;
        if (!found) throw new ScriptError(`${need}, which is missing`);
        if (!satisfies(found.version, range)) throw new ScriptError(`${need}, and the one here is ${found.version}`);
        visit(found, [...dependents, mod]);
      }
      order.add(mod);
    };
    const wanted = this.find(name);
    if (!wanted)
      throw new ScriptError(
        `there is no mod ${excerpt(name)}${suggest(
          name,
          this.entries.map((each) => each.name),
        )}`,
      );
    visit(wanted, []);
    return [...order];
  }

  private find(name: string): Mod | undefined {
    const named = this.entries.filter((each) => textEquals(each.name, name));
    const [found, twin] =
      named.length > 0 ? named : this.entries.filter(({ origin }) => textEquals(nameOf(origin), name));
    if (found && twin) throw new ScriptError(`both ${found.origin} and ${twin.origin} are named ${name}`);
    if (found && isBroken(found)) throw new ScriptError(found.problem);
    return found;
  }
}
