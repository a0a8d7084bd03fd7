/** What the binding generator's output imports: its types, and the helpers that it calls. */
import type { PropertyBinding, PropertyInfo, ScriptType } from '../object-model.js';

export type {
  Bindings,
  CallbackBinding,
  ClassBinding,
  FunctionBinding,
  NativeCall,
  PropertyBinding,
  PropertyInfo,
  VariableBinding,
} from '../object-model.js';
export type { ServiceClass } from './services.js';

let callbackSlots = 0;

/**
 * Assigns a callback its index in `Namespace.callbacks`. It runs as each module loads, in this package or in an
 * extension.
 */
export function takeCallbackSlot(): number {
  return callbackSlots++;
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
