import type { CallStack } from './call-stack.js';
import { VariableTable } from './variables.js';

/**
 * The locals of the script that called an engine function. If a function takes this service, as `eval` does, the
 * compiler keeps its callers' locals in a table where they can be found by name.
 * @service
 */
export class CallerLocals {
  constructor(private readonly stack: CallStack) {}

  get table(): VariableTable {
    const { owner, locals } = this.stack.top;
    return owner?.hasLocalTable && locals ? locals : new VariableTable();
  }
}
