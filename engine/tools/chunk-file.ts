import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { parse, type Identifier, type ImportDeclaration, type Literal } from 'acorn';

interface Span {
  readonly start: number;
  readonly end: number;
}

/** One import statement. */
export interface ChunkImport extends Span {
  /** As it is written. */
  readonly specifier: string;
  /** The imported file, as esbuild's metafile names it. */
  readonly path: string;
  readonly bindsNames: boolean;
  /** A destructuring pattern that binds the same names, given the module's exports. */
  readonly pattern: string;
}

const MAP_COMMENT = /\/\/# sourceMappingURL=.*\s*$/;

/**
 * An ES module that esbuild has written, with its source map. Edits blank out text and add one line at the top, so
 * that the map only needs an empty line too.
 */
export class ChunkFile {
  readonly text: string;
  readonly imports: ChunkImport[] = [];
  /** An object literal with its exports. A bundle's exports are never assigned again, so their values will do. */
  readonly exported: string;
  /** The text without its import and export statements. */
  readonly body: string;

  constructor(readonly path: string) {
    this.text = readFileSync(path, 'utf8').replace(MAP_COMMENT, '');
    const exports: Span[] = [];
    const members: string[] = [];
    for (const statement of parse(this.text, { ecmaVersion: 'latest', sourceType: 'module' }).body) {
      if (statement.type === 'ImportDeclaration') this.imports.push(readImport(statement, path));
      if (statement.type !== 'ExportNamedDeclaration') continue;
      exports.push(statement);
      members.push(...statement.specifiers.map(({ exported, local }) => `${keyOf(exported)}:${keyOf(local)}`));
    }
    this.exported = `{${members.join()}}`;
    this.body = this.without([...this.imports, ...exports]);
  }

  get usesImportMeta(): boolean {
    return /\bimport\.meta\b/.test(this.text);
  }

  /** The text with statements replaced by as many spaces. */
  without(statements: readonly Span[]): string {
    return statements.reduce(
      (text, { start, end }) => text.slice(0, start) + text.slice(start, end).replace(/./g, ' ') + text.slice(end),
      this.text,
    );
  }

  /** Replaces the file with one in the same folder. @param text One more line at the top, and the rest in place. */
  saveAs(name: string, text: string): void {
    const map = JSON.parse(readFileSync(`${this.path}.map`, 'utf8')) as { mappings: string };
    const path = join(dirname(this.path), name);
    this.remove();
    writeFileSync(path, `${text}\n//# sourceMappingURL=${name}.map\n`);
    writeFileSync(`${path}.map`, JSON.stringify({ ...map, mappings: `;${map.mappings}` }));
  }

  remove(): void {
    for (const path of [this.path, `${this.path}.map`]) rmSync(path);
  }
}

function readImport({ start, end, source, specifiers }: ImportDeclaration, importer: string): ChunkImport {
  const specifier = String(source.value);
  const whole = specifiers.find(({ type }) => type === 'ImportNamespaceSpecifier');
  const members = specifiers.map(
    (each) => `${each.type === 'ImportSpecifier' ? keyOf(each.imported) : 'default'}:${each.local.name}`,
  );
  return {
    start,
    end,
    specifier,
    path: posix.join(posix.dirname(importer), specifier),
    bindsNames: specifiers.length > 0,
    pattern: whole?.local.name ?? `{${members.join()}}`,
  };
}

function keyOf(name: Identifier | Literal): string {
  return name.type === 'Identifier' ? name.name : JSON.stringify(name.value);
}
