import { Overloads, type CallSlot, type Definition, type ScriptFunction } from './functions.js';

/** A table of functions with one parent: an engine class, a script class, or an object's name. */
export class Namespace {
  parent: Namespace | undefined = undefined;
  /** An engine class's place in the chain never changes. */
  isClass = false;
  /** Set for a stand-in's class. The warning about the missing class already covers its missing methods. */
  ignoresUnknownMethods = false;
  /**
   * The number of live objects whose method lookup passes through this namespace. While it is above 0, the parent
   * cannot change.
   */
  users = 0;
  /** Set if compiled code refers to the namespace, which must then outlive its objects. */
  isPinned = false;
  /** Made on demand, since every named object has a namespace and few have functions. */
  functions: Map<string, Overloads> | undefined = undefined;
  slots: Map<string, CallSlot> | undefined = undefined;

  /**
   * A cache of the script function for each engine callback, by the callback's slot. False means that there is none.
   */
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
