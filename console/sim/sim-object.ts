import type { Source } from '../syntax/source.js';
import {
  ObjectHooks,
  type Assignment,
  type ClassInfo,
  type ConsoleApi,
  type Field,
  type Membership,
  type SimGroupApi,
  type SimObjectApi,
  type SimSetApi,
} from '../object-model.js';
import { ScriptError } from '../base/errors.js';
import type { Namespace } from '../runtime/namespace.js';
import { toText, type Value } from '../base/value.js';
import { DynamicFields } from './dynamic-fields.js';
import { FieldPoller } from './field-poller.js';

export type { Assignment };

/** The dynamic field that identifies an object across runs. It is never copied. */
export const PERSISTENT_ID_KEY = 'persistentid';

const NO_FIELDS: readonly Field[] = [];

/**
 * The base class of everything that a script can create with `new`. An object has an id, an optional name, the fields
 * of its class, and any dynamic fields that scripts add. Methods are looked up under its name, then its `class`, its
 * `superClass`, and its engine class.
 * @script
 */
export class SimObject extends ObjectHooks implements SimObjectApi {
  /** 0 until it is registered. */
  id = 0;
  /** Whether scripts can find it: from just before `onAdd` until just after `onRemove`. */
  isRegistered = false;
  isBeingDeleted = false;
  readonly classInfo: ClassInfo;
  /** The namespace in which method lookup starts. */
  namespace: Namespace;
  readonly dynamicFields: DynamicFields;
  /** The group that owns the object. */
  group: SimGroupApi | undefined = undefined;
  /** The object's places in sets, its group included. See `memberships.ts`. */
  membership: Membership | undefined = undefined;
  moreMemberships: Map<SimSetApi, Membership> | undefined = undefined;
  declaredIn: Source | undefined = undefined;
  declaredAt = 0;
  /** Fields that were declared with the name of an object that does not exist. They are saved as they were given. */
  unresolvedFields: Map<Field, Assignment> | undefined = undefined;
  /** The observed fields whose change is being reported. Assigning one of them again reports nothing more. */
  changingFields = NO_FIELDS;

  /** A name that need not be unique. `set->name` finds the member of a set that has it. @script */
  internalName: string = '';

  /** Whether the object is hidden. A hidden scene object is not drawn, heard or hit. @script */
  hidden: boolean = false;

  /** Whether the object is written when its group is saved. @script */
  canSave: boolean = true;

  /** Whether the fields that scripts have added to the object are saved with it. @script */
  canSaveDynamicFields: boolean = true;

  /** These three are set through their accessors, which keep the namespaces linked. */
  objectName = '';
  scriptClassName = '';
  superClassName = '';

  constructor(readonly console: ConsoleApi) {
    super();
    this.classInfo = console.classes.of(new.target);
    this.namespace = this.classInfo.namespace;
    this.dynamicFields = new DynamicFields(this.classInfo.emptyLayout);
  }

  /**
   * The name by which scripts find the object. If several objects have the same name, the newest is found.
   * @script transient
   */
  get name(): string {
    return this.objectName;
  }

  set name(name: string) {
    if (!this.console.classes.vacate(name)) throw new ScriptError(`an object cannot be named ${name}: that is a class`);
    changeIdentity(this, () => (this.objectName = name));
  }

  /** The object's script class. Methods are looked up there after the object's name. @script class */
  get scriptClass(): string {
    return this.scriptClassName;
  }

  set scriptClass(name: string) {
    if (this.isRegistered) changeIdentity(this, () => (this.scriptClassName = name));
    else this.scriptClassName = name;
  }

  /**
   * Another name for `class`.
   * @script transient
   */
  get className(): string {
    return this.scriptClass;
  }

  set className(name: string) {
    this.scriptClass = name;
  }

  /** A second script class. Methods are looked up there after `class`. @script */
  get superClass(): string {
    return this.superClassName;
  }

  set superClass(name: string) {
    changeIdentity(this, () => (this.superClassName = name));
  }

  /** The group that owns the object. Setting it moves the object to that group. @script transient */
  get parentGroup(): SimGroupApi | undefined {
    return this.group;
  }

  set parentGroup(group: SimGroupApi | undefined) {
    (group ?? this.console.sim.rootGroup).add(this);
  }

  /** Cheaper than `instanceof`, which every object that is made would pay for several times. */
  isGroup(): this is SimGroupApi {
    return false;
  }

  /** The group that the object joins if it is declared outside any other object. */
  get defaultGroup(): SimGroupApi {
    return this.console.sim.instantGroupFor(this);
  }

  /** The class name that the object is saved with. */
  get declaredClassName(): string {
    return this.classInfo.name;
  }

  /** Adjusts the assignments that the object is saved with, for state that is not one value for each field. */
  savedAssignments?(standard: Assignment[]): Assignment[];

  /** The value to save for a field whose present value is only temporary. Undefined saves the present one. */
  savedValueOf?(field: Field): Value | undefined;

  /**
   * The arguments after the name in the saved declaration. A set that has this method lists its members there, and they
   * are not written.
   */
  savedArguments?(): string[];

  /** Takes the arguments that follow the name in its declaration. @throws ScriptError */
  takeArguments?(args: readonly Value[]): void;

  /** Runs for each line of its declaration, before the field is set. */
  onFieldDeclared?(assignment: Assignment): void;

  /** Takes an object declared inside this one, for a class that is not a set. @throws ScriptError */
  nest?(object: SimObject): void;

  /** The objects that `nest` has taken. */
  nestedObjects?(): readonly SimObject[];

  /**
   * Runs once its fields are set and it has an id.
   * @throws ScriptError to refuse, before it has changed anything outside itself.
   */
  onAdd?(): void;

  /** Runs while it can still be found, before it leaves its sets. */
  onRemove?(): void;

  /** Deletes the object, and cancels the events scheduled on it. @script */
  delete(): void {
    this.console.sim.unregister(this);
  }

  /** For messages: "Player Bob (16500)". */
  describe(): string {
    return [this.classInfo.name, this.name, this.id ? `(${this.id})` : ''].filter(Boolean).join(' ');
  }

  getField(name: string): Value {
    return this.readField(name.toLowerCase());
  }

  setField(name: string, value: Value): void {
    this.writeField(name.toLowerCase(), name, value, false);
  }

  /** `getField`, for a caller that has the name in lower case. */
  readField(key: string): Value {
    const field = this.classInfo.fields.get(key);
    return field ? readClassField(this, field, 0) : this.dynamicFields.get(key);
  }

  /** `setField`, for a caller that has the name in lower case too. */
  writeField(key: string, name: string, value: Value, isLiteralName: boolean): void {
    const field = this.classInfo.fields.get(key);
    if (field) this.writeClassField(field, 0, value);
    else this.dynamicFields.set(key, name, value, isLiteralName);
  }

  /** Applies one assignment of the object's declaration. */
  declareField({ name, index, value }: Assignment): void {
    this.onFieldDeclared?.({ name, index, value });
    if (index === undefined) this.setField(name, value);
    else this.setElement(name, index, value);
  }

  /** `name[index]`: an element of a class's field, or else the field whose name is the two joined. */
  getElement(name: string, index: string): Value {
    const field = this.classInfo.fields.get(name.toLowerCase());
    if (!field) return this.getField(name + index);
    return hasElement(this, field, Number(index)) ? readClassField(this, field, Number(index)) : '';
  }

  setElement(name: string, index: string, value: Value): void {
    const field = this.classInfo.fields.get(name.toLowerCase());
    if (field) this.writeClassField(field, Number(index), value);
    else this.setField(name + index, value);
  }

  /** A value that the field refuses is reported, and the field keeps the one it had. */
  writeClassField(field: Field, index: number, value: Value): void {
    const outer = this.changingFields;
    try {
      if (!field.write) return this.console.dialect.tolerate('it can only be read');
      if (index !== 0 && !hasElement(this, field, index))
        return this.console.dialect.tolerate(`its index must be from 0 to ${field.length(this) - 1}`);
      const isUsable = !field.type.isObject || checkReference(this, field, value);
      if (this.isRegistered) beginChange(this, field);
      field.write(this, index, isUsable ? value : '', this.console);
      if (isUsable) this.unresolvedFields?.delete(field);
      else keepUnresolved(this, field, value);
      if (this.isRegistered) this.onFieldChanged?.(field);
    } catch (error) {
      if (field.type.isObject && field.write) keepUnresolved(this, field, value);
      this.console.reportCaught(`${this.classInfo.name}.${field.name}`, error);
    } finally {
      if (this.changingFields !== outer) endChange(this, field, outer);
    }
  }

  /** Calls `onFieldChanged` for an observed field that TypeScript has assigned. */
  reportFieldChange(field: Field): void {
    const outer = this.changingFields;
    if (outer.includes(field)) return;
    beginChange(this, field);
    try {
      this.onFieldChanged?.(field);
    } finally {
      endChange(this, field, outer);
    }
  }

  /**
   * Copies from `source` every engine field that both objects have, and all its dynamic fields. The name is not copied.
   * @script
   */
  assignFieldsFrom(source: SimObject): void {
    for (const field of source.classInfo.storedFields) {
      const own = this.classInfo.fields.get(field.name.toLowerCase());
      // Every object has `hidden`, though scene objects declare it again.
      if (!own || (own !== field && own.name !== 'hidden')) continue;
      for (let index = 0; index < field.length(source); index++)
        this.writeClassField(own, index, field.read(source, index));
    }
    const extras = source.classInfo === this.classInfo ? source.savedAssignments?.([]) : undefined;
    for (const assignment of extras ?? []) this.declareField(assignment);
    const laidOut = source.dynamicFields.layout.slots;
    for (const { name, value } of source.dynamicFields.list()) {
      if (name.toLowerCase() === PERSISTENT_ID_KEY) continue;
      this.writeField(name.toLowerCase(), name, value, laidOut.has(name.toLowerCase()));
      const type = source.dynamicFields.getType(name);
      if (type !== undefined) this.dynamicFields.setType(name, type);
    }
  }
}

function beginChange(object: SimObject, field: Field): void {
  if (field.observedMember !== undefined) object.changingFields = [...object.changingFields, field];
}

function endChange(object: SimObject, field: Field, outer: readonly Field[]): void {
  object.changingFields = outer;
  object.console.service(FieldPoller).accept(object, field);
}

function readClassField(object: SimObject, field: Field, index: number): Value {
  const value = field.read(object, index);
  if (!field.type.isObject || !object.console.dialect.readsObjectsByName) return value;
  const { sim } = object.console;
  const target = sim.find(value);
  // A newer object may have taken the name.
  return target && sim.findByName(target.name) === target ? target.name : value;
}

/** Whether a field can hold that object. If the dialect tolerates one that it cannot, the field is emptied. */
function checkReference(object: SimObject, { type }: Field, reference: Value): boolean {
  try {
    type.fromScript(reference, object.console);
    return true;
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    object.console.dialect.tolerate(error.message);
    return false;
  }
}

function keepUnresolved(object: SimObject, field: Field, reference: Value): void {
  if (object.isRegistered || field.isArray) return;
  (object.unresolvedFields ??= new Map()).set(field, { name: field.name, value: toText(reference) });
}

function hasElement(object: SimObject, field: Field, index: number): boolean {
  return Number.isInteger(index) && index >= 0 && index < field.length(object);
}

function changeIdentity(object: SimObject, change: () => void): void {
  if (object.isRegistered) object.console.sim.unlinkNames(object);
  change();
  if (object.isRegistered) object.console.sim.linkNames(object);
}
