import type { Profiler } from '../../console/runtime/profiler.js';
import { RankedList, type InstallOrder } from './install-order.js';

/** Where a new phase goes: next to one that exists. */
export type PhasePlace = { readonly before: string } | { readonly after: string };

interface Phase<Args extends unknown[]> {
  readonly name: string;
  /** The phase's row in the profiler. */
  readonly label: string;
  readonly work: RankedList<(...args: Args) => void>;
}

/**
 * Named steps that run in a fixed order. Within a phase, the engine's own work runs first, then that of each feature in
 * the order of the list of features, and then whatever was added later.
 */
export class Phases<Args extends unknown[] = []> {
  private phases: readonly Phase<Args>[];
  private readonly builtIn: readonly Phase<Args>[];
  private readonly defined: RankedList<{ readonly phase: Phase<Args>; readonly place: PhasePlace }>;

  constructor(
    private readonly profiler: Profiler,
    names: readonly string[],
    private readonly order: Pick<InstallOrder, 'rank'> = { rank: 0 },
  ) {
    this.phases = this.builtIn = names.map((name) => this.createPhase(name));
    this.defined = new RankedList(order);
  }

  get names(): string[] {
    return this.phases.map(({ name }) => name);
  }

  /** Adds a phase. The profiler shows its time under its name. */
  define(name: string, place: PhasePlace): void {
    if (this.names.includes(name)) throw new Error(`there is a phase "${name}" already`);
    this.require(neighbourOf(place));
    this.defined.add({ phase: this.createPhase(name), place });
    // Placing all of them again gives the same order, whichever feature was installed first.
    this.phases = this.defined.items.reduce((phases, each) => {
      const index = phases.findIndex((phase) => phase.name === neighbourOf(each.place));
      return phases.toSpliced(index + Number('after' in each.place), 0, each.phase);
    }, this.builtIn);
  }

  /** Adds work to a phase. Returns the function that removes it again. */
  add(name: string, work: (...args: Args) => void): () => void {
    return this.require(name).work.add(work);
  }

  run(...args: Args): void {
    for (const { label, work } of this.phases)
      this.profiler.measure(label, () => {
        for (const step of work.items) step(...args);
      });
  }

  private createPhase(name: string): Phase<Args> {
    return { name, label: `(${name})`, work: new RankedList(this.order) };
  }

  private require(name: string): Phase<Args> {
    const phase = this.phases.find((each) => each.name === name);
    if (!phase) throw new Error(`there is no phase "${name}"; the phases are: ${this.names.join(', ')}`);
    return phase;
  }
}

function neighbourOf(place: PhasePlace): string {
  return 'before' in place ? place.before : place.after;
}
