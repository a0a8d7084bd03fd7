/** Variables and fields: the things that can be read and assigned. */
import { componentIndex } from '../base/units.js';
import type { Assignment, Expression, Field, Variable } from '../syntax/ast.js';
import { after, asText, asValue, code, constant, effect, type Code } from './code.js';
import { applyOperator } from './operators.js';
import type { Scope } from './scope.js';

/** The state that the parts of the compiler share while they translate one function. */
export interface Emitter {
  readonly scope: Scope;
  expression(node: Expression): Code;
}

interface Place {
  readonly read: Code;
  /** `value` must be cheap and free of effects: it may be evaluated twice. */
  write(value: string): string;
}

export function emitRead(emitter: Emitter, node: Variable | Field): Code {
  const steps: string[] = [];
  return after(steps, locate(emitter, node, steps, false).read);
}

export function emitAssignment(emitter: Emitter, { target, operator, value }: Assignment): Code {
  const { scope } = emitter;
  const steps: string[] = [];
  const operand = emitter.expression(value);
  if (target.kind === 'variable' && target.indices.length === 0 && !operand.hasEffects) {
    const result = operator ? applyOperator(operator, variablePlace(scope, target, []).read, operand) : operand;
    return effect(result.type === 'boolean' ? 'int' : result.type, `(${emitStore(scope, target, asValue(result))})`);
  }

  // The value is evaluated before the place it goes to.
  let result = scope.hold(operand, steps);
  const place = locate(emitter, target, steps, true);
  if (operator) result = scope.hold(applyOperator(operator, place.read, result), steps);
  return after([...steps, place.write(result.js)], result);
}

/** Stores `value` in a variable without indices, and yields it. */
export function emitStore(scope: Scope, target: Variable, value: string): string {
  return variablePlace(scope, target, []).write(value);
}

/** Adds to `steps` what must run first. A place that is `reused` may be both read and written. */
function locate(emitter: Emitter, node: Variable | Field, steps: string[], reused: boolean): Place {
  const { scope } = emitter;
  const settle = (operands: readonly Code[]): readonly Code[] =>
    reused ? operands.map((operand) => scope.hold(operand, steps)) : scope.inOrder(operands, steps);
  const indices = node.indices.map((index) => emitter.expression(index));
  if (node.kind === 'variable') return variablePlace(scope, node, settle(indices));

  const site = scope.links.bind({ kind: 'field', name: node.name }, `.${node.name}`);
  const { object } = node;
  const isComponent = indices.length === 0 && componentIndex(node.name) !== undefined;
  if (isComponent && reused && (object.kind === 'variable' || object.kind === 'field')) {
    return componentPlace(scope, site, locate(emitter, object, steps, true), steps, node.at);
  }

  // The indices are evaluated before the object.
  const operands = settle([...indices, emitter.expression(object)]);
  const owner = asValue(operands.at(-1) ?? constant(''));
  const index = indices.length > 0 ? `, ${joinIndices(operands.slice(0, -1))}` : '';
  const suffix = index ? 'At' : '';
  return {
    read: code('value', `${site}.get${suffix}(${owner}${index})`),
    write: (value) => `(frame.at = ${node.at}, ${site}.set${suffix}(${owner}${index}, ${value}))`,
  };
}

/** `[a, b]` is the index "a_b". */
export function joinIndices(indices: readonly Code[]): string {
  return `(${indices.map(asText).join(' + "_" + ')})`;
}

function variablePlace(scope: Scope, { name }: Variable, indices: readonly Code[]): Place {
  const last = indices.at(-1);
  if (!last) {
    const js = scope.variable(name);
    return scope.isPlain(name)
      ? { read: code('value', js), write: (value) => `${js} = ${value}` }
      : { read: code('value', `(${js}.value ?? "")`), write: (value) => `${js}.value = ${value}` };
  }
  const array = scope.array(name);
  if (indices.length === 2 && indices[0]) {
    const pair = `${asValue(indices[0])}, ${asValue(last)}`;
    return { read: code('value', `${array}.get2(${pair})`), write: (value) => `${array}.set2(${pair}, ${value})` };
  }
  const index = indices.length === 1 ? asValue(last) : joinIndices(indices);
  return { read: code('value', `${array}.get(${index})`), write: (value) => `${array}.set(${index}, ${value})` };
}

/** `base.x` is a field if `base` names an object, and otherwise a word of `base`, which is then stored back. */
function componentPlace(scope: Scope, site: string, base: Place, steps: string[], at: number): Place {
  const whole = scope.hold(base.read, steps).js;
  const changed = scope.temp();
  return {
    read: code('value', `${site}.get(${whole})`),
    write: (value) =>
      `(frame.at = ${at}, (${changed} = ${site}.setComponent(${whole}, ${value})) !== undefined && (${base.write(changed)}))`,
  };
}
