/** Finds code that compiles but is probably a mistake. */
import type * as ast from '../syntax/ast.js';
import { reachesLocals } from '../compiler/scope.js';
import { codeOf, walkScope } from '../syntax/walk.js';
import { excerpt } from '../base/escapes.js';
import { suggest } from '../base/suggestions.js';
import { componentIndex } from '../base/units.js';
import type { Callable, Outline } from './outline.js';

export interface Warning {
  readonly at: number;
  readonly message: string;
}

/** In source order. */
export function findWarnings(program: readonly ast.Statement[], outline: Outline): Warning[] {
  const inspector = new Inspector(outline);
  inspector.inspectScope([], program);
  return inspector.warnings.sort((a, b) => a.at - b.at);
}

class Inspector {
  readonly warnings: Warning[] = [];
  /** Names that the script has tested with `isFunction` or `isMethod`, and so knows may be missing. */
  private readonly guarded = new Set<string>();

  constructor(private readonly outline: Outline) {}

  inspectScope(parameters: readonly ast.Variable[], body: readonly ast.SyntaxNode[]): void {
    const locals = new LocalUse(parameters, this.outline.localsReaders);
    walkScope(body, (node) => {
      locals.note(node);
      this.inspect(node);
    });
    this.warnings.push(...locals.findUnset());
  }

  private inspect(node: ast.SyntaxNode): void {
    if (node.kind === 'function' || node.kind === 'anonymousFunction') this.inspectScope(node.parameters, codeOf(node));
    else if (node.kind === 'call' || node.kind === 'methodCall') this.inspectCall(node);
    else if (node.kind === 'object') this.inspectClass(node.className);
    else if (node.kind === 'binary' && (node.operator === '==' || node.operator === '!=')) {
      const advice = `"${node.operator}" compares numbers; use "${node.operator === '==' ? '$=' : '!$='}"`;
      this.inspectNumbers([node.left, node.right], advice);
    } else if (node.kind === 'switch' && !node.comparesText) {
      this.inspectNumbers(
        node.cases.flatMap(({ values }) => values),
        '"switch" compares numbers; use "switch$"',
      );
    } else if (node.kind === 'assignment' && node.ignored[0]) {
      this.warn(node.ignored[0], 'only the first value of the list is stored');
    }
  }

  private inspectCall(node: ast.Call | ast.MethodCall): void {
    const key = node.name.toLowerCase();
    const tested = node.args.at(-1);
    if (/^is(function|method)$/.test(key) && tested?.kind === 'literal')
      this.guarded.add(String(tested.value).toLowerCase());

    const { functions, methods } = this.outline;
    const namespace = node.kind === 'call' ? node.namespace?.toLowerCase() : '';
    const table = namespace === undefined ? functions : methods;
    // The function that Parent:: calls depends on which packages are active.
    const candidates = [
      ...(table.get(key) ?? []),
      ...((namespace === 'parent' ? functions.get(key) : undefined) ?? []),
    ];
    const reason = candidates.every(({ inertReason }) => inertReason) ? candidates[0]?.inertReason : undefined;
    if (reason) {
      if (!this.guarded.has(key)) this.warn(node, `${node.name} has no effect here. ${reason}`);
    } else if (candidates.length > 0) {
      this.inspectArgumentCount(node, candidates);
    } else if (!this.guarded.has(key)) {
      const known = Array.from(table.values(), ([first]) => first?.name ?? '');
      this.warn(
        node,
        `unknown ${node.kind === 'call' ? 'function' : 'method'} ${node.name}${suggest(node.name, known)}`,
      );
    }
  }

  private inspectArgumentCount(node: ast.Call | ast.MethodCall, candidates: readonly Callable[]): void {
    const count = node.args.length + Number(node.kind === 'methodCall');
    if (candidates.some(({ minArgs, maxArgs }) => count >= minArgs && count <= maxArgs)) return;
    const usages = [...new Set(candidates.map(({ signature }) => signature))].slice(0, 3);
    this.warn(node, `wrong number of arguments (${node.args.length}) to ${node.name}; usage: ${usages.join(' or ')}`);
  }

  private inspectClass(name: ast.Expression): void {
    const { classes } = this.outline;
    if (name.kind !== 'literal' || classes.has(String(name.value).toLowerCase())) return;
    this.warn(name, `unknown class ${name.value}${suggest(String(name.value), classes.values())}`);
  }

  private inspectNumbers(operands: readonly ast.Expression[], advice: string): void {
    for (const operand of operands) {
      if (operand.kind !== 'literal' || typeof operand.value !== 'string') continue;
      if (!/^\s*([-+]?\.?\d|(true|false)$)/i.test(operand.value))
        this.warn(operand, `${excerpt(operand.value)} is text, and ${advice}`);
    }
  }

  private warn({ at }: ast.SyntaxNode, message: string): void {
    this.warnings.push({ at, message });
  }
}

/** Which locals one function sets and reads. */
class LocalUse {
  private readonly targets = new Set<ast.Variable>();
  private readonly uses: ast.Variable[] = [];
  private canSetAny = false;

  constructor(
    parameters: readonly ast.Variable[],
    private readonly localsReaders: ReadonlySet<string>,
  ) {
    for (const parameter of parameters) this.targets.add(parameter);
  }

  note(node: ast.SyntaxNode): void {
    if (node.kind === 'variable' && node.name.startsWith('%')) this.uses.push(node);
    if (node.kind === 'foreach') this.targets.add(node.variable);
    if (node.kind === 'call') this.canSetAny ||= reachesLocals(node, this.localsReaders);
    if (node.kind !== 'assignment') return;
    const { target } = node;
    if (target.kind === 'variable') this.targets.add(target);
    // `%position.x = 1` makes the local if need be.
    else if (target.object.kind === 'variable' && componentIndex(target.name) !== undefined)
      this.targets.add(target.object);
  }

  /** One warning for each name. */
  findUnset(): Warning[] {
    if (this.canSetAny) return [];
    const keyOf = ({ name }: ast.Variable): string => name.toLowerCase();
    const set = new Map(Array.from(this.targets, (target) => [keyOf(target), target.name]));
    const stems = [...new Set([...this.targets].filter(({ indices }) => indices.length > 0).map(keyOf))];
    const unset = this.uses.filter((use) => {
      const key = keyOf(use);
      if (set.has(key) || stems.some((stem) => key.startsWith(stem))) return false;
      return use.indices.length === 0 || ![...set.keys()].some((name) => name.startsWith(key));
    });
    const firstUses = new Map(unset.toReversed().map((use) => [keyOf(use), use]));
    return Array.from(firstUses.values(), ({ at, name }) => ({
      at,
      message: `${name} is never set${suggest(name, set.values())}`,
    }));
  }
}
