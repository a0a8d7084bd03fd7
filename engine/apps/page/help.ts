/** Help texts would be an eighth of a page's download, so the build leaves them out. This module puts them back. */
import type { Bindings } from '../../../console/runtime/bindings.js';
import { LAYERS } from '../../api/layers.js';
import { HELP } from './help.generated.js';

function restore(key: string, entry: { readonly doc: string }): void {
  if (!entry.doc) Object.assign(entry, { doc: HELP[key] ?? '' });
}

export function restoreHelp({ functions, callbacks, variables, classes, mixins = [] }: Bindings): void {
  for (const each of functions) restore(`${each.namespace}::${each.name}`, each);
  for (const each of callbacks) restore(`callback ${each.namespace}::${each.name}`, each);
  for (const { property } of variables) restore(property.name, property);
  for (const field of mixins.flatMap(({ fields }) => fields)) restore(`mixin ${field.name}`, field);
  for (const each of classes) {
    restore(each.name, each);
    for (const field of each.fields) restore(`${each.name}.${field.name}`, field);
  }
}

for (const layer of LAYERS) restoreHelp(layer);
