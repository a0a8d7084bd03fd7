import type { Value } from '../../console/base/value.js';
import type { ScriptConsole } from '../../console/script-console.js';

/** Binds a control to the global that its `variable` names. The `$` is optional. */
export class VariableLink {
  private isReading = false;

  constructor(private readonly control: { readonly variable: string; readonly console: ScriptConsole }) {}

  private get name(): string {
    return this.control.variable.replace(/^\$?/, '$');
  }

  /** Writes are suppressed during a read, so displaying a variable never changes it. */
  read(take: (value: Value) => void): void {
    const value = this.control.console.globals.get(this.name);
    if (value === undefined) return;
    this.isReading = true;
    take(value);
    this.isReading = false;
  }

  write(value: Value): void {
    const { variable, console } = this.control;
    try {
      if (variable && !this.isReading) console.globals.set(this.name, value);
    } catch (error) {
      console.reportCaught(this.name, error);
    }
  }
}
