/**
 * Bindings whose code is not loaded yet. A console installs them like any others, so every name exists from the start,
 * in the usual order. The code is loaded when something first needs more than a name.
 */
import { SCALAR_TYPES, type Converter } from '../base/plain-types.js';
import type { Value } from '../base/value.js';
import type { ConsoleApi, Field, ObjectClass, ScriptType } from '../object-model.js';
import { ScriptConsole } from '../script-console.js';
import type {
  Bindings,
  CallbackBinding,
  ClassBinding,
  FunctionBinding,
  NativeCall,
  PropertyBinding,
  VariableBinding,
} from './bindings.js';
import type { ScriptFunction } from './functions.js';

type ClassOutline = readonly [name: string, parent: string, fieldsHash: number, isAbstract?: true];

export interface VariableOutline {
  readonly name: string;
  readonly isArray?: true;
  readonly isReadOnly?: true;
  /** For a plain field, without a getter or setter: its type and its initial value. */
  readonly plain?: readonly [type: keyof typeof SCALAR_TYPES, value: Value];
}

/** The names in a `Bindings`, in the same order. It is compact, since pages download it before anything else. */
export interface BindingsOutline {
  readonly classes?: readonly ClassOutline[];
  /** Runs of functions in one namespace. The names are separated by spaces. */
  readonly functions?: readonly (readonly [namespace: string, names: string])[];
  readonly localsReaders?: readonly string[];
  readonly variables?: readonly VariableOutline[];
}

/** What the members of one `DeferredBindings` share. */
interface Loader {
  readonly loaded: Bindings | undefined;
  require(): Bindings;
}

/** Unlike generated bindings, these belong to one console. */
export class DeferredBindings implements Bindings, Loader {
  readonly classes: readonly ClassBinding[];
  readonly functions: readonly FunctionBinding[];
  readonly variables: readonly VariableBinding[];
  loaded: Bindings | undefined = undefined;
  private readonly properties: readonly DeferredVariable[];

  /** @param load Must call `attach` and return the same bindings, or throw a `ScriptError`. */
  constructor(
    { classes = [], functions = [], localsReaders = [], variables = [] }: BindingsOutline,
    private readonly load: () => Bindings,
  ) {
    this.classes = classes.map((outline, index) => new DeferredClass(this, index, outline));
    let count = 0;
    this.functions = functions.flatMap(([namespace, names]) =>
      names
        .split(' ')
        .map((name) => new DeferredFunction(this, count++, namespace, name, localsReaders.includes(name))),
    );
    this.properties = variables.map((outline, index) => new DeferredVariable(this, index, outline));
    this.variables = this.properties.map((property) => ({ service: ScriptConsole, property }));
  }

  get callbacks(): readonly CallbackBinding[] {
    return this.require().callbacks;
  }

  /** @throws ScriptError if the code cannot be loaded. */
  require(): Bindings {
    return this.loaded ?? this.load();
  }

  attach(bindings: Bindings): void {
    this.loaded = bindings;
  }

  /** Passes on the values that scripts gave to plain variables before the code was attached. */
  flushVariables(console: ScriptConsole): void {
    for (const property of this.properties) property.flush(console);
  }
}

function memberAt<Member>(members: readonly Member[], index: number): Member {
  const member = members[index];
  if (member === undefined) throw new Error('an outline does not match its bindings; build the engine again');
  return member;
}

class DeferredFunction implements FunctionBinding {
  constructor(
    private readonly loader: Loader,
    private readonly index: number,
    readonly namespace: string,
    readonly name: string,
    readonly readsLocals: boolean,
  ) {}

  get signature(): string {
    return this.real.signature;
  }

  get doc(): string {
    return this.real.doc;
  }

  get minArgs(): number {
    return this.real.minArgs;
  }

  get maxArgs(): number {
    return this.real.maxArgs;
  }

  private get real(): FunctionBinding {
    return memberAt(this.loader.require().functions, this.index);
  }

  bind(call: NativeCall): ScriptFunction {
    return this.real.bind(call);
  }
}

class DeferredClass implements ClassBinding {
  readonly name: string;
  readonly parent: string;
  readonly fieldsHash: number;
  readonly isAbstract: boolean;

  constructor(
    private readonly loader: Loader,
    private readonly index: number,
    [name, parent, fieldsHash, isAbstract]: ClassOutline,
  ) {
    this.name = name;
    this.parent = parent;
    this.fieldsHash = fieldsHash;
    this.isAbstract = isAbstract ?? false;
  }

  get isPending(): boolean {
    return !this.loader.loaded;
  }

  get doc(): string {
    return this.real.doc;
  }

  get type(): ObjectClass {
    return this.real.type;
  }

  get fields(): readonly Field[] {
    return this.real.fields;
  }

  private get real(): ClassBinding {
    return memberAt(this.loader.require().classes, this.index);
  }
}

/** A plain variable holds its own value until the code is loaded, so saving and restoring preferences loads nothing. */
class DeferredVariable implements PropertyBinding<ScriptConsole> {
  readonly name: string;
  readonly isArray: boolean;
  readonly isTransient = false;
  readonly isReplicated = false;
  readonly write?: (console: ScriptConsole, index: number, value: Value) => void;
  private assigned: Value | undefined = undefined;

  constructor(
    private readonly loader: Loader,
    private readonly index: number,
    private readonly outline: VariableOutline,
  ) {
    this.name = outline.name;
    this.isArray = outline.isArray ?? false;
    if (!outline.isReadOnly) this.write = (console, element, value): void => this.assign(console, element, value);
  }

  get doc(): string {
    return this.real.property.doc;
  }

  get type(): ScriptType<unknown> {
    return this.real.property.type;
  }

  private get real(): VariableBinding {
    return memberAt(this.loader.require().variables, this.index);
  }

  length(console: ConsoleApi): number {
    return this.isArray ? this.real.property.length(console.service(this.real.service)) : 1;
  }

  read(console: ConsoleApi, element: number): Value {
    const { plain } = this.outline;
    if (plain && !this.loader.loaded) return this.assigned ?? plain[1];
    const { service, property } = this.real;
    return property.read(console.service(service), element);
  }

  flush(console: ConsoleApi): void {
    if (this.assigned !== undefined) this.assign(console, 0, this.assigned);
  }

  private assign(console: ConsoleApi, element: number, value: Value): void {
    const { plain } = this.outline;
    if (plain && !this.loader.loaded) {
      const type: Converter<unknown> = SCALAR_TYPES[plain[0]];
      this.assigned = type.toScript(type.fromScript(value, console));
    } else {
      const { service, property } = this.real;
      property.write?.(console.service(service), element, value, console);
    }
  }
}
