/** Defines Torque's inapplicable functions as no-ops, so that a game that calls them keeps running. */
import type { Value } from '../../../console/base/value.js';
import { Gaps } from '../../../console/checker/gaps.js';
import type { FunctionBinding } from '../../../console/runtime/bindings.js';
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';
import { INERT_NAMES, type InertGroup } from './table.js';

export const feature: Feature = {
  name: 'inert-names',
  bindings: {
    ...bindings,
    functions: INERT_NAMES.flatMap((group) => group.names.map((name) => bindingOf(name, group))),
  },
  onDemand: true,
  install(console) {
    for (const { names, reason } of INERT_NAMES) console.service(Gaps).ignoreCalls(names.join(' '), reason);
  },
};

function bindingOf(qualifiedName: string, { reason, result }: InertGroup): FunctionBinding {
  const [name = '', namespace = ''] = qualifiedName.split('::').reverse();
  return {
    namespace,
    name,
    signature: `${qualifiedName}(...)`,
    doc: `Has no effect here. ${reason}`,
    inertReason: reason,
    minArgs: 0,
    maxArgs: Infinity,
    readsLocals: false,
    bind({ console }) {
      let isReported = false;
      return (): Value => {
        if (!isReported) console.log.info('console', `${qualifiedName} has no effect here. ${reason}`);
        isReported = true;
        return result;
      };
    },
  };
}
