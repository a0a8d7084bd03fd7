/**
 * Compiles a syntax tree to JavaScript.
 *
 * The result is the body of a function of `(runtime, links)` that returns the script's top level as a function. Every
 * script function becomes a JavaScript function of values, bracketed by `stack.enter` and `stack.leave`.
 */
import * as ast from '../syntax/ast.js';
import { codeOf } from '../syntax/walk.js';
import { asValue, code, type Code } from './code.js';
import { ExpressionEmitter } from './expressions.js';
import { LinkTable, type Link, type RoutineLink } from './links.js';
import { emitStore } from './places.js';
import { findTabledLocals, Scope, type TabledLocals } from './scope.js';
import { StatementEmitter } from './statements.js';

export interface CompiledUnit {
  readonly js: string;
  readonly links: readonly Link[];
}

export interface CompileOptions {
  /** Names, in lower case, of the engine functions that reach into their caller's locals. */
  readonly localsReaders: ReadonlySet<string>;
  /** Whether the top level is handed a table of locals, as for `eval`, instead of having its own. */
  readonly borrowsLocals: boolean;
}

/** Everything that generated code can name, apart from its links and its own variables. */
export const RUNTIME_NAMES = [
  'stack',
  'toNumber',
  'toWhole',
  'toText',
  'textEquals',
  'joinNumbers',
  'remainder',
  'openSet',
  'openWords',
  'findChild',
  'checksAssertions',
  'failAssertion',
  'createLocals',
] as const;

export function compile(program: readonly ast.Statement[], options: CompileOptions): CompiledUnit {
  return new UnitCompiler(options).compile(program);
}

type Signature = Pick<RoutineLink, 'at' | 'name' | 'namespace' | 'packageName'>;

interface EmittedRoutine {
  readonly link: string;
  readonly js: string;
}

function emitDefinition({ link, js }: EmittedRoutine): string {
  return `${link}.define(${js});`;
}

/** Gives a parameter its default value if the call left the argument out. An argument of "" counts as given. */
function emitDefault(expressions: ExpressionEmitter, parameter: ast.Parameter, argument: string): string[] {
  const { scope } = expressions;
  const { defaultValue } = parameter;
  if (!defaultValue) return [];
  const value = scope.withTemps(() => asValue(expressions.expression(defaultValue)));
  return [`if (${argument} === undefined) ${emitStore(scope, parameter, value)};`];
}

class UnitCompiler {
  private readonly links = new LinkTable();
  private readonly anonymousFunctions = new Map<ast.AnonymousFunction, EmittedRoutine>();

  constructor(private readonly options: CompileOptions) {}

  compile(program: readonly ast.Statement[]): CompiledUnit {
    const signature = { at: 0, name: '', namespace: undefined, packageName: undefined };
    const topLevel = this.routine(signature, [], program, this.options.borrowsLocals);
    const js = [
      '"use strict";',
      `const { ${RUNTIME_NAMES.join(', ')} } = runtime;`,
      this.links.declareBindings(),
      ...Array.from(this.anonymousFunctions.values(), emitDefinition),
      `return (${topLevel.js});`,
    ].join('\n');
    return { js, links: this.links.links };
  }

  private readonly declareFunction = (node: ast.FunctionDeclaration, packageName?: string): string => {
    const { at, name, namespace, parameters, body } = node;
    return emitDefinition(this.routine({ at, name, namespace, packageName }, parameters, body, false));
  };

  /** Anonymous functions are defined before the script starts; the expression is the name they get. */
  private readonly hoistFunction = (node: ast.AnonymousFunction): Code => {
    const signature = { at: node.at, name: undefined, namespace: undefined, packageName: undefined };
    const routine = this.anonymousFunctions.get(node) ?? this.routine(signature, node.parameters, node.body, false);
    this.anonymousFunctions.set(node, routine);
    return code('text', `${routine.link}.name`);
  };

  private routine(
    signature: Signature,
    parameters: readonly ast.Parameter[],
    body: readonly ast.Statement[],
    borrowsLocals: boolean,
  ): EmittedRoutine {
    const tabled: TabledLocals = borrowsLocals
      ? { all: true, prefixes: [] }
      : findTabledLocals(codeOf({ parameters, body }), this.options.localsReaders);
    const hasLocalTable = tabled.all || tabled.prefixes.length > 0;
    const spans = parameters.map(({ name, defaultValue }) => ({
      name,
      defaultValue: defaultValue && ast.spanOf(defaultValue),
    }));
    const routine: RoutineLink = { kind: 'routine', ...signature, parameters: spans, hasLocalTable };
    const link = this.links.bind(routine);
    const scope = new Scope(routine, this.links, tabled);

    const stores = parameters.map((parameter, index) => {
      // A default value may read a later parameter whose own default has not been evaluated yet.
      return `${emitStore(scope, parameter, parameter.defaultValue ? `p${index} ?? ""` : `p${index}`)};`;
    });
    const expressions = new ExpressionEmitter(scope, this.hoistFunction);
    const defaults = parameters.flatMap((parameter, index) => emitDefault(expressions, parameter, `p${index}`));
    const inside = new StatementEmitter(expressions, this.declareFunction).block(body);
    // Where `isDefined` can ask, a parameter that was not passed stays unset. Reading it gives "" all the same.
    const fallback = tabled.all ? '' : ' = ""';
    const formals = parameters.map(({ defaultValue }, index) => `p${index}${defaultValue ? '' : fallback}`);
    const lines = [
      `function (${borrowsLocals ? 'borrowed' : formals.join(', ')}) {`,
      `const frame = stack.enter(${link});`,
      hasLocalTable ? `const locals = frame.locals = ${borrowsLocals ? 'borrowed' : 'createLocals()'};` : '',
      scope.declareVariables(),
      ...stores,
      ...defaults,
      inside,
      'return stack.leave(frame, "");\n}',
    ];
    return { link, js: lines.join('\n') };
  }
}
