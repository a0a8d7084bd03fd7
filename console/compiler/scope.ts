import { anyEffects, asValue, code, constant, type Code } from './code.js';
import type { Call, SyntaxNode } from '../syntax/ast.js';
import type { LinkTable, RoutineLink } from './links.js';
import { walkScope } from '../syntax/walk.js';

/** Which locals must live in a table where they can be found by name. The rest become JavaScript variables. */
export interface TabledLocals {
  /** Set if the function calls `eval` or another function that can reach any local. */
  readonly all: boolean;
  /** `%a[i]` can reach any whose name starts with "%a". In lower case. */
  readonly prefixes: readonly string[];
}

/** Whether a call may reach into its caller's locals. `readers` holds the names, in lower case, of those that do. */
export function reachesLocals({ name, args }: Call, readers: ReadonlySet<string>): boolean {
  const key = name.toLowerCase();
  const [first] = args;
  if (key === 'call' && first?.kind === 'literal') return readers.has(String(first.value).toLowerCase());
  return readers.has(key);
}

export function findTabledLocals(body: readonly SyntaxNode[], readers: ReadonlySet<string>): TabledLocals {
  let all = false;
  const prefixes = new Set<string>();
  walkScope(body, (node) => {
    if (node.kind === 'call') all ||= reachesLocals(node, readers);
    if (node.kind === 'variable' && node.name.startsWith('%') && node.indices.length > 0) {
      prefixes.add(node.name.toLowerCase());
    }
  });
  return { all, prefixes: [...prefixes] };
}

/** The JavaScript variables of one generated function. */
export class Scope {
  private readonly names = new Map<string, string>();
  private readonly declarations: string[] = [];
  private tempsInUse = 0;
  private tempCount = 0;
  /** The peak number of temporaries in use since the innermost `reservingTemps` began. */
  private peakTemps = 0;

  constructor(
    readonly routine: RoutineLink,
    readonly links: LinkTable,
    private readonly tabled: TabledLocals,
  ) {}

  /** Whether the variable is a plain JavaScript one. */
  isPlain(name: string): boolean {
    const key = name.toLowerCase();
    return key.startsWith('%') && !this.tabled.all && !this.tabled.prefixes.some((prefix) => key.startsWith(prefix));
  }

  /** The JavaScript variable of a plain local, or the `Variable` of any other. */
  variable(name: string): string {
    const key = name.toLowerCase();
    if (key.startsWith('$')) return this.links.bind({ kind: 'global', name }, key);
    return this.declare(key, this.isPlain(name) ? '""' : `locals.variable(${constant(name).js})`);
  }

  /** The `VariableArray` that `name[...]` indexes. */
  array(name: string): string {
    const key = `${name.toLowerCase()}[]`;
    if (key.startsWith('$')) return this.links.bind({ kind: 'globalArray', name }, key);
    return this.declare(key, `locals.array(${constant(name).js})`);
  }

  /** A variable that nothing else uses until the enclosing `withTemps` ends. */
  temp(): string {
    this.tempCount = Math.max(this.tempCount, this.tempsInUse + 1);
    this.peakTemps = Math.max(this.peakTemps, this.tempsInUse + 1);
    return `t${this.tempsInUse++}`;
  }

  withTemps<Result>(emit: () => Result): Result {
    const { tempsInUse } = this;
    const result = emit();
    this.tempsInUse = tempsInUse;
    return result;
  }

  /**
   * Emits an expression that uses `withTemps`, and keeps its temporaries reserved afterwards. An operand that is
   * emitted later may run earlier, so it must not reuse them.
   */
  reservingTemps<Result>(emit: () => Result): Result {
    const { peakTemps } = this;
    this.peakTemps = this.tempsInUse;
    const result = emit();
    this.tempsInUse = this.peakTemps;
    this.peakTemps = Math.max(peakTemps, this.peakTemps);
    return result;
  }

  /** Adds to `steps` the evaluation of `operand`, and returns code that yields the result any number of times. */
  hold(operand: Code, steps: string[]): Code {
    if (operand.constant !== undefined) return operand;
    const temp = this.temp();
    steps.push(`${temp} = ${asValue(operand)}`);
    return code(operand.type === 'boolean' ? 'int' : operand.type, temp);
  }

  /** Fixes the order in which operands are evaluated, if it can matter. They can then be used in any order. */
  inOrder<const Operands extends readonly Code[]>(operands: Operands, steps: string[]): Operands {
    if (!anyEffects(operands)) return operands;
    return operands.map((operand) => this.hold(operand, steps)) as readonly Code[] as Operands;
  }

  declareVariables(): string {
    const temps = Array.from({ length: this.tempCount }, (_, index) => `t${index}`);
    const all = [...this.declarations, ...temps];
    return all.length > 0 ? `let ${all.join(', ')};` : '';
  }

  private declare(key: string, initializer: string): string {
    let js = this.names.get(key);
    if (js === undefined) {
      js = `v${this.names.size}`;
      this.names.set(key, js);
      this.declarations.push(`${js} = ${initializer}`);
    }
    return js;
  }
}
