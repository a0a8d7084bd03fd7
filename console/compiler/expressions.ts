import { MAX_JOINED_NUMBERS } from '../base/value.js';
import type * as ast from '../syntax/ast.js';
import {
  after,
  anyEffects,
  asCondition,
  asListPart,
  asNumber,
  asText,
  asValue,
  asWhole,
  code,
  constant,
  effect,
  isNumeric,
  type Code,
} from './code.js';
import { emitObject } from './objects.js';
import { applyOperator } from './operators.js';
import { emitAssignment, emitRead, type Emitter } from './places.js';
import type { Scope } from './scope.js';

/** A chain of operators is cut into pieces this long, because JavaScript parsers recurse on parentheses. */
const MAX_CHAIN = 64;

/** Translates the expressions of one function. */
export class ExpressionEmitter implements Emitter {
  constructor(
    readonly scope: Scope,
    private readonly hoistFunction: (node: ast.AnonymousFunction) => Code,
  ) {}

  expression(node: ast.Expression): Code {
    switch (node.kind) {
      case 'literal':
        return constant(node.value);
      case 'tag':
        return code('text', this.scope.links.bind({ kind: 'tag', name: node.text }, `'${node.text}`));
      case 'variable':
      case 'field':
        return emitRead(this, node);
      case 'assignment':
        return emitAssignment(this, node);
      case 'object':
        return this.scope.reservingTemps(() => emitObject(this, node));
      case 'anonymousFunction':
        return this.hoistFunction(node);
      case 'child':
        return this.child(node);
      case 'call':
        return this.call(node);
      case 'methodCall':
        return this.methodCall(node);
      case 'unary':
        return this.unary(node);
      case 'binary':
        return this.binary(node);
      case 'logical':
        return this.logical(node);
      case 'concatenation':
        return this.concatenation(node);
      case 'textComparison':
        return this.textComparison(node);
      case 'conditional':
        return this.conditional(node);
      case 'assertion':
        return this.assertion(node);
    }
  }

  /** The expression as a JavaScript boolean. */
  condition(node: ast.Expression): string {
    return asCondition(this.expression(node));
  }

  /**
   * Evaluates `operands` in order, then points the frame at `at`, so that an error names this call and no inner one.
   */
  private invoke(at: number, operands: readonly ast.Expression[], emit: (values: string[]) => string): Code {
    const steps: string[] = [];
    const codes = operands.map((operand) => this.expression(operand));
    const values = this.scope.inOrder(codes, steps).map(asValue);
    return after([...steps, `frame.at = ${at}`], effect('value', emit(values)));
  }

  private call({ at, namespace, name, args }: ast.Call): Code {
    const { links, routine } = this.scope;
    const slot =
      namespace?.toLowerCase() === 'parent'
        ? links.bind({ kind: 'parent', caller: routine, name })
        : links.bind({ kind: 'function', namespace, name }, `${namespace ?? ''}::${name}`.toLowerCase());
    return this.invoke(at, args, (values) => `${slot}.fn(${values.join(', ')})`);
  }

  private methodCall({ at, object, name, args }: ast.MethodCall): Code {
    const site = this.scope.links.bind({ kind: 'method', name });
    return this.invoke(at, [object, ...args], ([target = '', ...values]) => {
      return `${site}.bind(${target})(${[`${site}.self`, ...values].join(', ')})`;
    });
  }

  private child({ at, object, name, recursive }: ast.Child): Code {
    return this.invoke(at, [object, name], (values) => `findChild(${values.join(', ')}, ${String(recursive)})`);
  }

  private assertion({ at, test, message }: ast.Assertion): Code {
    const failure = `(frame.at = ${at}, failAssertion(${constant(message ?? '').js}))`;
    return effect('value', `(!checksAssertions() || ${this.condition(test)} ? "" : ${failure})`);
  }

  private unary({ operator, operand }: ast.Unary): Code {
    const value = this.expression(operand);
    if (operator === '!') return code('boolean', `(!${asCondition(value)})`, value);
    if (operator === '-' && typeof value.constant === 'number') return constant(0 - value.constant);
    return code(operator === '~' ? 'int' : 'number', `(${operator}${asNumber(value)})`, value);
  }

  /** Takes `a + b + c + ...` as one chain, evaluated from the right as in Torque, and combined from the left. */
  private binary(node: ast.Binary): Code {
    const chain: ast.Binary[] = [];
    let first: ast.Expression = node;
    for (; first.kind === 'binary'; first = first.left) chain.push(first);

    const steps: string[] = [];
    let operands = [...chain.map(({ right }) => right), first].map((operand) => this.expression(operand));
    if (operands.filter((operand) => operand.constant === undefined).length > 1) {
      operands = this.scope.inOrder(operands, steps);
    }
    const result = chain.reduceRight(
      (left, { operator }, index) => {
        const combined = applyOperator(operator, left, operands[index] ?? constant(0));
        return index % MAX_CHAIN === MAX_CHAIN - 1 ? this.scope.hold(combined, steps) : combined;
      },
      operands.at(-1) ?? constant(0),
    );
    return after(steps, result);
  }

  private logical({ operator, operands }: ast.Logical): Code {
    const values = operands.map((operand) => this.expression(operand));
    const allBoolean = values.every((value) => value.type === 'boolean');
    const js = values.map((value) => (allBoolean ? value.js : asWhole(value))).join(` ${operator} `);
    return { js: `(${js})`, type: allBoolean ? 'boolean' : 'number', hasEffects: anyEffects(values) };
  }

  private concatenation({ at, parts, separators }: ast.Concatenation): Code {
    const values = parts.map((part) => this.expression(part));
    const isSpaced = separators.every((separator) => separator === ' ');
    if (isSpaced && values.every(isNumeric))
      return { js: `[${values.map(asValue).join(', ')}]`, type: 'value', hasEffects: anyEffects(values) };
    if (!isSpaced || values.length > MAX_JOINED_NUMBERS || !values.every(asListPart))
      return this.joinedText(values, separators, at);
    // `%position SPC %rotation` is how scripts make a transform, and mostly needs no text.
    const steps: string[] = [];
    const held = values.map((value) => this.scope.hold(value, steps));
    const list = `[${held.map(asListPart).join(', ')}]`;
    const joined = `joinNumbers(${list}) ?? ${this.joinedText(held, separators, at).js}`;
    const tests = held.flatMap(({ type, js }) => (type === 'value' ? `typeof ${js} === "number"` : []));
    steps.push(tests.length > 0 ? `${tests.join(' && ')} ? ${list} : ${joined}` : joined);
    return code('value', `(${steps.join(', ')})`, ...values);
  }

  private joinedText(values: readonly Code[], separators: readonly string[], at: number): Code {
    const hasEffects = anyEffects(values);
    const pieces: Code[] = [];
    const append = (piece: Code): void => {
      const last = pieces.at(-1)?.constant;
      if (typeof last === 'string' && typeof piece.constant === 'string')
        pieces.splice(-1, 1, constant(last + piece.constant));
      else if (piece.constant !== '') pieces.push(piece);
    };
    values.forEach((value, index) => {
      append(value);
      append(constant(separators[index] ?? ''));
    });
    const [first = '""', ...middle] = pieces.map(asText);
    const last = middle.pop() ?? '""';
    return { js: `stack.joinText(${first}, ${middle.join(' + ') || '""'}, ${last}, ${at})`, type: 'text', hasEffects };
  }

  private textComparison(node: ast.TextComparison): Code {
    const left = this.expression(node.left);
    const right = this.expression(node.right);
    // Only the empty string has empty text, so this common test needs no conversion.
    const equal = right.constant === '' ? `(${asValue(left)} === "")` : `textEquals(${asText(left)}, ${asText(right)})`;
    return code('boolean', node.negated ? `(!${equal})` : equal, left, right);
  }

  private conditional(node: ast.Conditional): Code {
    const test = this.expression(node.test);
    const then = this.expression(node.then);
    const otherwise = this.expression(node.otherwise);
    const js = `(${asCondition(test)} ? ${asValue(then)} : ${asValue(otherwise)})`;
    return code(isNumeric(then) && isNumeric(otherwise) ? 'number' : 'value', js, test, then, otherwise);
  }
}
