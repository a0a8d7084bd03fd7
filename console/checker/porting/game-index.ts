/** What a game's scripts define and declare, as far as can be told without running them. */
import type { Expression, FieldInitializer, ObjectDeclaration, Statement } from '../../syntax/ast.js';
import type { Source } from '../../syntax/source.js';
import { walkProgram } from '../../syntax/walk.js';

export interface Script {
  readonly source: Source;
  readonly program: readonly Statement[];
}

/** The start of a function that a script hands to `eval`. */
const FUNCTION_IN_TEXT = /\bfunction\s+(?:(\w+)::)?(\w+)\s*\(/g;
const NAMESPACE_FIELD = /^(class|className|superClass)$/i;

/** The text of an expression that is always the same. */
export function constantOf(expression: Expression | undefined): string | undefined {
  if (expression?.kind === 'literal') return String(expression.value);
  if (expression?.kind !== 'concatenation') return undefined;
  const parts = expression.parts.map(constantOf);
  if (parts.includes(undefined)) return undefined;
  return parts.map((part, index) => `${part ?? ''}${expression.separators[index] ?? ''}`).join('');
}

/** "diffuseMap[0]", in lower case. */
export function keyOfField({ name, indices }: FieldInitializer): string {
  return (
    indices.length > 0 ? `${name}[${indices.map((index) => constantOf(index) ?? '?').join()}]` : name
  ).toLowerCase();
}

/** Lookups ignore letter case. */
export class GameIndex {
  /** The engine classes that scripts make objects of, in lower case. */
  readonly declaredClasses = new Set<string>();
  /** For each function's name, the namespaces that have it; "" is the global one. */
  private readonly definitions = new Map<string, Set<string>>();
  /** For each object's name or script class, the engine classes of the objects that have it. */
  private readonly classes = new Map<string, Set<string>>();
  /** For each object's name or script class, the other namespaces that such objects look up methods in. */
  private readonly companions = new Map<string, Set<string>>();

  constructor(scripts: readonly Script[]) {
    for (const { program } of scripts) {
      walkProgram(program, (node) => {
        if (node.kind === 'function') note(this.definitions, node.name, node.namespace ?? '');
        else if (node.kind === 'object') this.addObject(node);
        else if (node.kind === 'literal' && typeof node.value === 'string' && node.value.includes('function'))
          for (const [, namespace = '', name = ''] of node.value.matchAll(FUNCTION_IN_TEXT))
            note(this.definitions, name, namespace);
      });
    }
  }

  definesFunction(name: string): boolean {
    return this.definitions.get(name.toLowerCase())?.has('') ?? false;
  }

  /** The namespaces, in lower case, in which scripts define a method. */
  ownersOf(method: string): string[] {
    return [...(this.definitions.get(method.toLowerCase()) ?? [])].filter(Boolean);
  }

  declares(namespace: string): boolean {
    return this.classes.has(namespace.toLowerCase());
  }

  /** The engine class of the objects with that name or script class, if they all have the same. */
  classOf(namespace: string): string | undefined {
    const [first, second] = this.classes.get(namespace.toLowerCase()) ?? [];
    return second === undefined ? first : undefined;
  }

  /** The namespace itself and the other namespaces of its objects, in lower case. */
  namespacesOf(namespace: string): string[] {
    return [namespace.toLowerCase(), ...(this.companions.get(namespace.toLowerCase()) ?? [])];
  }

  private addObject({ className, name, isInternalName, copySource, fields }: ObjectDeclaration): void {
    const engineClass = constantOf(className);
    if (engineClass === undefined) return;
    this.declaredClasses.add(engineClass.toLowerCase());
    const scriptClasses = fields.filter((field) => NAMESPACE_FIELD.test(field.name)).map(({ value }) => value);
    const namespaces = [isInternalName ? undefined : name, ...scriptClasses]
      .flatMap((each) => constantOf(each) ?? [])
      .filter(Boolean);
    const inherited = copySource === undefined ? [] : this.namespacesOf(copySource);
    for (const namespace of namespaces) {
      note(this.classes, namespace, engineClass);
      for (const other of [...namespaces, ...inherited]) note(this.companions, namespace, other);
    }
  }
}

function note(table: Map<string, Set<string>>, key: string, value: string): void {
  table.set(key.toLowerCase(), (table.get(key.toLowerCase()) ?? new Set<string>()).add(value.toLowerCase()));
}
