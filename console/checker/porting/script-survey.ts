/** Walks one script, and checks each function, class, field and file that it uses. */
import type * as ast from '../../syntax/ast.js';
import { parseLeniently } from '../../syntax/parse.js';
import { Source } from '../../syntax/source.js';
import { codeOf, walkProgram, walkScope } from '../../syntax/walk.js';
import type { Declaration } from '../gaps.js';
import type { CallRules } from './call-rules.js';
import { lineageOf, type Context, type Verdict } from './context.js';
import type { FileRules } from './file-rules.js';
import { placeIn, type Findings } from './findings.js';
import { constantOf, keyOfField, type Script } from './game-index.js';
import type { ObjectRules } from './object-rules.js';

/** Calls that test whether their last argument exists. A name that is tested this way is not reported. */
const GUARD = /^is(function|method|file|scriptfile|class)$/i;
/** Fields that hold script. */
const COMMAND_FIELD = /(command|^spawnScript)$/i;
/** For each function and method that calls another by its name, which argument that is. */
const NAMING_FUNCTIONS = new Map(Object.entries({ schedule: 2, call: 0 }));
const NAMING_METHODS = new Map(Object.entries({ schedule: 1, call: 0 }));
/** For each function, the indices of the arguments that hold script code. */
const SCRIPT_ARGUMENTS = new Map(Object.entries({ eval: [0], bindcmd: [2, 3] }));

export interface Rules {
  readonly calls: CallRules;
  readonly objects: ObjectRules;
  readonly files: FileRules;
}

/** For each local whose object is known, that object's name or class. */
type Receivers = ReadonlyMap<string, string>;

export class ScriptSurvey {
  /** In lower case. */
  private readonly guarded = new Set<string>();
  /** Code that only runs in a tool build. */
  private readonly skipped: ast.Span[] = [];

  constructor(
    private readonly context: Context,
    private readonly rules: Rules,
    private readonly findings: Findings,
    private readonly script: Script,
  ) {}

  run(): void {
    walkProgram(this.script.program, (node) => this.noteGuards(node));
    this.surveyScope(this.script.program, undefined);
  }

  private noteGuards(node: ast.SyntaxNode): void {
    if (node.kind === 'if')
      this.skipped.push(...node.branches.flatMap(({ test, body }) => (needsTools(test) ? body : [])));
    if ((node.kind === 'call' || node.kind === 'methodCall') && GUARD.test(node.name))
      this.guarded.add(constantOf(node.args.at(-1))?.toLowerCase() ?? '');
  }

  /** @param origin For script inside a string, that string. */
  private surveyScope(
    body: readonly ast.SyntaxNode[],
    owner: ast.FunctionDeclaration | undefined,
    origin?: ast.Span,
  ): void {
    const receivers = receiversIn(body, owner);
    walkScope(body, (node) => {
      const at = origin ?? node;
      if (node.kind === 'function') {
        if (node.body.length > 0) this.report(this.rules.calls.judgeCallback(node.namespace, node.name), at);
        this.surveyScope(codeOf(node), node, origin);
      } else if (node.kind === 'anonymousFunction') this.surveyScope(codeOf(node), undefined, origin);
      else if (node.kind === 'call' || node.kind === 'methodCall') this.surveyCall(node, receivers, at);
      else if (node.kind === 'object') this.surveyObject(node, origin);
      else if (node.kind === 'assignment' && node.target.kind === 'field') {
        const receiver = receiverOf(node.target.object, receivers);
        const className = receiver && (lineageOf(this.context, receiver)[0] ?? this.context.game.classOf(receiver));
        if (className) this.surveyField(className, node.target.name, node.value, origin ?? node.target);
      }
    });
  }

  private surveyCall(node: ast.Call | ast.MethodCall, receivers: Receivers, at: ast.Span): void {
    const key = node.name.toLowerCase();
    const isGlobal = node.kind === 'call' && node.namespace === undefined;
    const receiver = node.kind === 'call' ? node.namespace : receiverOf(node.object, receivers);
    // The function that Parent:: calls depends on the active packages, and it is no error if there is none.
    if (receiver?.toLowerCase() === 'parent') return;
    const indirect = constantOf(node.args[(isGlobal ? NAMING_FUNCTIONS : NAMING_METHODS).get(key) ?? -1]);
    for (const name of [node.name, indirect ?? '']) {
      if (!/^\w+$/.test(name) || this.guarded.has(name.toLowerCase())) continue;
      this.report(isGlobal ? this.rules.calls.judgeFunction(name) : this.rules.calls.judgeMethod(receiver, name), at);
    }
    for (const index of SCRIPT_ARGUMENTS.get(key) ?? []) this.surveyText(node.args[index], at);
    if (isGlobal && key === 'exec') this.surveyPath(constantOf(node.args[0]), at);
  }

  private surveyObject(node: ast.ObjectDeclaration, origin: ast.Span | undefined): void {
    const className = constantOf(node.className);
    if (className === undefined || this.guarded.has(className.toLowerCase())) return;
    this.report(this.rules.objects.judgeClass(className), origin ?? node);
    for (const field of node.fields) this.surveyField(className, field.name, field.value, origin ?? field);
    const declaration: Declaration = {
      className,
      name: constantOf(node.name) ?? '',
      path: this.script.source.path,
      field: (name) => constantOf(node.fields.findLast((field) => keyOfField(field) === name.toLowerCase())?.value),
    };
    for (const inspect of lineageOf(this.context, className).flatMap((each) => this.context.gaps.inspectorsOf(each)))
      for (const gap of inspect(declaration)) this.report({ ...gap, status: 'ignored' }, origin ?? node);
  }

  private surveyField(className: string, name: string, value: ast.Expression, at: ast.Span): void {
    const text = constantOf(value);
    if (text === '') return;
    this.report(this.rules.objects.judgeField(className, name), at);
    if (this.rules.objects.namesFile(className, name)) this.surveyPath(text, at);
    if (COMMAND_FIELD.test(name)) this.surveyText(value, at);
  }

  private surveyPath(path: string | undefined, at: ast.Span): void {
    if (path !== undefined && !this.guarded.has(path.toLowerCase()))
      this.report(this.rules.files.judgeReference(path, this.script.source.path), at);
  }

  private surveyText(expression: ast.Expression | undefined, at: ast.Span): void {
    const text = constantOf(expression);
    if (text) this.surveyScope(parseLeniently(new Source('', text)).program, undefined, at);
  }

  private report(verdict: Verdict | undefined, { at }: ast.Span): void {
    if (verdict && !this.skipped.some(({ start, end }) => at >= start && at < end))
      this.findings.add(verdict.status, verdict, placeIn(this.script.source, at));
  }
}

function needsTools(test: ast.Expression): boolean {
  if (test.kind === 'logical' && test.operator === '&&') return test.operands.some(needsTools);
  return test.kind === 'call' && test.name.toLowerCase() === 'istoolbuild';
}

/** A method's first parameter, and each local that is only ever given new objects of one class. */
function receiversIn(body: readonly ast.SyntaxNode[], owner: ast.FunctionDeclaration | undefined): Receivers {
  const receivers = new Map<string, string>();
  const note = ({ name }: ast.Variable, receiver: string = ''): void => {
    const key = name.toLowerCase();
    if (key.startsWith('%')) receivers.set(key, (receivers.get(key) ?? receiver) === receiver ? receiver : '');
  };
  owner?.parameters.forEach((parameter, index) => note(parameter, index === 0 ? owner.namespace : ''));
  walkScope(body, (node) => {
    if (node.kind === 'foreach') note(node.variable);
    else if (node.kind === 'assignment' && node.target.kind === 'variable')
      note(node.target, node.value.kind === 'object' ? constantOf(node.value.className) : '');
  });
  return receivers;
}

function receiverOf(object: ast.Expression, receivers: Receivers): string | undefined {
  const receiver =
    object.kind === 'variable' && object.indices.length === 0
      ? receivers.get(object.name.toLowerCase())
      : constantOf(object);
  return receiver === '' ? undefined : receiver;
}
