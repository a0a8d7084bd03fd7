/** Compares two versions of a script, statement by statement. */
import type { Statement } from '../syntax/ast.js';

/** A text that is equal for two pieces of code if they differ only in position, spacing and comments. */
export function shapeOf(node: unknown): string {
  return JSON.stringify(node, (key, value: unknown) =>
    key === 'at' || key === 'start' || key === 'end' ? undefined : value,
  );
}

/** Such a statement is safe to run again, and may depend on one that was edited. */
function isRedeclaration(statement: Statement): boolean {
  if (statement.kind !== 'expression') return statement.kind === 'function' || statement.kind === 'package';
  return statement.expression.kind === 'object' && statement.expression.keyword !== 'new';
}

function testsOf(statement: Statement): string | undefined {
  return statement.kind === 'if' ? shapeOf(statement.branches.map(({ test }) => test)) : undefined;
}

/** Selects declarations, and new or changed statements. Of an `if` with unchanged tests, it selects within the branches. */
export function selectEdits(before: readonly Statement[], after: readonly Statement[]): Statement[] {
  const oldShapes = before.map(shapeOf);
  const newShapes = after.map(shapeOf);
  const edited = before.filter((_, index) => !newShapes.includes(oldShapes[index] ?? ''));
  return after.flatMap((statement, index) => {
    const twin = oldShapes.indexOf(newShapes[index] ?? '');
    if (twin >= 0) oldShapes[twin] = '';
    if (twin >= 0 || statement.kind !== 'if') return twin < 0 || isRedeclaration(statement) ? statement : [];
    const old = edited.find((each) => testsOf(each) === testsOf(statement));
    if (old?.kind !== 'if') return statement;
    const branches = statement.branches.map(({ test, body }, at) => ({
      test,
      body: selectEdits(old.branches[at]?.body ?? [], body),
    }));
    return { ...statement, branches, otherwise: selectEdits(old.otherwise, statement.otherwise) };
  });
}
