/** What scripts can name: the engine's bindings, and what the core scripts declare. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Each line is a kind, a name, and for a function its least and greatest number of arguments or for a class its parent. */
export function listBindings({ functions, classes, variables, callbacks }) {
  const qualified = ({ namespace, name }) => (namespace ? `${namespace}::${name}` : name);
  const access = ({ write }) => (write ? 'writable' : 'readonly');
  return [
    ...functions.map((each) => `function ${qualified(each)} ${each.minArgs} ${each.maxArgs}`),
    ...callbacks.map((each) => `callback ${qualified(each)}`),
    ...variables.map(({ property }) => `variable ${property.name} ${access(property)}`),
    ...classes.flatMap(({ name, parent, fields }) => [
      `class ${name} ${parent ?? name}`,
      ...fields.map((field) => `field ${name}.${field.name} ${access(field)}`),
    ]),
  ];
}

/** Games call and override these functions, and use these objects and variables by name. */
export function listCoreDeclarations(packageFolder: string) {
  const folder = join(packageFolder, 'scripts/core');
  const text = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.(tscript|gui)$/.test(path))
    .sort()
    .map((path) => readFileSync(join(folder, path), 'utf8'))
    .join('\n');
  const declaration = /\bfunction ([\w:]+)|\b(?:new|singleton|datablock) \w+\((\w+)|^(\$[\w:]+) =/gm;
  return [...new Set(Array.from(text.matchAll(declaration), (names) => `core ${names.slice(1).find(Boolean)}`))];
}
