import type { Profiler } from '../../console/runtime/profiler.js';
import { Signal } from '../../console/base/signal.js';

/** Where a new phase goes: next to one that exists. */
export type PhasePlace = { readonly before: string } | { readonly after: string };

interface Phase<Args extends unknown[]> {
  readonly name: string;
  /** Its row in the profiler. */
  readonly label: string;
  readonly work: Signal<Args>;
}

/** Named steps that run in a fixed order. Within a phase, work runs in the order in which it was added. */
export class Phases<Args extends unknown[] = []> {
  private phases: readonly Phase<Args>[];

  constructor(
    private readonly profiler: Profiler,
    names: readonly string[],
  ) {
    this.phases = names.map(createPhase<Args>);
  }

  get names(): string[] {
    return this.phases.map(({ name }) => name);
  }

  /** Adds a phase. The profiler shows its time under its name. */
  define(name: string, place: PhasePlace): void {
    if (this.names.includes(name)) throw new Error(`there is a phase "${name}" already`);
    const neighbour = this.require('before' in place ? place.before : place.after);
    const index = this.phases.indexOf(neighbour) + Number('after' in place);
    this.phases = this.phases.toSpliced(index, 0, createPhase(name));
  }

  /** Adds work to a phase. Returns the function that removes it again. */
  add(name: string, work: (...args: Args) => void): () => void {
    return this.require(name).work.connect(work);
  }

  run(...args: Args): void {
    for (const { label, work } of this.phases) this.profiler.measure(label, () => work.emit(...args));
  }

  private require(name: string): Phase<Args> {
    const phase = this.phases.find((each) => each.name === name);
    if (!phase) throw new Error(`there is no phase "${name}"; the phases are: ${this.names.join(', ')}`);
    return phase;
  }
}

function createPhase<Args extends unknown[]>(name: string): Phase<Args> {
  return { name, label: `(${name})`, work: new Signal<Args>() };
}
