/** Computes the edits that make an object's declaration match its current state. */
import type { FieldInitializer, ObjectDeclaration } from '../../../console/syntax/ast.js';
import { expandPath } from '../../../console/files/paths.js';
import { unlessRefused } from '../../../console/base/errors.js';
import { quote } from '../../../console/base/escapes.js';
import { textEquals, toText } from '../../../console/base/value.js';
import { assignmentsOf, isIdentifier, spell, storableValue } from '../../../console/sim/object-writer.js';
import type { Assignment, SimObject } from '../../../console/sim/sim-object.js';
import type { ScriptText } from './script-text.js';

type Slot = Pick<Assignment, 'name' | 'index'>;

/** Undefined if an index is computed. */
function slotOf({ name, indices }: FieldInitializer): Slot | undefined {
  const constants = indices.flatMap((index) => (index.kind === 'literal' ? toText(index.value) : []));
  return constants.length === indices.length ? { name, index: constants.join('_') || undefined } : undefined;
}

/** `field` and `field[0]` are the same element of a class's field. */
function keyOf(object: SimObject, { name, index }: Slot): string {
  const isClassField = object.classInfo.fields.has(name.toLowerCase());
  return (isClassField ? `${name}[${index ?? 0}]` : name + (index ?? '')).toLowerCase();
}

function valueOf(object: SimObject, { name, index }: Slot): string {
  const field = object.classInfo.fields.get(name.toLowerCase());
  if (!field) return toText(object.getField(name + (index ?? '')));
  const element = Number(index ?? 0);
  if (!(element < field.length(object))) return '';
  return object.unresolvedFields?.get(field)?.value ?? storableValue(object, field, element);
}

/** Whether a line produces that value, in any spelling: "1.0" for 1, or "./a.png" for a full path. */
function yields(script: ScriptText, object: SimObject, line: FieldInitializer, value: string): boolean {
  if (line.value.kind !== 'literal') return false;
  const written = toText(line.value.value);
  const type = object.classInfo.fields.get(line.name.toLowerCase())?.type;
  if (type?.isObject) return textEquals(written, value);
  const converted = type && unlessRefused(() => toText(type.toScript(type.fromScript(written, object.console))));
  return [written, converted, type && expandPath(written, script.path)].includes(value);
}

/** The fields that differ from the declaration's copy source or, without one, from the class's defaults. */
function differences(object: SimObject, source: SimObject | undefined): Assignment[] {
  if (!source) return assignmentsOf(object);
  return [...assignmentsOf(object), ...assignmentsOf(source)]
    .map((slot) => ({ ...slot, value: valueOf(object, slot) }))
    .filter((slot) => slot.value !== valueOf(source, slot));
}

/** @param unwanted Fields that are to be left out, as "name" or "name[index]". */
export function updateDeclaration(
  script: ScriptText,
  node: ObjectDeclaration,
  object: SimObject,
  unwanted: readonly string[],
): void {
  const isUnwanted = ({ name, index }: Slot): boolean =>
    unwanted.some((each) => textEquals(each, name) || textEquals(each, `${name}[${index ?? 0}]`));
  const lines = node.fields.flatMap((line) => {
    const slot = slotOf(line);
    return slot ? { line, slot, key: keyOf(object, slot) } : [];
  });
  const covered = new Set<string>();
  // If a field is assigned several times, the last line wins.
  for (const { line, slot, key } of lines.reverse()) {
    const value = valueOf(object, slot);
    if (isUnwanted(slot)) script.remove(line);
    else if (!covered.has(key) && !yields(script, object, line, value)) script.replace(line.value, quote(value));
    covered.add(key);
  }

  const source = node.copySource === undefined ? undefined : object.console.sim.findByName(node.copySource);
  const missing = new Map(differences(object, source).map((each) => [keyOf(object, each), each]));
  const added = [...missing].flatMap(([key, each]) => (covered.has(key) || isUnwanted(each) ? [] : spell(each)));
  if (added.length > 0) script.addFields(node, added);

  const name = node.isInternalName ? object.internalName : object.name;
  if (node.name?.kind === 'literal' && !textEquals(toText(node.name.value), name))
    script.replace(node.name, isIdentifier(name) ? name : quote(name));
}
