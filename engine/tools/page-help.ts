/** Moves the help texts out of the code that a page starts with. See `apps/page/help.ts`. */
import { readFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';
import type { LayerModel } from '../../console/bindgen/model.js';

export function writeHelp(layers: readonly LayerModel[]): string {
  const entries = layers.flatMap(({ functions, callbacks, variables, classes, mixins }) => [
    ...functions.map(({ namespace, name, doc }) => [`${namespace}::${name}`, doc]),
    ...callbacks.map(({ namespace, name, doc }) => [`callback ${namespace}::${name}`, doc]),
    ...variables.map(({ name, doc }) => [name, doc]),
    ...classes.flatMap(({ declaration, doc, fields }) => [
      [declaration.name, doc],
      ...fields.map((field) => [`${declaration.name}.${field.name}`, field.doc]),
    ]),
    ...mixins.flatMap(({ fields }) => fields.map(({ name, doc }) => [`mixin ${name}`, doc])),
  ]);
  const table = JSON.stringify(Object.fromEntries(entries), undefined, 1);
  return `// Generated from doc comments. Do not edit.\nexport const HELP: Readonly<Record<string, string>> = ${table};\n`;
}

export const WITHOUT_HELP: Plugin = {
  name: 'without-help',
  setup: (bundler) =>
    bundler.onLoad({ filter: /[\\/]bindings\.generated\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/("doc":| doc: )"(?:[^"\\]|\\.)*"/g, '$1""'),
      loader: 'ts',
    })),
};
