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

/** What Torque makes of a script or a model, and takes in place of it. */
const DERIVED_ENDING = /(\.cached\.dts|\.e?dso)$/;
/** A button's picture is named without the ending for its state. */
const BUTTON_STATE = '_n';
/** A render target, a name that the engine fills in, an address, or an asset's id. */
const NO_PATH = /^[#$^]|:/;

export class FileRules {
  private readonly paths: ReadonlySet<string>;
  /** Torque finds most kinds of file without their ending, or with another. */
  private readonly stems: ReadonlySet<string>;

  constructor(
    private readonly context: Context,
    paths: readonly string[],
  ) {
    this.paths = new Set(paths.map(pathKey));
    this.stems = new Set([...this.paths].map((path) => stemOf(path.replace(DERIVED_ENDING, ''))));
  }

  /** @param scriptPath The script that names it. */
  judgeReference(given: string, scriptPath: string): Verdict | undefined {
    const text = given.trim().replace(new RegExp(`^${ROOT_PREFIX}`, 'i'), '');
    if (!text || NO_PATH.test(text) || text.endsWith('/') || this.context.game.declares(text)) return undefined;
    const path = simplifyPath(expandPath(text, scriptPath));
    const beside = simplifyPath(joinPath(directoryOf(scriptPath), text));
    if ([path, beside].some((each) => this.exists(pathKey(each)))) return undefined;
    return { kind: 'file', name: path, status: 'missing', reason: 'The game has no such file.' };
  }

  judgeFormat(path: string): Verdict | undefined {
    const name = extensionOf(path).toLowerCase();
    const reason = this.context.gaps.reasonFor('format', name);
    // Bytecode does no harm beside its source.
    if (!reason || (this.paths.has(stemOf(pathKey(path))) && DERIVED_ENDING.test(name))) return undefined;
    return { kind: 'format', name, status: 'missing', reason };
  }

  private exists(key: string): boolean {
    return this.paths.has(key) || [key, stemOf(key), key + BUTTON_STATE].some((stem) => this.stems.has(stem));
  }
}

function stemOf(path: string): string {
  return path.slice(0, path.length - extensionOf(path).length);
}
