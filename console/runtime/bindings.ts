/** The shape of what the binding generator writes, and the helpers that its output calls. */
import type { ScriptConsole } from '../script-console.js';
import type { SimObject } from '../sim/sim-object.js';
import type { ScriptFunction } from './functions.js';
import type { ObjectClass, ScriptType } from './script-types.js';
import type { Value } from './value.js';

/** The bindings of one layer. They hold no state, so all consoles share them. */
export interface Bindings {
  readonly functions: readonly FunctionBinding[];
  readonly classes: readonly ClassBinding[];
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

let callbackSlots = 0;

/** Each callback takes its place in every namespace's cache as its module loads, whichever package that is from. */
export function takeCallbackSlot(): number {
  return callbackSlots++;
}

export interface FunctionBinding extends CallbackBinding {
  /** A method's object counts as an argument. */
  readonly minArgs: number;
  readonly maxArgs: number;
  /** Whether it can reach the locals of the script that calls it. */
  readonly readsLocals: boolean;
  bind(call: NativeCall): ScriptFunction;
}

/** What the wrapper of one engine function needs from the console. */
export interface NativeCall {
  readonly console: ScriptConsole;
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
  readonly fields: readonly PropertyBinding<SimObject>[];
}

export interface VariableBinding {
  readonly service: ServiceClass;
  readonly property: PropertyBinding<object>;
}

export type ServiceClass<Service extends object = object> = abstract new (...args: never[]) => Service;

export interface PropertyInfo {
  readonly name: string;
  readonly doc: string;
  /** Left out when an object is saved, copied or sent: an alias, or something that is not the object's own state. */
  readonly isTransient: boolean;
  /** Sent to the object's ghosts, and again whenever it is set. */
  readonly isReplicated: boolean;
}

/** A field of an object, or the engine state behind a global variable. One that is no array has the one index 0. */
export interface PropertyBinding<Owner> extends PropertyInfo {
  readonly type: ScriptType<unknown>;
  readonly isArray: boolean;
  length(owner: Owner): number;
  read(owner: Owner, index: number): Value;
  /** Undefined if scripts may only read it. */
  write?(owner: Owner, index: number, value: Value, console: ScriptConsole): void;
}

export function property<Owner, Native>(
  info: PropertyInfo,
  type: ScriptType<Native>,
  get: (owner: Owner) => Native,
  set?: (owner: Owner, value: Native) => void,
): PropertyBinding<Owner> {
  const binding: PropertyBinding<Owner> = {
    ...info,
    type,
    isArray: false,
    length: () => 1,
    read: (owner) => type.toScript(get(owner)),
  };
  if (set) binding.write = (owner, _index, value, console): void => set(owner, type.fromScript(value, console));
  return binding;
}

export function arrayProperty<Owner, Native>(
  info: PropertyInfo,
  type: ScriptType<Native>,
  get: (owner: Owner) => Native[],
): PropertyBinding<Owner> {
  return {
    ...info,
    type,
    isArray: true,
    length: (owner) => get(owner).length,
    read: (owner, index) => type.toScript(get(owner)[index] as Native),
    write(owner, index, value, console): void {
      get(owner)[index] = type.fromScript(value, console);
    },
  };
}
