import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Rule } from 'eslint';
import ts from 'typescript';
import { checkImports, pathOf, resolveImport } from './imports.js';

/** The feature that a source file or a test belongs to. */
function featureOf(path: string): string | undefined {
  return /^(?:test\/)?engine\/features\/([^/]+)\//.exec(path)?.[1];
}

/** The features in the `needs` list of a feature's entry. */
function needsOf(root: string, feature: string): Set<string | undefined> {
  const entry = `engine/features/${feature}/feature.ts`;
  const path = join(root, entry);
  const source = ts.createSourceFile(entry, existsSync(path) ? readFileSync(path, 'utf8') : '', ts.ScriptTarget.Latest);
  const featureByName = new Map<string, string | undefined>();
  const names: string[] = [];

  function visit(node: ts.Node): void {
    if (ts.isImportDeclaration(node) && ts.isStringLiteral(node.moduleSpecifier)) {
      const imported = featureOf(resolveImport(entry, node.moduleSpecifier.text) ?? '');
      node.importClause?.namedBindings?.forEachChild((child) => {
        if (ts.isImportSpecifier(child)) featureByName.set(child.name.text, imported);
      });
    } else if (ts.isPropertyAssignment(node) && ts.isIdentifier(node.name) && node.name.text === 'needs') {
      node.initializer.forEachChild((element) => {
        if (ts.isIdentifier(element)) names.push(element.text);
      });
    } else node.forEachChild(visit);
  }

  visit(source);
  return new Set(names.map((name) => featureByName.get(name)));
}

/** Keeps features removable: only a feature that lists another in `needs`, or its tests, may import that one. */
export const featureImports: Rule.RuleModule = {
  create(context) {
    const own = featureOf(pathOf(context));
    return checkImports(context, (imported) => {
      const other = featureOf(imported);
      if (other === undefined || other === own) return undefined;
      if (own === undefined) return `Only features may import the feature "${other}". Use a registry instead.`;
      return needsOf(context.cwd, own).has(other) ? undefined : `The feature "${own}" must list "${other}" in needs.`;
    });
  },
};
