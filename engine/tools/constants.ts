/**
 * esbuild writes every `const` and `class` at the top of a module as a `var`. V8 loads and checks a `var` at each use,
 * but can inline a `const`.
 */
import { parse, type Program, type VariableDeclarator } from 'acorn';
import { analyze, type Variable } from 'eslint-scope';

/** Declares as `const` each top-level `var` of a module that can be one. Lines keep their numbers. */
export function restoreConstants(code: string): string {
  const program = parse(code, { ecmaVersion: 'latest', sourceType: 'module', ranges: true });
  const isConstant = constancyIn(program);
  let result = '';
  let done = 0;
  for (const statement of program.body) {
    if (statement.type !== 'VariableDeclaration' || statement.kind !== 'var') continue;
    result += code.slice(done, statement.start);
    done = statement.start;
    for (const declarator of statement.declarations) {
      const lineEnds = code.slice(done, declarator.start).replace(/[^\n]/g, '');
      result += `${lineEnds}${isConstant(declarator) ? 'const' : 'var'} ${code.slice(declarator.start, declarator.end)};`;
      done = declarator.end;
    }
    done = statement.end;
  }
  return result + code.slice(done);
}

function constancyIn(program: Program): (declarator: VariableDeclarator) => boolean {
  const scopes = analyze(program as never, { ecmaVersion: 2022, sourceType: 'module' });
  const isSetOnce = ({ defs, references }: Variable): boolean =>
    defs.length === 1 && references.every((use) => use.init === true || !use.isWrite());
  // An enum's initialiser reads its own variable, which a `const` would not allow.
  const isReadEarly = ({ scope, references }: Variable, end: number): boolean =>
    references.some(
      (use) => use.isRead() && use.from.variableScope === scope && (use.identifier.range?.[0] ?? 0) < end,
    );
  return (declarator) =>
    Boolean(declarator.init) &&
    scopes
      .getDeclaredVariables(declarator as never)
      .every((each) => isSetOnce(each) && !isReadEarly(each, declarator.end));
}
