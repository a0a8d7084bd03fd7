/** The help texts are an eighth of the engine's download, so a page's bundle leaves them out. Loading this puts them back. */
import { LAYERS } from '../../api/layers.js';
import { HELP } from './help.generated.js';

function restore(key: string, entry: { readonly doc: string }): void {
  Object.assign(entry, { doc: HELP[key] ?? '' });
}

for (const { functions, callbacks, variables, classes } of LAYERS) {
  for (const each of functions) restore(`${each.namespace}::${each.name}`, each);
  for (const each of callbacks) restore(`callback ${each.namespace}::${each.name}`, each);
  for (const { property } of variables) restore(property.name, property);
  for (const each of classes) {
    restore(each.name, each);
    for (const field of each.fields) restore(`${each.name}.${field.name}`, field);
  }
}
