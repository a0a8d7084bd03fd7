import type { Gauges } from './call-stack.js';
import type { Instrument, Namespaces } from './namespaces.js';

export interface ProfileRow {
  readonly name: string;
  calls: number;
  /** Milliseconds including callees. Recursion is counted once. */
  total: number;
  /** Milliseconds excluding callees. */
  self: number;
  /** The number of its calls that are on the stack. */
  open: number;
}

/**
 * Times script functions and the engine's phases.
 * @service
 */
export class Profiler {
  private readonly rowsByName = new Map<string, ProfileRow>();
  private isEnabled = false;
  private timeInCallees = 0;

  constructor(
    private readonly namespaces: Namespaces,
    private readonly gauges: Gauges,
  ) {}

  /**
   * Starts or stops timing script functions and engine phases. It costs nothing while it is off.
   * @script profilerEnable
   */
  setEnabled(enabled: boolean): void {
    this.isEnabled = enabled;
    this.namespaces.setInstrument(this.instrument, enabled);
  }

  /** Clears the times that the profiler has collected. @script profilerReset */
  reset(): void {
    this.rowsByName.clear();
  }

  /** Most expensive first. */
  rows(): ProfileRow[] {
    return [...this.rowsByName.values()].sort((a, b) => b.self - a.self);
  }

  measure<Result>(name: string, work: () => Result): Result {
    if (!this.isEnabled) return work();
    const row = this.rowsByName.get(name) ?? { name, calls: 0, total: 0, self: 0, open: 0 };
    this.rowsByName.set(name, row);
    const timeInSiblings = this.timeInCallees;
    this.timeInCallees = 0;
    row.calls++;
    row.open++;
    const start = this.gauges.now();
    try {
      return work();
    } finally {
      const elapsed = this.gauges.now() - start;
      row.self += elapsed - this.timeInCallees;
      if (--row.open === 0) row.total += elapsed;
      this.timeInCallees = timeInSiblings + elapsed;
    }
  }

  private readonly instrument: Instrument = (definition, fn) => {
    if (definition.isNative) return fn;
    const name = definition.package
      ? `[${definition.package.name}]${definition.qualifiedName}`
      : definition.qualifiedName;
    return (...args) => this.measure(name, () => fn(...args));
  };
}
