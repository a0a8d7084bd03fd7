/** The functions, methods and classes that the engine and a set of scripts define. */
import type { FunctionDeclaration, Statement } from '../syntax/ast.js';
import type { Bindings } from '../runtime/bindings.js';

export interface Callable {
  readonly namespace: string;
  readonly name: string;
  readonly signature: string;
  /** A method's object counts as an argument. */
  readonly minArgs: number;
  readonly maxArgs: number;
  /** Set if calling it has no effect, to the reason why. */
  readonly inertReason?: string;
}

function functionsOf(program: readonly Statement[]): FunctionDeclaration[] {
  return program.flatMap((node) => {
    if (node.kind === 'package') return node.functions;
    return node.kind === 'function' ? node : [];
  });
}

export class Outline {
  /** By name in lower case. */
  readonly functions = new Map<string, Callable[]>();
  readonly methods = new Map<string, Callable[]>();
  readonly classes = new Map<string, string>();
  readonly localsReaders = new Set<string>();

  constructor(layers: readonly Bindings[]) {
    for (const { functions, classes, callbacks } of layers) {
      for (const { name } of classes) this.classes.set(name.toLowerCase(), name);
      for (const binding of functions) {
        this.add(binding);
        if (binding.readsLocals) this.localsReaders.add(binding.name.toLowerCase());
      }
      for (const callback of callbacks)
        if (callback.namespace) this.add({ ...callback, minArgs: 0, maxArgs: Infinity });
    }
  }

  addScript(program: readonly Statement[]): void {
    for (const { namespace = '', name, parameters } of functionsOf(program)) {
      const signature = `${namespace && `${namespace}::`}${name}(${parameters.map((parameter) => parameter.name).join(', ')})`;
      // A call may leave out any argument, and a method may leave out an unused %this.
      this.add({ namespace, name, signature, minArgs: 0, maxArgs: Math.max(parameters.length, namespace ? 1 : 0) });
    }
  }

  private add(callable: Callable): void {
    const table = callable.namespace ? this.methods : this.functions;
    const namesakes = table.get(callable.name.toLowerCase());
    if (namesakes) namesakes.push(callable);
    else table.set(callable.name.toLowerCase(), [callable]);
  }
}
