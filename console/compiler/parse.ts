import { excerpt } from '../runtime/escapes.js';
import type { Expression, Statement } from './ast.js';
import { parse, SyntaxError as GrammarError, type Expectation } from './parser.generated.js';
import { CompileError, type Source } from './source.js';

/** How deep statements, expressions and objects may be nested in each other. */
export const MAX_NESTING = 256;

/** @throws CompileError */
export function parseProgram(source: Source): Statement[] {
  return parseFrom(source, 'Program') as Statement[];
}

/** @throws CompileError */
export function parseExpression(source: Source): Expression {
  return parseFrom(source, 'LoneExpression') as Expression;
}

function parseFrom(source: Source, startRule: 'Program' | 'LoneExpression'): unknown {
  try {
    return parse(source.text, { startRule, maxDepth: MAX_NESTING });
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
    const { offset } = error.location.start;
    // Errors raised by the grammar's own actions have no expectations, and are already worded.
    if (!Array.isArray(error.expected)) throw new CompileError(source, offset, error.message);
    const found = describeToken(source.text, offset);
    throw new CompileError(source, offset, `expected ${describeExpectations(error.expected)}, found ${found}`);
  }
}

function describeToken(text: string, offset: number): string {
  const token = /^(?:[%$]?\w+|[^])/u.exec(text.slice(offset, offset + 40))?.[0];
  return token === undefined ? 'the end of the script' : excerpt(token);
}

/** Peggy lists every token that could come next. A person wants the one or two that are probably missing. */
function describeExpectations(expectations: readonly Expectation[]): string {
  const names = new Set<string>();
  for (const expectation of expectations) {
    if (expectation.type === 'other') names.add(expectation.description);
    else if (expectation.type === 'literal') names.add(`"${expectation.text}"`);
  }
  const closers = (...tokens: string[]): string[] => tokens.filter((token) => names.has(token));
  if (names.has('"return"')) return ['a statement', ...closers('"}"')].join(' or ');
  if (names.has('an expression')) return 'an expression';
  if (names.has('an operator') && closers('";"', '")"', '"]"', '":"', '"}"').length > 0) {
    return closers('","', '";"', '")"', '"]"', '":"', '"}"').join(' or ');
  }
  return [...names].sort().join(' or ') || 'something else';
}
