/** Defines the names of the table, so that a game that calls them goes on. */
import type { Value } from '../../../console/base/value.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';
import { INERT_NAMES, type InertGroup } from './table.js';

export const feature: Feature = {
  name: 'inert-names',
  bindings,
  install(console) {
    for (const group of INERT_NAMES) for (const name of group.names) define(console, name, group);
  },
};

function define({ namespaces, log }: ScriptConsole, qualifiedName: string, { reason, result }: InertGroup): void {
  const [name = '', owner = ''] = qualifiedName.split('::').reverse();
  const namespace = namespaces.obtain(owner);
  // A program may bring bindings of its own that give the name a meaning.
  if (namespace.functions?.has(name.toLowerCase())) return;
  let hasSpoken = false;
  const fn = (): Value => {
    if (!hasSpoken) log.info('console', `${qualifiedName} has no effect here. ${reason}`);
    hasSpoken = true;
    return result;
  };
  const signature = `${qualifiedName}(...)`;
  const doc = `Has no effect here. ${reason}`;
  namespaces.define(namespace, { name, qualifiedName, package: undefined, fn, signature, doc, isNative: true });
}
