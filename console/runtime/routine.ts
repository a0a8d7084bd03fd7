import type { RoutineLink } from '../compiler/links.js';
import type { Source } from '../syntax/source.js';
import type { Author } from './author.js';
import type { FrameOwner } from './call-stack.js';
import type { Package, ScriptFunction } from './functions.js';
import type { Namespace } from './namespace.js';
import type { Namespaces } from './namespaces.js';

/** A function written in script, or a script's top level. */
export class Routine implements FrameOwner {
  readonly qualifiedName: string;
  readonly hasLocalTable: boolean;
  readonly namespace: Namespace;
  readonly package: Package | undefined;

  constructor(
    private readonly namespaces: Namespaces,
    readonly source: Source,
    private readonly link: RoutineLink,
    readonly name: string,
    private readonly author: Author | undefined,
  ) {
    this.qualifiedName = link.namespace ? `${link.namespace}::${name}` : name;
    this.hasLocalTable = link.hasLocalTable;
    this.namespace = namespaces.pin(link.namespace ?? '');
    this.package = link.packageName === undefined ? undefined : namespaces.obtainPackage(link.packageName);
  }

  /** Called when the script reaches the declaration. */
  define(fn: ScriptFunction): void {
    const { name, qualifiedName, source, link } = this;
    const parameters = link.parameters.map(({ name, defaultValue }) =>
      defaultValue ? `${name} = ${source.text.slice(defaultValue.start, defaultValue.end)}` : name,
    );
    this.namespaces.define(this.namespace, {
      name,
      qualifiedName,
      fn,
      package: this.package,
      isNative: false,
      author: this.author,
      signature: `${qualifiedName}(${parameters.join(', ')})`,
      get doc() {
        return readDocBlock(source.text, link.at);
      },
    });
  }
}

/** The `///` lines right above `offset`. */
function readDocBlock(text: string, offset: number): string {
  const lines = text
    .slice(0, offset)
    .trimEnd()
    .split(/\r\n?|\n/);
  const start = lines.findLastIndex((line) => !/^\s*\/\/\/(?!\/)/.test(line)) + 1;
  return lines
    .slice(start)
    .map((line) => line.trim().slice(3).trim())
    .join('\n');
}
