/** Enters generated bindings into a console. */
import type { ConsoleApi } from '../object-model.js';
import type { Bindings, FunctionBinding, NativeCall, VariableBinding } from './bindings.js';
import { ScriptError } from '../base/errors.js';
import type { Definition, ScriptFunction } from './functions.js';
import type { Value } from '../base/value.js';
import type { Elements } from './variables.js';

export function installBindings(console: ConsoleApi, bindings: Bindings): void {
  const mixins = console.bindings.flatMap((layer) => layer.mixins ?? []);
  for (const binding of bindings.classes) {
    // A mixin's feature needs its target's, so a class that is still pending has no mixins.
    const added = mixins.flatMap(({ target, fields }) => (!binding.isPending && target === binding.type ? fields : []));
    console.classes.add(added.length > 0 ? { ...binding, fields: [...binding.fields, ...added] } : binding);
  }
  for (const binding of bindings.variables) installVariable(console, binding);
  for (const binding of bindings.functions) {
    const namespace = console.namespaces.obtain(binding.namespace);
    console.namespaces.define(namespace, new NativeFunction(console, binding, namespace.qualify(binding.name)));
  }
}

class NativeFunction implements Definition, NativeCall {
  readonly package = undefined;
  readonly isNative = true;
  private wrapper: ScriptFunction | undefined = undefined;

  constructor(
    readonly console: ConsoleApi,
    private readonly binding: FunctionBinding,
    readonly qualifiedName: string,
  ) {}

  get name(): string {
    return this.binding.name;
  }

  get signature(): string {
    return this.binding.signature;
  }

  get doc(): string {
    return this.binding.doc;
  }

  /** Bound on first use, which keeps start-up short. */
  get fn(): ScriptFunction {
    return (this.wrapper ??= this.binding.bind(this));
  }

  misuse(): Value {
    this.console.reportError(
      `wrong number of arguments; usage: ${this.signature}`,
      this.console.dialect.skippedCallLevel,
    );
    return '';
  }

  fail(error: unknown, result: Value): Value {
    this.console.reportCaught(this.qualifiedName, error);
    return result;
  }
}

function installVariable(console: ConsoleApi, { service, property }: VariableBinding): void {
  const owner = (): object => console.service(service);
  const elements: Elements = {
    indices: () => Array.from({ length: property.length(owner()) }, (_, index) => index),
    read: (index) => (index < property.length(owner()) ? property.read(owner(), index) : undefined),
    write(index, value) {
      // Engine state cannot be deleted.
      if (value === undefined) return;
      try {
        if (!property.write) throw new ScriptError('it can only be read');
        if (index >= property.length(owner())) throw new ScriptError(`there is no element ${index}`);
        property.write(owner(), index, value, console);
      } catch (error) {
        console.reportCaught(property.name, error);
      }
    },
  };
  if (property.isArray) {
    console.globals.bindArray(property.name, elements);
    return;
  }
  console.globals.bind(property.name, {
    get value() {
      return elements.read(0);
    },
    set value(value) {
      elements.write(0, value);
    },
  });
}
