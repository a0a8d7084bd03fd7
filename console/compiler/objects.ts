/** `new`, `singleton` and `datablock`. The steps themselves are in the runtime's `ObjectDeclarer`. */
import { toText } from '../base/value.js';
import type { FieldInitializer, ObjectDeclaration } from '../syntax/ast.js';
import { asText, asValue, constant, effect, type Code } from './code.js';
import type { ConstantField } from './links.js';
import { joinIndices, type Emitter } from './places.js';

export function emitObject(emitter: Emitter, node: ObjectDeclaration, parent: string = 'undefined'): Code {
  const { scope } = emitter;
  const { at, keyword, isInternalName, copySource } = node;
  const declarer = scope.links.add({ kind: 'declaration', at, keyword, isInternalName, copySource });
  const object = scope.temp();
  const className = asText(emitter.expression(node.className));
  const name = asText(node.name ? emitter.expression(node.name) : constant(''));
  const args = node.args.map((argument) => asValue(emitter.expression(argument)));

  const add = [...emitFields(emitter, node.fields, object), `${declarer}.add(${object}, ${parent})`];
  const children = node.children.map((child) => scope.withTemps(() => emitObject(emitter, child, object).js));
  const finish = [...children, `${declarer}.finish(${object})`];
  // An object that cannot be made evaluates neither its fields nor its children.
  const begin = `${object} = ${declarer}.begin(${className}, ${name}, ${parent}${args.length > 0 ? `, [${args.join(', ')}]` : ''})`;
  return effect('int', `((${begin}) && (${add.join(', ')}) ? (${finish.join(', ')}) : 0)`);
}

/** Runs of constant fields become data, which keeps the code of a large mission small. */
function emitFields(emitter: Emitter, fields: readonly FieldInitializer[], object: string): string[] {
  const { scope } = emitter;
  const steps: string[] = [];
  let run: ConstantField[] | undefined;
  for (const field of fields) {
    const constantField = asConstantField(field);
    if (!constantField) {
      run = undefined;
      scope.withTemps(() => emitField(emitter, field, object, steps));
    } else if (run) {
      run.push(constantField);
    } else {
      run = [constantField];
      steps.push(`${scope.links.add({ kind: 'constantFields', fields: run })}.assignTo(${object}, frame)`);
    }
  }
  return steps;
}

function asConstantField({ at, name, type, indices, value }: FieldInitializer): ConstantField | undefined {
  if (value.kind !== 'literal' || !indices.every((index) => index.kind === 'literal')) return undefined;
  const index = indices.length > 0 ? indices.map((literal) => toText(literal.value)).join('_') : undefined;
  return { at, name, type, index, value: value.value };
}

function emitField(emitter: Emitter, field: FieldInitializer, object: string, steps: string[]): void {
  const { scope } = emitter;
  const operands = [field.value, ...field.indices].map((node) => emitter.expression(node));
  const [value = constant(''), ...indices] = scope.inOrder(operands, steps);
  const site = scope.links.bind({ kind: 'field', name: field.name }, `.${field.name}`);
  const index = indices.length > 0 ? joinIndices(indices) : 'undefined';
  const type = field.type === undefined ? 'undefined' : constant(field.type).js;
  steps.push(`frame.at = ${field.at}`, `${site}.initialize(${object}, ${index}, ${asValue(value)}, ${type})`);
}
