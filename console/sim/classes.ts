import {
  ClassRegistry,
  type ClassBinding,
  type ClassInfo,
  type ConsoleApi,
  type Field,
  type ObjectClass,
  type SimObjectApi,
  type SimSetApi,
} from '../object-model.js';
import { ScriptError } from '../base/errors.js';
import type { Namespace } from '../runtime/namespace.js';
import { suggest } from '../base/suggestions.js';
import { textEquals } from '../base/value.js';
import { FieldLayout } from './dynamic-fields.js';
import { installAccessors } from './field-accessors.js';

export { ClassRegistry, type ClassInfo, type Field };

class RegisteredClass implements ClassInfo {
  readonly name: string;
  readonly fields: ReadonlyMap<string, Field>;
  readonly storedFields: readonly Field[];
  readonly replicatedFields: readonly Field[];
  readonly emptyLayout = new FieldLayout();
  yieldsName = false;
  collectors: readonly SimSetApi[] | undefined = undefined;
  private blankObject: SimObjectApi | undefined = undefined;

  constructor(
    readonly binding: ClassBinding,
    readonly parent: ClassInfo | undefined,
    public namespace: Namespace,
    private readonly console: ConsoleApi,
  ) {
    this.name = binding.name;
    const own = binding.fields.map((field) => [field.name.toLowerCase(), field] as const);
    this.fields = new Map([...(parent?.fields ?? []), ...own]);
    this.storedFields = [...this.fields.values()].filter((field) => field.write !== undefined && !field.isTransient);
    this.replicatedFields = [...this.fields.values()].filter((field) => field.isReplicated);
  }

  get blank(): SimObjectApi {
    return (this.blankObject ??= this.create());
  }

  create(): SimObjectApi {
    if (this.binding.isAbstract) throw new ScriptError(`${this.name} is abstract; use one of its subclasses`);
    return new (this.binding.type as new (console: ConsoleApi) => SimObjectApi)(this.console);
  }

  inherits(other: ClassInfo): boolean {
    return this.namespace.inherits(other.namespace);
  }
}

/** Keeps classes by name and by constructor. */
export class ClassTable extends ClassRegistry {
  private readonly byName = new Map<string, ClassInfo>();
  private readonly byType = new Map<unknown, ClassInfo>();
  /** Objects are made in runs of one class. */
  private lastFound: ClassInfo | undefined = undefined;
  private readonly instantiated = new Set<ClassInfo>();

  constructor(private readonly console: ConsoleApi) {
    super();
  }

  add(binding: ClassBinding): void {
    const parent = this.find(binding.parent ?? '');
    const namesake = this.find(binding.name);
    if (namesake) this.hide(namesake);
    const namespace = this.console.namespaces.pin(binding.name);
    namespace.isClass = true;
    namespace.parent = parent?.namespace;
    const info = new RegisteredClass(binding, parent, namespace, this.console);
    this.byName.set(binding.name.toLowerCase(), info);
    this.byType.set(binding.type, info);
  }

  all(): ClassInfo[] {
    return [...this.byType.values()];
  }

  find(name: string): ClassInfo | undefined {
    return this.byName.get(name.toLowerCase());
  }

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

  of(type: ObjectClass): ClassInfo {
    if (type === this.lastFound?.binding.type) return this.lastFound;
    const info = this.byType.get(type) ?? this.of(Object.getPrototypeOf(type) as ObjectClass);
    if (!this.instantiated.has(info)) this.prepareForObjects(info);
    return (this.lastFound = info);
  }

  letYield(bindings: readonly ClassBinding[]): void {
    for (const info of bindings.flatMap(({ type }) => this.byType.get(type) ?? [])) info.yieldsName = true;
  }

  vacate(name: string): boolean {
    const info = this.find(name);
    if (info?.yieldsName) this.hide(info);
    return info?.yieldsName ?? true;
  }

  private prepareForObjects(info: ClassInfo): void {
    this.instantiated.add(info);
    info.yieldsName = false;
    installAccessors(info.binding);
    if (info.parent) this.prepareForObjects(info.parent);
  }

  /** The class still works for the engine and the network, but scripts cannot name it. */
  private hide(info: ClassInfo): void {
    this.byName.delete(info.name.toLowerCase());
    info.namespace = this.console.namespaces.detachClass(info.namespace);
    for (const child of this.all()) if (child.parent === info) child.namespace.parent = info.namespace;
  }
}
