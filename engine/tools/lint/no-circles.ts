import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Rule } from 'eslint';
import ts from 'typescript';
import { checkImports, pathOf, resolveImport } from './imports.js';

/** Each file's imports, by absolute path. */
const cache = new Map<string, string[]>();

function importsOf(root: string, file: string): string[] {
  const path = join(root, file);
  let imports = cache.get(path);
  if (!imports) {
    const { importedFiles } = ts.preProcessFile(existsSync(path) ? readFileSync(path, 'utf8') : '');
    imports = importedFiles.flatMap(({ fileName }) => resolveImport(file, fileName) ?? []);
    cache.set(path, imports);
  }
  return imports;
}

/** Refuses circular imports. Imports of types count too, since they couple files just as much. */
export const noCircles: Rule.RuleModule = {
  create(context) {
    const file = pathOf(context);
    const visited = new Set<string>();
    // An editor keeps ESLint running while the file changes.
    cache.delete(context.filename);

    function findChain(from: string): string[] | undefined {
      if (from === file) return [file];
      if (visited.has(from)) return undefined;
      visited.add(from);
      for (const next of importsOf(context.cwd, from)) {
        const rest = findChain(next);
        if (rest) return [from, ...rest];
      }
      return undefined;
    }

    return checkImports(context, (imported) => {
      const chain = findChain(imported);
      return chain && `This import leads back here: ${chain.join(' > ')}`;
    });
  },
};
