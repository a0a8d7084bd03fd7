import type { CallStack } from './call-stack.js';
import { VariableTable } from './variables.js';

/**
 * The locals of the script that called an engine function. Taking this service marks a function as one of `eval`'s
 * kin, and the compiler then keeps the locals of its callers in a table.
 * @service
 */
export class CallerLocals {
  constructor(private readonly stack: CallStack) {}

  get table(): VariableTable {
    const { owner, locals } = this.stack.top;
    return owner?.hasLocalTable && locals ? locals : new VariableTable();
  }
}
