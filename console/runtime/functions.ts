import type { Author } from './author.js';
import type { Value } from '../base/value.js';

/** A script function or an engine function. A method takes its object's id first. */
export type ScriptFunction = (...args: Value[]) => Value;

export interface Package {
  readonly name: string;
  isActive: boolean;
  /**
   * Assigned in increasing order on activation; the active package with the highest rank wins. It is kept after
   * deactivation, for `Parent::` calls that are still running.
   */
  rank: number;
}

/** One definition of a function. */
export interface Definition {
  readonly name: string;
  readonly qualifiedName: string;
  readonly package: Package | undefined;
  readonly fn: ScriptFunction;
  /** The function's parameters and result, as help shows them. */
  readonly signature: string;
  readonly doc: string;
  readonly isNative: boolean;
  readonly author?: Author | undefined;
}

/**
 * All the definitions that one name has in one namespace: one outside packages, and one in each package. A mod's
 * definition hides the earlier one, which is restored when the mod is removed.
 */
export class Overloads {
  /** Of two definitions with the same rank, the later one wins. */
  definitions: Definition[] = [];

  add(definition: Definition): void {
    const { definitions } = this;
    const index = definitions.findIndex(
      (other) => other.package === definition.package && other.author === definition.author,
    );
    if (index >= 0) definitions[index] = definition;
    else if (definition.author) definitions.push(definition);
    else definitions.unshift(definition);
  }

  by(author: Author): Definition | undefined {
    return this.definitions.find((definition) => definition.author === author);
  }

  /** The definition in force, ignoring packages of rank `below` and higher. */
  current(below: number = Infinity): Definition | undefined {
    let best: Definition | undefined;
    let bestRank = -1;
    for (const definition of this.definitions) {
      const rank = definition.package?.rank ?? 0;
      if (definition.package?.isActive === false || rank >= below || rank < bestRank) continue;
      best = definition;
      bestRank = rank;
    }
    return best;
  }
}

/** Caches the function that a call resolves to, until a definition, a package or a namespace link changes. */
export class CallSlot {
  private cached: ScriptFunction | undefined = undefined;

  constructor(private readonly resolve: (slot: CallSlot) => ScriptFunction) {}

  /** A getter and not a trampoline: a call site that only ever sees one function can inline it. */
  get fn(): ScriptFunction {
    return this.cached ?? (this.cached = this.resolve(this));
  }

  invalidate(): void {
    this.cached = undefined;
  }
}
