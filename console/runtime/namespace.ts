import { Overloads, type CallSlot, type Definition, type ScriptFunction } from './functions.js';

/** A table of functions with one parent: an engine class, a script class, or an object's name. */
export class Namespace {
  parent: Namespace | undefined = undefined;
  /** An engine class's place in the chain never changes. */
  isClass = false;
  /** Set on the class of a stand-in, whose own warning covers every method that it lacks. */
  ignoresUnknownMethods = false;
  /** How many live objects look up methods through it. While any do, its parent is fixed. */
  users = 0;
  /** Compiled code refers to it, so it must outlive its users. */
  isPinned = false;
  /** Made on demand, since every named object has a namespace and few have functions. */
  functions: Map<string, Overloads> | undefined = undefined;
  slots: Map<string, CallSlot> | undefined = undefined;

  /** What each of the engine's callbacks comes to here, by its slot. */
  callbacks: (ScriptFunction | false | undefined)[] | undefined = undefined;

  /** The global namespace has the empty name. */
  constructor(readonly name: string) {}

  add(definition: Definition): void {
    const key = definition.name.toLowerCase();
    const overloads = this.functions?.get(key) ?? new Overloads();
    (this.functions ??= new Map()).set(key, overloads);
    overloads.add(definition);
  }

  /** Looks here, ignoring packages of rank `below` and higher, and then in the ancestors. `key` is in lower case. */
  lookup(key: string, below?: number): Definition | undefined {
    return this.functions?.get(key)?.current(below) ?? this.parent?.lookup(key);
  }

  /** The definitions in force here, without the ancestors'. */
  definitions(): Definition[] {
    return [...(this.functions?.values() ?? [])].flatMap((overloads) => overloads.current() ?? []);
  }

  /** This namespace, then its ancestors. */
  chain(): Namespace[] {
    return [this, ...(this.parent?.chain() ?? [])];
  }

  inherits(other: Namespace): boolean {
    return this === other || (this.parent?.inherits(other) ?? false);
  }

  qualify(name: string): string {
    return this.name ? `${this.name}::${name}` : name;
  }
}
