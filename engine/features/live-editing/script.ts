import { shapeOf } from '../../../console/compiler/edits.js';
import { spanOf, type Statement } from '../../../console/syntax/ast.js';
import type { Source } from '../../../console/syntax/source.js';
import { walkScope } from '../../../console/syntax/walk.js';

/** Starts the value by which a statement reports its outcome. No script returns such text from a file. */
const OUTCOME_MARK = '\0outcome ';

/** One version of a script file, parsed. */
export class Script {
  /** Of every statement that can become a step. An `if` has the shape of its tests alone. */
  private readonly shapes = new Map<Statement, string>();

  constructor(
    readonly source: Source,
    readonly program: readonly Statement[],
  ) {
    this.addShapes(program);
  }

  shapeOf(statement: Statement): string {
    return this.shapes.get(statement) ?? '';
  }

  /** How often each shape occurs. */
  countShapes(): Map<string, number> {
    const counts = new Map<string, number>();
    for (const shape of this.shapes.values()) counts.set(shape, (counts.get(shape) ?? 0) + 1);
    return counts;
  }

  private addShapes(statements: readonly Statement[]): void {
    for (const statement of statements) {
      this.shapes.set(statement, shapeOf(statement.kind === 'if' ? withOutcome(statement) : statement));
      for (const block of blocksOf(statement)) this.addShapes(block);
    }
  }
}

/** The branches of an `if`, indexed by its outcome. */
export function blocksOf(statement: Statement): (readonly Statement[])[] {
  return statement.kind === 'if' ? [...statement.branches.map(({ body }) => body), statement.otherwise] : [];
}

/** A program that runs one statement, or only the tests of an `if`, and returns a value for `readOutcome`. */
export function withOutcome(statement: Statement): Statement[] {
  const span = spanOf(statement);
  const report = (outcome: number): Statement[] => [
    { kind: 'return', ...span, value: { kind: 'literal', ...span, value: OUTCOME_MARK + String(outcome) } },
  ];
  if (statement.kind !== 'if') return [statement, ...report(0)];
  const branches = statement.branches.map(({ test }, index) => ({ test, body: report(index) }));
  return [{ ...statement, branches, otherwise: report(branches.length) }];
}

/** Undefined if the statement returned, or was stopped. */
export function readOutcome(result: unknown): number | undefined {
  const isOutcome = typeof result === 'string' && result.startsWith(OUTCOME_MARK);
  return isOutcome ? Number(result.slice(OUTCOME_MARK.length)) : undefined;
}

/** The names, in lower case, of the locals that statements mention. */
export function localsIn(statements: readonly Statement[]): string[] {
  const names = new Set<string>();
  walkScope(statements, (node) => {
    if (node.kind === 'variable' && node.name.startsWith('%')) names.add(node.name.toLowerCase());
  });
  return [...names];
}
