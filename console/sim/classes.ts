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
import { hashFields, isStored } from './fields-hash.js';

export { ClassRegistry, type ClassInfo, type Field };

type FieldLists = Pick<ClassInfo, 'fields' | 'storedFields' | 'replicatedFields'>;

/** Its fields are listed on first use, since that may load the class's code. */
class RegisteredClass implements ClassInfo {
  readonly name: string;
  readonly emptyLayout = new FieldLayout();
  yieldsName = false;
  collectors: readonly SimSetApi[] | undefined = undefined;
  private blankObject: SimObjectApi | undefined = undefined;
  private lists: FieldLists | undefined = undefined;

  constructor(
    readonly binding: ClassBinding,
    readonly parent: ClassInfo | undefined,
    public namespace: Namespace,
    private readonly console: ConsoleApi,
  ) {
    this.name = binding.name;
  }

  get fields(): ReadonlyMap<string, Field> {
    return (this.lists ?? this.listFields()).fields;
  }

  get storedFields(): readonly Field[] {
    return (this.lists ?? this.listFields()).storedFields;
  }

  get replicatedFields(): readonly Field[] {
    return (this.lists ?? this.listFields()).replicatedFields;
  }

  get fieldsHash(): number {
    const { binding, parent } = this;
    return (Math.imul(parent?.fieldsHash ?? 0, 31) + (binding.fieldsHash ?? hashFields(binding.fields))) >>> 0;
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

  private listFields(): FieldLists {
    const own = this.binding.fields.map((field) => [field.name.toLowerCase(), field] as const);
    const fields = new Map([...(this.parent?.fields ?? []), ...own]);
    const all = [...fields.values()];
    const replicatedFields = all.filter((field) => field.isReplicated);
    return (this.lists = { fields, storedFields: all.filter(isStored), replicatedFields });
  }
}

/** Keeps classes by name and by constructor. */
export class ClassTable extends ClassRegistry {
  private readonly classes: ClassInfo[] = [];
  private readonly byName = new Map<string, ClassInfo>();
  private readonly byType = new Map<unknown, ClassInfo>();
  /** Classes that are not in `byType` yet, because their code was not loaded. */
  private readonly pending = new Set<ClassInfo>();
  /** Objects are made in runs of one class. */
  private lastType: ObjectClass | undefined = undefined;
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
    this.classes.push(info);
    if (binding.isPending) this.pending.add(info);
    else this.byType.set(binding.type, info);
  }

  all(): ClassInfo[] {
    return [...this.classes];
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
    if (type === this.lastType && this.lastFound) return this.lastFound;
    const info = this.byType.get(type) ?? this.identify(type);
    if (!this.instantiated.has(info)) this.prepareForObjects(info);
    this.lastType = type;
    return (this.lastFound = info);
  }

  letYield(bindings: readonly ClassBinding[]): void {
    const named = new Set<unknown>(bindings.map((binding) => (binding.isPending ? binding : binding.type)));
    for (const info of this.classes)
      if (named.has(info.binding.isPending ? info.binding : info.binding.type)) info.yieldsName = true;
  }

  vacate(name: string): boolean {
    const info = this.find(name);
    if (info?.yieldsName) this.hide(info);
    return info?.yieldsName ?? true;
  }

  /** The type is either of a class that has been loaded since it was added, or one that scripts do not know. */
  private identify(type: ObjectClass): ClassInfo {
    this.console.demands.emit(type);
    for (const info of this.pending) {
      if (info.binding.isPending) continue;
      this.pending.delete(info);
      this.byType.set(info.binding.type, info);
    }
    const info = this.byType.get(type) ?? this.of(Object.getPrototypeOf(type) as ObjectClass);
    this.byType.set(type, info);
    return info;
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
