import { excerpt } from '../base/escapes.js';
import type { Expression, Statement } from './ast.js';
import { parse, SyntaxError as GrammarError, type Expectation } from './parser.generated.js';
import { CompileError, type Source } from './source.js';

type StartRule = 'Program' | 'LoneExpression';

/** How deep statements, expressions and objects may be nested in each other. */
export const MAX_NESTING = 256;

/** Compiling takes up to half a kilobyte for each node of the tree. A mission has about two nodes for each field. */
const MAX_NODES = 2_000_000;

/** @throws CompileError */
export function parseProgram(source: Source): Statement[] {
  return parseFrom(source, 'Program') as Statement[];
}

/** @throws CompileError */
export function parseExpression(source: Source): Expression {
  return parseFrom(source, 'LoneExpression') as Expression;
}

/** For tools, which must work on a script while it is being typed. */
export interface LenientParse {
  /** Without the statements, fields and child objects that are wrong. */
  readonly program: Statement[];
  /** In the order of the text. The first is the one that `parseProgram` throws. */
  readonly errors: CompileError[];
}

/** Parses a script, recovering after each error. */
export function parseLeniently(source: Source): LenientParse {
  const strict = attempt(source, 'Program');
  if (!(strict instanceof CompileError)) return { program: strict as Statement[], errors: [] };
  const problems: Problem[] = [];
  const recovered = attempt(source, 'Program', problems);
  // Only the limits on nesting and size stop it now.
  if (recovered instanceof CompileError) return { program: [], errors: [strict] };
  const later = problems.slice(1).filter(({ offset }) => offset > strict.offset);
  return { program: recovered as Statement[], errors: [strict, ...later.map((problem) => toError(source, problem))] };
}

/** An error from the grammar's own actions has a message. Any other has the list of tokens that Peggy expected. */
interface Problem {
  readonly offset: number;
  readonly message?: string;
  readonly expected?: readonly Expectation[] | null;
}

function parseFrom(source: Source, startRule: StartRule): unknown {
  const result = attempt(source, startRule);
  if (result instanceof CompileError) throw result;
  return result;
}

/** Returns the tree, or a `CompileError`. */
function attempt(source: Source, startRule: StartRule, problems?: Problem[]): unknown {
  try {
    return parse(source.text, { startRule, maxDepth: MAX_NESTING, maxNodes: MAX_NODES, problems });
  } catch (error) {
    if (!(error instanceof GrammarError)) throw error;
    return toError(source, { offset: error.location.start.offset, message: error.message, expected: error.expected });
  }
}

function toError(source: Source, { offset, message = '', expected }: Problem): CompileError {
  if (!expected) return new CompileError(source, offset, message);
  const found = describeToken(source.text, offset);
  const wanted = describeExpectations(expected);
  const hint = wanted.includes('":"') ? explainColonInName(source.text, offset) : '';
  return new CompileError(source, offset, `expected ${wanted}, found ${found}${hint}`);
}

/** A variable's name may contain colons, so `%a ? %b:c` and `case %b:c();` lose theirs to the variable `%b:c`. */
function explainColonInName(text: string, offset: number): string {
  const statement = /[^;{}]*$/.exec(text.slice(Math.max(offset - 200, 0), offset))?.[0] ?? '';
  const name = statement.match(/[%$][A-Za-z_][\w:]*/g)?.findLast((each) => /\w:\w/.test(each));
  return name ? `; "${name}" was read as one variable's name, so put a space after its colon` : '';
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
