import type { Author } from './author.js';
import { ScriptError } from '../base/errors.js';
import { CallSlot, type Definition, type Package, type ScriptFunction } from './functions.js';
import { Namespace } from './namespace.js';
import { Signal } from '../base/signal.js';
import { suggest } from '../base/suggestions.js';

/** Wraps a function to watch its calls. */
export type Instrument = (definition: Definition, fn: ScriptFunction) => ScriptFunction;

/**
 * Every namespace and package of a console, and the cache of calls resolved through them.
 * @service
 */
export class Namespaces {
  readonly global = new Namespace('');
  /** Rises whenever a function is defined or a package is switched, so that a lookup that failed may now succeed. */
  revision = 0;
  /** Fires just before a function is defined. */
  readonly defining = new Signal<[namespace: Namespace, definition: Definition]>();
  /** By name in lower case. */
  readonly packages = new Map<string, Package>();
  private readonly byName = new Map<string, Namespace>();
  private readonly resolvedSlots = new Set<CallSlot>();
  private readonly instruments = new Set<Instrument>();
  private readonly withCallbacks = new Set<Namespace>();
  private reportedUnknown: Set<string> | undefined = undefined;
  private activations = 0;
  /** A one-entry cache, since scripts often create many objects of one class in a row. */
  private lastName = '';
  private lastFound: Namespace = this.global;

  /** @param vacate Asks an engine class to give up its name, and returns whether it has. */
  constructor(
    private readonly report: (message: string) => void,
    private readonly vacate: (className: string) => boolean,
  ) {}

  /** From now on, only the first call of each unknown function is reported. */
  reportUnknownOnce(): void {
    this.reportedUnknown ??= new Set();
  }

  find(name: string): Namespace | undefined {
    return name === '' ? this.global : this.byName.get(name.toLowerCase());
  }

  all(): Namespace[] {
    return [this.global, ...this.byName.values()];
  }

  obtain(name: string): Namespace {
    let namespace = this.find(name);
    if (!namespace) this.byName.set(name.toLowerCase(), (namespace = new Namespace(name)));
    this.lastName = name;
    return (this.lastFound = namespace);
  }

  /** Like `obtain`, but the namespace is never freed. */
  pin(name: string): Namespace {
    const namespace = this.obtain(name);
    namespace.isPinned = true;
    return namespace;
  }

  define(namespace: Namespace, definition: Definition): void {
    this.defining.emit(namespace, definition);
    namespace.add(definition);
    this.revision++;
    this.invalidate();
  }

  undefine(namespace: Namespace, definition: Definition): void {
    const overloads = namespace.functions?.get(definition.name.toLowerCase());
    if (overloads) overloads.definitions = overloads.definitions.filter((other) => other !== definition);
    this.revision++;
    this.invalidate();
  }

  /** Moves a class's engine methods to a new, unnamed namespace and returns it. Script methods stay in the old one. */
  detachClass(namespace: Namespace): Namespace {
    const detached = Object.assign(new Namespace(namespace.name), { isClass: true, parent: namespace.parent });
    for (const overloads of namespace.functions?.values() ?? []) {
      for (const definition of overloads.definitions) if (definition.isNative) detached.add(definition);
      overloads.definitions = overloads.definitions.filter(({ isNative }) => !isNative);
    }
    Object.assign(namespace, { isClass: false, parent: undefined });
    this.invalidate();
    return detached;
  }

  /** Removes a mod's functions, and each package that is then empty. */
  removeAllBy(author: Author): void {
    const emptied = new Set<Package | undefined>();
    const filled = new Set<Package | undefined>();
    for (const overloads of this.all().flatMap(({ functions }) => [...(functions?.values() ?? [])])) {
      for (const each of overloads.definitions) (each.author === author ? emptied : filled).add(each.package);
      overloads.definitions = overloads.definitions.filter((each) => each.author !== author);
    }
    for (const gone of emptied) if (gone && !filled.has(gone)) this.packages.delete(gone.name.toLowerCase());
    this.invalidate();
  }

  /** Finds "name" or "Namespace::name". */
  lookup(qualifiedName: string): Definition | undefined {
    const split = qualifiedName.lastIndexOf('::');
    const namespace = split < 0 ? this.global : this.find(qualifiedName.slice(0, split));
    return namespace?.lookup(qualifiedName.slice(split < 0 ? 0 : split + 2).toLowerCase());
  }

  /** A definition's function, wrapped by the instruments (tracing, profiling) that are on. */
  callable(definition: Definition): ScriptFunction {
    let { fn } = definition;
    if (this.instruments.size > 0) for (const instrument of this.instruments) fn = instrument(definition, fn);
    return fn;
  }

  /** Tracing and profiling swap the functions in the slots, and so cost nothing while they are off. */
  setInstrument(instrument: Instrument, enabled: boolean): void {
    if (enabled) this.instruments.add(instrument);
    else this.instruments.delete(instrument);
    this.invalidate();
  }

  slot(namespace: Namespace, name: string): CallSlot {
    const key = name.toLowerCase();
    let slot = namespace.slots?.get(key);
    if (!slot) {
      slot = this.createSlot(
        () => namespace.lookup(key),
        () => (namespace.chain().some((level) => level.ignoresUnknownMethods) ? '' : describeUnknown(namespace, name)),
      );
      (namespace.slots ??= new Map()).set(key, slot);
    }
    return slot;
  }

  /** Looks up a callback and caches it in `namespace.callbacks`. Returns false if no script defines it. */
  findCallback(namespace: Namespace, key: string, index: number): ScriptFunction | false {
    const definition = namespace.lookup(key);
    this.withCallbacks.add(namespace);
    return ((namespace.callbacks ??= [])[index] = definition ? this.callable(definition) : false);
  }

  /**
   * In a package, `Parent::name` calls the function that the package overrides. Elsewhere it calls the parent
   * namespace's.
   */
  parentSlot(namespace: Namespace, owner: Package | undefined, name: string): CallSlot {
    const key = name.toLowerCase();
    return this.createSlot(
      () => (owner ? namespace.lookup(key, owner.rank) : namespace.parent?.lookup(key)),
      () => `${namespace.qualify(name)} has no Parent::${name} to call`,
    );
  }

  /** Links an object's superClass, class and name, in that order, below its engine class. Returns the innermost. */
  acquire(engineClass: Namespace, superClass: string, scriptClass: string, name: string): Namespace {
    let innermost = engineClass;
    if (superClass) {
      const linked = this.obtain(superClass);
      const keepsChain = linked.users > 0 && linked.inherits(engineClass);
      innermost = keepsChain ? linked : this.link(linked, innermost, superClass);
    }
    if (scriptClass) {
      const linked = scriptClass === this.lastName ? this.lastFound : this.obtain(scriptClass);
      innermost = linked.parent === innermost && !linked.isClass ? linked : this.link(linked, innermost, scriptClass);
    }
    if (name) innermost = this.link(this.obtain(name), innermost, name);
    for (let level = innermost; level.parent && !level.isClass; level = level.parent) level.users++;
    return innermost;
  }

  /** Links two namespaces permanently, with no object holding the link. Returns whether it succeeded. */
  linkForGood(childName: string, parentName: string): boolean {
    const child = this.pin(childName);
    if (this.link(child, this.pin(parentName), childName) !== child) return false;
    child.users++;
    this.revision++;
    return true;
  }

  /** Undoes `acquire`. Links stay, so that a method whose object is gone can still call `Parent::`. */
  release(innermost: Namespace): void {
    for (let level = innermost; level.parent && !level.isClass; level = level.parent) {
      if (--level.users > 0 || level.functions || level.isPinned) continue;
      this.byName.delete(level.name.toLowerCase());
      this.withCallbacks.delete(level);
      this.lastName = '';
      this.lastFound = this.global;
      level.slots?.forEach((slot) => this.resolvedSlots.delete(slot));
    }
  }

  findPackage(name: string): Package | undefined {
    return this.packages.get(name.toLowerCase());
  }

  obtainPackage(name: string): Package {
    const found = this.findPackage(name) ?? { name, isActive: false, rank: 0 };
    this.packages.set(name.toLowerCase(), found);
    return found;
  }

  /** Activates or deactivates one package. Nothing happens if it is in that state already. */
  setPackageActive(name: string, isActive: boolean): void {
    const found = this.findPackage(name);
    if (!found) throw new ScriptError(`there is no package named "${name}"`);
    if (found.isActive === isActive) return;
    found.isActive = isActive;
    if (isActive) found.rank = ++this.activations;
    this.revision++;
    this.invalidate();
  }

  /** In the order of their activation. */
  activePackages(): Package[] {
    return [...this.packages.values()].filter(({ isActive }) => isActive).sort((a, b) => a.rank - b.rank);
  }

  /** @param describeFailure Returns "" for a failure that is not to be reported. */
  private createSlot(find: () => Definition | undefined, describeFailure: () => string): CallSlot {
    return new CallSlot((slot) => {
      this.resolvedSlots.add(slot);
      const definition = find();
      if (definition) return this.callable(definition);
      let message: string | undefined;
      return () => {
        message ??= describeFailure();
        if (message && !this.reportedUnknown?.has(message)) this.report(message);
        this.reportedUnknown?.add(message);
        return '';
      };
    });
  }

  /**
   * Returns `child` if it could be linked, and otherwise `parent`, which skips that level.
   * @param spelling The child's name as the script wrote it.
   */
  private link(child: Namespace, parent: Namespace, spelling: string): Namespace {
    if (child.parent === parent && !child.isClass) return child;
    if (parent.inherits(child)) return parent;
    if ((child.isClass && !this.vacate(child.name)) || child.users > 0) {
      this.report(`${describeClash(child, parent, spelling)}; the object goes without its methods`);
      return parent;
    }
    if (child.parent ?? child.slots ?? child.callbacks ?? child.isPinned) this.invalidate();
    child.parent = parent;
    return child;
  }

  private invalidate(): void {
    if (this.resolvedSlots.size + this.withCallbacks.size === 0) return;
    for (const namespace of this.withCallbacks) namespace.callbacks = undefined;
    this.withCallbacks.clear();
    for (const slot of this.resolvedSlots) slot.invalidate();
    this.resolvedSlots.clear();
  }
}

/** Why `child` cannot be linked below `parent`. */
function describeClash(child: Namespace, parent: Namespace, spelling: string): string {
  const letterCase = spelling === child.name ? '' : ` (names ignore letter case, so ${spelling} is ${child.name})`;
  if (child.isClass) return `${child.name} is an engine class${letterCase}, so it cannot inherit from ${parent.name}`;
  const engineClassOf = (namespace: Namespace): string | undefined =>
    namespace.chain().find(({ isClass }) => isClass)?.name;
  const first = engineClassOf(child);
  const second = engineClassOf(parent);
  if (first === undefined || second === undefined || first === second)
    return `${child.name} already inherits from ${child.parent?.name ?? ''}${letterCase}, so it cannot inherit from ${parent.name}`;
  return `a ${first} already has ${child.name} as its name or class${letterCase}, so this ${second} needs another`;
}

export function describeUnknown(namespace: Namespace, name: string): string {
  const chain = namespace.chain();
  const known = chain.flatMap((level) => level.definitions().map((definition) => definition.name));
  const what = namespace.name
    ? `method ${name} in ${chain.map((level) => level.name).join(' > ')}`
    : `function ${name}`;
  return `unknown ${what}${suggest(name, known)}`;
}
