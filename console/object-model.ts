/**
 * The types of the console, its objects and their bindings. They all refer to each other, so they are declared here,
 * below the classes that implement them.
 *
 * Each `...Api` interface has exactly the members of its class, where they are documented, so either type can be used
 * for the other. That is why those classes have no private members. Code above the console names the classes.
 */
import type { Listed } from './base/ordered-list.js';
import type { Source } from './syntax/source.js';
import type { Signal } from './base/signal.js';
import type { FileSystem } from './files/file-system.js';
import type { Authorship } from './runtime/authorship.js';
import type { CallStack, Gauges } from './runtime/call-stack.js';
import type { Dialect } from './runtime/dialect.js';
import type { Definition, ScriptFunction } from './runtime/functions.js';
import type { Log, LogLevel } from './runtime/log.js';
import type { Namespace } from './runtime/namespace.js';
import type { Namespaces } from './runtime/namespaces.js';
import type { Converter, Int } from './base/plain-types.js';
import type { Profiler } from './runtime/profiler.js';
import type { ScriptRunner } from './runtime/script-runner.js';
import type { ServiceClass, ServiceRegistry } from './runtime/services.js';
import type { TaggedStrings } from './runtime/tagged-strings.js';
import type { Value } from './base/value.js';
import type { VariableTable } from './runtime/variables.js';
import type { DynamicFields, FieldLayout } from './sim/dynamic-fields.js';
import type { Entry, MemberList, SetCursor } from './sim/member-list.js';
import type { Scheduler } from './sim/scheduler.js';
import type { Ticker } from './sim/ticker.js';

/** Implemented by `ScriptConsole`. */
export interface ConsoleApi {
  readonly log: Log;
  readonly globals: VariableTable;
  readonly files: FileSystem;
  readonly tags: TaggedStrings;
  readonly namespaces: Namespaces;
  readonly classes: ClassRegistry;
  readonly stack: CallStack;
  readonly profiler: Profiler;
  readonly scheduler: Scheduler;
  readonly ticker: Ticker;
  readonly authorship: Authorship<SimObjectApi>;
  readonly sim: Sim;
  readonly scripts: ScriptRunner;
  readonly services: ServiceRegistry;
  readonly bindings: readonly Bindings[];
  readonly gauges: Gauges;
  readonly localsReaders: ReadonlySet<string>;
  readonly demands: Signal<[wanted: string | object]>;
  readonly currentFile: string;
  exitStatus: number | undefined;
  dialect: Dialect;

  provide(...services: object[]): void;
  provideAs<Service extends object>(type: ServiceClass<Service>, service: Service): void;
  service<Service extends object>(type: ServiceClass<Service>): Service;
  advance(milliseconds: number): void;
  expandPath(path: string): string;
  call(name: string, ...args: Value[]): Value;
  callDefinition(definition: Definition, args: readonly Value[]): Value;
  requireFunction(qualifiedName: string): ScriptFunction;
  callByName(qualifiedName: string, args: readonly Value[]): Value;
  callMethodByName(object: SimObjectApi, name: string, args: readonly Value[]): Value;
  callMethod(object: SimObjectApi, key: string, args: readonly Value[]): Value;
  invoke(fn: ScriptFunction, args: readonly Value[]): Value;
  isReadOnlyVariable(name: string): boolean;
  reportError(message: string, level?: LogLevel): void;
  reportCaught(subject: string, error: unknown): void;
  dispose(): void;
}

/** The protected hooks of objects. An interface can have protected members only by extending a class. */
export abstract class ObjectHooks {
  /** Runs on a registered object after a script has set a field of its class, or TypeScript an observed one. */
  protected onFieldChanged?(field: Field): void;
  /** Runs on a set after an object has joined it. */
  protected afterJoin?(object: SimObjectApi): void;
  /** Runs on a set after an object has left it. */
  protected afterLeave?(object: SimObjectApi): void;
}

/** Implemented by `SimObject`. */
export interface SimObjectApi extends ObjectHooks {
  readonly console: ConsoleApi;
  readonly classInfo: ClassInfo;
  readonly dynamicFields: DynamicFields;
  readonly defaultGroup: SimGroupApi;
  readonly declaredClassName: string;
  id: number;
  isRegistered: boolean;
  isBeingDeleted: boolean;
  namespace: Namespace;
  group: SimGroupApi | undefined;
  parentGroup: SimGroupApi | undefined;
  membership: Membership | undefined;
  moreMemberships: Map<SimSetApi, Membership> | undefined;
  declaredIn: Source | undefined;
  declaredAt: number;
  unresolvedFields: Map<Field, Assignment> | undefined;
  changingFields: readonly Field[];
  internalName: string;
  hidden: boolean;
  canSave: boolean;
  canSaveDynamicFields: boolean;
  objectName: string;
  scriptClassName: string;
  superClassName: string;
  name: string;
  scriptClass: string;
  className: string;
  superClass: string;

  savedAssignments?(standard: Assignment[]): Assignment[];
  savedArguments?(): string[];
  takeArguments?(args: readonly Value[]): void;
  onFieldDeclared?(assignment: Assignment): void;
  nest?(object: SimObjectApi): void;
  nestedObjects?(): readonly SimObjectApi[];
  onAdd?(): void;
  onRemove?(): void;
  isGroup(): this is SimGroupApi;
  delete(): void;
  describe(): string;
  getField(name: string): Value;
  setField(name: string, value: Value): void;
  readField(key: string): Value;
  writeField(key: string, name: string, value: Value, isLiteralName: boolean): void;
  declareField(assignment: Assignment): void;
  getElement(name: string, index: string): Value;
  setElement(name: string, index: string, value: Value): void;
  writeClassField(field: Field, index: number, value: Value): void;
  reportFieldChange(field: Field): void;
  assignFieldsFrom(source: SimObjectApi): void;
}

/** One line in the body of a declaration. */
export interface Assignment {
  readonly name: string;
  readonly index?: string | undefined;
  readonly value: string;
  readonly type?: string | undefined;
}

/** Implemented by `SimSet`. */
export interface SimSetApi extends SimObjectApi {
  readonly members: MemberList<Membership>;
  readonly onObjectAddedCallback: (object: SimObjectApi) => void;
  readonly onObjectRemovedCallback: (object: SimObjectApi) => void;

  onRemove(): void;
  getCount(): Int;
  at(index: number): SimObjectApi | undefined;
  toArray(): SimObjectApi[];
  cursor(): SetCursor<SimObjectApi>;
  [Symbol.iterator](): Generator<SimObjectApi>;
  descendants(): Generator<SimObjectApi>;
  has(object: SimObjectApi): boolean;
  indexOf(object: SimObjectApi): number;
  refusalOf(object: SimObjectApi): string | undefined;
  add(object: SimObjectApi): void;
  remove(object: SimObjectApi): void;
  clear(): void;
  deleteAllObjects(): void;
  moveTo(object: SimObjectApi, index: number): void;
  sort(compare: (a: SimObjectApi, b: SimObjectApi) => number): void;
  findObjectByInternalName(internalName: string, searchChildren?: boolean): SimObjectApi | undefined;
}

/** An object's place in a set. See `sim/memberships.ts`. */
export interface Membership extends Entry<SimObjectApi>, Listed<Membership> {
  readonly set: SimSetApi;
  next: Membership | undefined;
}

/**
 * Implemented by `SimGroup`.
 * @script SimGroup
 */
export interface SimGroupApi extends SimSetApi {
  isPermanent: boolean;
  heightBound: number;

  isWithin(other: SimGroupApi): boolean;
  lineage(): SimGroupApi[];
}

/** The public members of `SimDataBlock`. */
export interface DataBlock extends SimObjectApi {
  revision: number;
  readonly isNetworked: boolean;

  redeclare(): void;
}

/**
 * The registry of a console's objects.
 * @service
 */
export abstract class Sim {
  abstract rootGroup: SimGroupApi;
  abstract dataBlockGroup: SimGroupApi;
  /** Incremented whenever a datablock is declared, changed or deleted. */
  abstract dataBlockRevision: number;
  /** Decides what `findByName` finds among the objects of a name, which come oldest first. Live editing sets it. */
  abstract chooseNamesake: ((key: string, namesakes: readonly SimObjectApi[]) => SimObjectApi | undefined) | undefined;

  abstract createRootGroups(): void;

  /** A group that the engine relies on, and that scripts therefore cannot delete. */
  abstract createPermanentGroup(name: string): SimGroupApi;

  /** Finds an object by id, by name, or by a path of names such as "MissionGroup/Lights/Lamp". */
  abstract find(reference: Value): SimObjectApi | undefined;

  /** Like `find`, but returns undefined for an object of another class. */
  abstract findAs<Instance extends SimObjectApi>(type: ObjectClass<Instance>, reference: Value): Instance | undefined;

  /** @throws ScriptError */
  abstract require(reference: Value): SimObjectApi;

  abstract findByName(name: string): SimObjectApi | undefined;

  /** `base` if no object or class has that name, and otherwise the first free name as its last number counts up. */
  abstract uniqueName(base: string): string;

  /** Every object, oldest first. */
  abstract all(): SimObjectApi[];

  /** Registers an object that the engine has made, and puts it in a group. */
  abstract add<Instance extends SimObjectApi>(object: Instance, group?: SimGroupApi): Instance;

  /**
   * Gives the object an id and runs its `onAdd`, which may call a script that deletes it again.
   * @throws ScriptError if it refuses to be added.
   */
  abstract register(object: SimObjectApi, id?: number): void;

  /** From now on, each new object of a class, or of a subclass, joins the set. */
  abstract collect(type: ClassInfo, set: SimSetApi): void;

  /** For a datablock that must have the id it has on the server. The id must be free. */
  abstract addDataBlock(block: DataBlock, id: number): void;

  abstract unregister(object: SimObjectApi): void;

  /** `$instantGroup`, if that is a group that takes the object, and otherwise the root. */
  abstract instantGroupFor(object: SimObjectApi): SimGroupApi;

  /** Deletes every datablock. The ids of new datablocks start from the beginning again. @script */
  abstract deleteDataBlocks(): void;

  /** The datablocks that clients are sent, in the order of their ids. */
  abstract dataBlocks(): DataBlock[];

  /** Deletes every object, newest first, since objects depend on older ones. */
  abstract deleteAll(): void;

  abstract linkNames(object: SimObjectApi): void;

  abstract unlinkNames(object: SimObjectApi): void;

  /** @throws ScriptError */
  abstract takeDataBlockId(): number;
}

export type ObjectClass<Instance extends SimObjectApi = SimObjectApi> = abstract new (console: ConsoleApi) => Instance;

/** An engine class, as one console knows it. */
export interface ClassInfo {
  readonly name: string;
  readonly binding: ClassBinding;
  readonly parent: ClassInfo | undefined;
  namespace: Namespace;
  /** Its own fields and its ancestors', by their names in lower case. */
  readonly fields: ReadonlyMap<string, Field>;
  /** The fields that are saved, copied and sent. */
  readonly storedFields: readonly Field[];
  readonly replicatedFields: readonly Field[];
  /** A hash of `storedFields`. Unlike them, it is known before the class's code is loaded. */
  readonly fieldsHash: number;
  readonly emptyLayout: FieldLayout;
  /** Whether a game may use its name for an object or a script class. False once it has had an object. */
  yieldsName: boolean;
  /** The sets that each new object of the class joins. */
  collectors: readonly SimSetApi[] | undefined;
  /** An object that is never registered, whose fields are the defaults. */
  readonly blank: SimObjectApi;

  /**
   * Makes an object, and does not register it.
   * @throws ScriptError
   */
  create(): SimObjectApi;
  inherits(other: ClassInfo): boolean;
}

/**
 * The engine classes of a console.
 * @service
 */
export abstract class ClassRegistry {
  /** A class's parent must have been added before it. An earlier class of the same name loses that name. */
  abstract add(binding: ClassBinding): void;

  /** Parents come before their children. */
  abstract all(): ClassInfo[];

  abstract find(name: string): ClassInfo | undefined;

  /** @throws ScriptError */
  abstract require(name: string): ClassInfo;

  /** The class of a TypeScript constructor, or of its nearest ancestor that scripts know. */
  abstract of(type: ObjectClass): ClassInfo;

  abstract letYield(bindings: readonly ClassBinding[]): void;

  /** Frees a name for a script's use, if the class that has it can give it up. Returns whether the name is free. */
  abstract vacate(name: string): boolean;
}

export type ScriptType<Native> = Converter<Native, ConsoleApi>;

export type Field = PropertyBinding<SimObjectApi>;

/** The bindings of one layer. They hold no state, so all consoles share them. */
export interface Bindings {
  readonly functions: readonly FunctionBinding[];
  readonly classes: readonly ClassBinding[];
  /** The fields that mixins add to the classes of lower layers. */
  readonly mixins?: readonly { readonly target: ObjectClass; readonly fields: readonly Field[] }[];
  readonly variables: readonly VariableBinding[];
  readonly callbacks: readonly CallbackBinding[];
}

export interface CallbackBinding {
  /** Empty for a global function. */
  readonly namespace: string;
  readonly name: string;
  readonly signature: string;
  readonly doc: string;
}

export interface FunctionBinding extends CallbackBinding {
  /** A method's object counts as an argument. */
  readonly minArgs: number;
  readonly maxArgs: number;
  /** Whether it can reach the locals of the script that calls it. */
  readonly readsLocals: boolean;
  /** For a function that exists only so that calls to it do no harm: why it has no effect. */
  readonly inertReason?: string;
  bind(call: NativeCall): ScriptFunction;
}

/** The part of the console that the wrapper of one engine function uses. */
export interface NativeCall {
  readonly console: ConsoleApi;
  /** Reports a wrong number of arguments. */
  misuse(): Value;
  /** Reports a `ScriptError` and returns `result`. Any other error is thrown on. */
  fail(error: unknown, result: Value): Value;
}

export interface ClassBinding {
  readonly name: string;
  readonly parent: string | undefined;
  readonly doc: string;
  readonly type: ObjectClass;
  readonly isAbstract: boolean;
  readonly fields: readonly Field[];
  /** True while reading `doc`, `type` or `fields` would load the class's code. */
  readonly isPending?: boolean;
  /** The result of `hashFields(fields)`, for a class that may be pending. */
  readonly fieldsHash?: number;
}

export interface VariableBinding {
  readonly service: ServiceClass;
  readonly property: PropertyBinding<object>;
}

export interface PropertyInfo {
  readonly name: string;
  readonly doc: string;
  /** Left out when an object is saved, copied or sent: an alias, or something that is not the object's own state. */
  readonly isTransient: boolean;
  /** Sent to the object's ghosts, and again whenever it is set. */
  readonly isReplicated: boolean;
  /** For a field whose assignment in TypeScript calls `onFieldChanged`: the name of the member that holds it. */
  readonly observedMember?: string;
}

/**
 * A field of an object, or the engine state behind a global variable. A property that is not an array has only index 0.
 */
export interface PropertyBinding<Owner> extends PropertyInfo {
  readonly type: ScriptType<unknown>;
  readonly isArray: boolean;
  length(owner: Owner): number;
  read(owner: Owner, index: number): Value;
  /** Undefined if scripts may only read it. */
  write?(owner: Owner, index: number, value: Value, console: ConsoleApi): void;
}
