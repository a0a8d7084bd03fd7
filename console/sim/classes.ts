import type { ClassBinding, PropertyBinding } from '../runtime/bindings.js';
import { ScriptError } from '../runtime/errors.js';
import type { Namespace } from '../runtime/namespace.js';
import type { ObjectClass } from '../runtime/script-types.js';
import { suggest } from '../runtime/suggestions.js';
import { textEquals } from '../runtime/value.js';
import type { ScriptConsole } from '../script-console.js';
import { FieldLayout } from './dynamic-fields.js';
import type { SimObject } from './sim-object.js';
import type { SimSet } from './sim-set.js';

export type Field = PropertyBinding<SimObject>;

/** An engine class, as one console knows it. */
export class ClassInfo {
  readonly name: string;
  /** Its own fields and its ancestors', by their names in lower case. */
  readonly fields: ReadonlyMap<string, Field>;
  /** The fields that are saved, copied and sent. */
  readonly storedFields: readonly Field[];
  readonly replicatedFields: readonly Field[];
  readonly emptyLayout = new FieldLayout();
  /** Whether a game may take its name for an object or a script class. That ends with its first object. */
  yieldsName = false;
  /** The sets that each new object of the class joins. */
  collectors: readonly SimSet[] | undefined = undefined;
  private blankObject: SimObject | undefined = undefined;

  constructor(
    readonly binding: ClassBinding,
    readonly parent: ClassInfo | undefined,
    public namespace: Namespace,
    private readonly console: ScriptConsole,
  ) {
    this.name = binding.name;
    const own = binding.fields.map((field) => [field.name.toLowerCase(), field] as const);
    this.fields = new Map([...(parent?.fields ?? []), ...own]);
    this.storedFields = [...this.fields.values()].filter((field) => field.write !== undefined && !field.isTransient);
    this.replicatedFields = [...this.fields.values()].filter((field) => field.isReplicated);
  }

  /** An object that is never registered, whose fields are the defaults. */
  get blank(): SimObject {
    return (this.blankObject ??= this.create());
  }

  /**
   * Makes an object, and does not register it.
   * @throws ScriptError
   */
  create(): SimObject {
    if (this.binding.isAbstract) throw new ScriptError(`${this.name} is abstract; use one of its subclasses`);
    return new (this.binding.type as new (console: ScriptConsole) => SimObject)(this.console);
  }

  inherits(other: ClassInfo): boolean {
    return this.namespace.inherits(other.namespace);
  }
}

/** @service */
export class ClassRegistry {
  private readonly byName = new Map<string, ClassInfo>();
  private readonly byType = new Map<unknown, ClassInfo>();
  /** Objects are made in runs of one class. */
  private lastFound: ClassInfo | undefined = undefined;

  constructor(private readonly console: ScriptConsole) {}

  /** A class's parent must have been added before it. An earlier class of the same name loses that name. */
  add(binding: ClassBinding): void {
    const parent = this.find(binding.parent ?? '');
    const namesake = this.find(binding.name);
    if (namesake) this.hide(namesake);
    const namespace = this.console.namespaces.pin(binding.name);
    namespace.isClass = true;
    namespace.parent = parent?.namespace;
    const info = new ClassInfo(binding, parent, namespace, this.console);
    this.byName.set(binding.name.toLowerCase(), info);
    this.byType.set(binding.type, info);
  }

  /** Parents come before their children. */
  all(): ClassInfo[] {
    return [...this.byType.values()];
  }

  find(name: string): ClassInfo | undefined {
    return this.byName.get(name.toLowerCase());
  }

  /** @throws ScriptError */
  require(name: string): ClassInfo {
    const info = this.find(name);
    if (info) return info;
    if (this.all().some((hidden) => textEquals(hidden.name, name)))
      throw new ScriptError(
        `the class ${name} cannot be used, as an object or a script class of this game has its name`,
      );
    const known = this.all().map((other) => other.name);
    throw new ScriptError(`unknown class ${name}${suggest(name, known)}`);
  }

  /** The class of a TypeScript constructor, or of its nearest ancestor that scripts know. */
  of(type: ObjectClass): ClassInfo {
    if (type === this.lastFound?.binding.type) return this.lastFound;
    const info = this.byType.get(type) ?? this.of(Object.getPrototypeOf(type) as ObjectClass);
    for (let each: ClassInfo | undefined = info; each; each = each.parent) each.yieldsName = false;
    return (this.lastFound = info);
  }

  letYield(bindings: readonly ClassBinding[]): void {
    for (const info of bindings.flatMap(({ type }) => this.byType.get(type) ?? [])) info.yieldsName = true;
  }

  /** Frees a name for a script's use, if the class that has it yields it. Returns whether it is free. */
  vacate(name: string): boolean {
    const info = this.find(name);
    if (info?.yieldsName) this.hide(info);
    return info?.yieldsName ?? true;
  }

  /** The class still works for the engine and the network, but scripts cannot name it. */
  private hide(info: ClassInfo): void {
    this.byName.delete(info.name.toLowerCase());
    info.namespace = this.console.namespaces.detachClass(info.namespace);
    for (const child of this.all()) if (child.parent === info) child.namespace.parent = info.namespace;
  }
}
