/** Helpers for rules that check imports. Paths are relative to the project's root and use forward slashes. */
import { posix, relative, sep } from 'node:path';
import type { Rule } from 'eslint';
import type { Node } from 'estree';

export function pathOf({ cwd, filename }: Rule.RuleContext): string {
  return relative(cwd, filename).replaceAll(sep, '/');
}

/** The source file that a relative import refers to, or undefined for a package. */
export function resolveImport(importer: string, specifier: string): string | undefined {
  if (!specifier.startsWith('.')) return undefined;
  return posix.join(posix.dirname(importer), specifier.replace(/\.js$/, '.ts'));
}

/**
 * Checks each import of a project file: static, dynamic, type-only or re-exported.
 * @param check Returns an error message, or undefined if the import is allowed.
 */
export function checkImports(
  context: Rule.RuleContext,
  check: (imported: string) => string | undefined,
): Rule.RuleListener {
  const importer = pathOf(context);
  const visit = ({ source }: { source?: Node | null }): void => {
    if (source?.type !== 'Literal' || typeof source.value !== 'string') return;
    const imported = resolveImport(importer, source.value);
    const message = imported && check(imported);
    if (message) context.report({ node: source, message });
  };
  return {
    ImportDeclaration: visit,
    ImportExpression: visit,
    ExportNamedDeclaration: visit,
    ExportAllDeclaration: visit,
    TSImportType: visit,
  };
}
