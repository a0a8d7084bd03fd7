/** Helpers for the grammar's actions. Operators are parsed as flat lists, so that nothing is parsed twice. */
import type { Binary, Child, Expression, Field, MethodCall } from './ast.js';

type Suffix = Omit<Field, 'object'> | Omit<MethodCall, 'object'> | Omit<Child, 'object'>;
type Operation = readonly [operator: string, operand: Expression];

const SEPARATORS: Readonly<Record<string, string>> = { '@': '', SPC: ' ', TAB: '\t', NL: '\n' };

/** Loosest first. Every level groups to the left. */
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '@ SPC TAB NL $= !$=', '<< >>', '+ -', '* / %'].flatMap(
    (operators, level) => operators.split(' ').map((operator) => [operator, level] as const),
  ),
);

const RESERVED_WORDS: ReadonlySet<string> = new Set(
  (
    'assert break case continue datablock default do else false for foreach function if in new or ' +
    'package return singleton switch true while NL SPC TAB'
  ).split(' '),
);

export function isReservedWord(word: string): boolean {
  return RESERVED_WORDS.has(word);
}

/** Only these may stand alone as a statement. */
export function hasEffect({ kind }: Expression): boolean {
  return kind === 'call' || kind === 'methodCall' || kind === 'assignment' || kind === 'object' || kind === 'assertion';
}

export function applySuffixes(head: Expression, suffixes: readonly Suffix[]): Expression {
  return suffixes.reduce<Expression>((object, suffix) => ({ ...suffix, start: object.start, object }), head);
}

/** Groups `head op operand op operand ...` by precedence. */
export function groupOperations(head: Expression, operations: readonly Operation[]): Expression {
  let next = 0;
  const climb = (first: Expression, lowestLevel: number): Expression => {
    let left = first;
    for (let operation = operations[next]; operation; operation = operations[next]) {
      const [operator, operand] = operation;
      const level = PRECEDENCE.get(operator) ?? 0;
      if (level < lowestLevel) break;
      next++;
      left = combine(left, operator, climb(operand, level + 1));
    }
    return left;
  };
  return climb(head, 0);
}

function combine(left: Expression, operator: string, right: Expression): Expression {
  const { at, start } = left;
  const { end } = right;
  const separator = SEPARATORS[operator];
  if (separator !== undefined) {
    if (left.kind !== 'concatenation')
      return { kind: 'concatenation', at, start, end, parts: [left, right], separators: [separator] };
    left.parts.push(right);
    left.separators.push(separator);
    return Object.assign(left, { end });
  }
  if (operator === '&&' || operator === '||') {
    if (left.kind !== 'logical' || left.operator !== operator)
      return { kind: 'logical', at, start, end, operator, operands: [left, right] };
    left.operands.push(right);
    return Object.assign(left, { end });
  }
  if (operator.endsWith('$='))
    return { kind: 'textComparison', at, start, end, negated: operator === '!$=', left, right };
  return { kind: 'binary', at, start, end, operator: operator as Binary['operator'], left, right };
}
