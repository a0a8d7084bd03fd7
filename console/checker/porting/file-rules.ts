/** Finds the files that a game names and lacks, and those that it has and Flywheel cannot read. */
import {
  directoryOf,
  expandPath,
  extensionOf,
  joinPath,
  pathKey,
  ROOT_PREFIX,
  simplifyPath,
} from '../../files/paths.js';
import type { Context, Verdict } from './context.js';

const BYTECODE = /\.e?dso$/;
/** A file is also found without its extension, or with another extension of the same family. */
const FAMILIES = ['.dds .png .jpg .jpeg .bmp .gif .tga', '.ogg .wav', '.dts .dae', '.cs .tscript', '.gui', '.mis'].map(
  (each) => each.split(' '),
);
/** Scripts name a button's bitmap without the suffix for its state. */
const BUTTON_STATE = '_n';
/** A render target, a name that the engine fills in, an address, or an asset's id. */
const NO_PATH = /^[#$^]|:/;

export class FileRules {
  private readonly paths: ReadonlySet<string>;
  /** The extensions that exist, by path without extension. */
  private readonly endings = new Map<string, string[]>();

  constructor(
    private readonly context: Context,
    paths: readonly string[],
  ) {
    this.paths = new Set(paths.map(pathKey));
    for (const path of this.paths) {
      const source = path.replace(/\.cached\.dts$/, '.dae').replace(BYTECODE, '');
      this.endings.set(stemOf(source), [...(this.endings.get(stemOf(source)) ?? []), extensionOf(source)]);
    }
  }

  /** @param scriptPath The script that names it. */
  judgeReference(given: string, scriptPath: string): Verdict | undefined {
    const text = given.trim().replace(new RegExp(`^${ROOT_PREFIX}`, 'i'), '');
    if (!text || NO_PATH.test(text) || text.endsWith('/') || this.context.game.declares(text)) return undefined;
    const path = simplifyPath(expandPath(text, scriptPath));
    const beside = simplifyPath(joinPath(directoryOf(scriptPath), text));
    if ([path, beside].some((each) => this.exists(pathKey(each)))) return undefined;
    return {
      kind: 'file',
      name: text.includes('/') ? path : beside,
      status: 'missing',
      reason: 'The game has no such file.',
    };
  }

  judgeFormat(path: string): Verdict | undefined {
    const name = extensionOf(path).toLowerCase();
    const reason = this.context.gaps.reasonFor('format', name);
    // Bytecode does no harm beside its source.
    if (!reason || (this.paths.has(stemOf(pathKey(path))) && BYTECODE.test(name))) return undefined;
    return { kind: 'format', name, status: 'missing', reason };
  }

  private exists(key: string): boolean {
    const family = FAMILIES.find((each) => each.includes(extensionOf(key)));
    const stems = family ? [stemOf(key)] : [key, key + BUTTON_STATE];
    const found = stems.flatMap((stem) => this.endings.get(stem) ?? []);
    return this.paths.has(key) || found.some((ending) => family?.includes(ending) ?? true);
  }
}

function stemOf(path: string): string {
  return path.slice(0, path.length - extensionOf(path).length);
}
