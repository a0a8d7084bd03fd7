/** Works out which features a page will probably use, so that it can fetch them before the game starts. */
import { pathKey } from '../../../console/files/paths.js';
import type { RemoteFile } from '../../../console/files/remote-mount.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { ClassRegistry } from '../../../console/sim/classes.js';
import { Ghosting } from '../../../net/ghosts/ghosting.js';
import { FEATURE_INDEX } from '../../api/feature-index.generated.js';
import { CORE_MOUNT } from '../../api/flywheel-boot.js';
import { ADD_ONS, AddOns } from '../../game/content/add-ons.js';
import { SCRIPT_FILE } from '../../game/content/loading.js';
import type { FeatureOutline } from '../../kernel/feature.js';
import { Features } from '../../kernel/features.js';

/** Comments and strings, which are passed over; and a name, with the dot before it or the bracket after it. */
const TOKEN = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|\.?[$%]?[a-z_][\w:]*(?:\s*\()?/gi;

/** The tokens, in lower case and without spaces, whose use loads a feature. */
function tokensOf({ classes = [], functions = [], variables = [] }: FeatureOutline, known: ClassRegistry): string[] {
  const own = new Set(classes.map(([name]) => name));
  const calls = functions.flatMap(([namespace, names]) => {
    // The methods of its own classes cannot be called before one of those has been named.
    if (own.has(namespace)) return [];
    const prefixes = [namespace && `${namespace}::`, ...(known.find(namespace) ? ['.'] : [])];
    return names.split(' ').flatMap((name) => prefixes.map((prefix) => `${prefix}${name}(`));
  });
  const computed = variables.flatMap(({ name, plain }) => (plain ? [] : name));
  return [...[...own].map((name) => `${name}(`), ...calls, ...computed].map((token) => token.toLowerCase());
}

/** The list only saves time: a page fetches any other feature at the moment of its first use. */
export class UsedFeatures extends Subsystem {
  private readonly tokens = FEATURE_INDEX.map((outline) => ({
    name: outline.name,
    tokens: tokensOf(outline, this.console.classes),
  }));
  private readonly byScript = new Map<string, { readonly hash: string; readonly names: readonly string[] }>();

  /** @param files The files that the page can fetch. */
  list(files: readonly RemoteFile[]): string[] {
    const used = new Set([
      ...files.flatMap((file) => this.usedBy(file)),
      ...this.sentByServer(),
      ...this.addOnLoaders(),
    ]);
    return FEATURE_INDEX.flatMap(({ name }) => (used.has(name.replace(/\/drawing$/, '')) ? name : []));
  }

  private usedBy({ path, hash }: RemoteFile): readonly string[] {
    // The core scripts name features, such as demos, only in commands that most players never use.
    if (path.startsWith(`${CORE_MOUNT}/`)) return [];
    if (!SCRIPT_FILE.test(path)) {
      const isOfFormat = (extension: string): boolean => pathKey(path).endsWith(extension);
      return FEATURE_INDEX.flatMap(({ name, shapeFormats }) => (shapeFormats?.some(isOfFormat) ? name : []));
    }
    const known = this.byScript.get(path);
    const names = known?.hash === hash ? known.names : this.namedIn(this.console.files.readText(path));
    this.byScript.set(path, { hash, names });
    return names;
  }

  private namedIn(script: string): string[] {
    const found = new Set(script.match(TOKEN)?.map((token) => token.toLowerCase().replace(/\s+\($/, '(')));
    return this.tokens.flatMap(({ name, tokens }) => (tokens.some((token) => found.has(token)) ? name : []));
  }

  /** A page runs the client scripts of every add-on that the server has enabled. */
  private addOnLoaders(): string[] {
    if (!this.console.service(AddOns).loader?.enabledNames().length) return [];
    return FEATURE_INDEX.flatMap(({ name, topics }) => (topics?.includes(ADD_ONS) ? name : []));
  }

  /** The server's own scripts are not public, but what they have used shows which ghosts and datablocks may come. */
  private sentByServer(): string[] {
    const { ghostClasses, dataBlockClasses } = this.console.service(Ghosting).classes;
    const sent = new Set([...ghostClasses, ...dataBlockClasses].map(({ name }) => name));
    const { installed } = this.console.service(Features);
    return installed.flatMap(({ name, bindings }) =>
      bindings.classes.some((each) => sent.has(each.name)) ? name : [],
    );
  }
}
