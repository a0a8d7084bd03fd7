/** Fields by name and by number. */
import { ScriptError } from '../base/errors.js';
import type { AnyValue, Int } from '../runtime/script-types.js';
import { toText } from '../base/value.js';
import { setTrackedField } from '../runtime/settings.js';
import type { SimObject } from '../sim/sim-object.js';

/** A name may end in an index of its own: "slot[2]". */
function splitIndex(name: string, index: number): [name: string, index: string | undefined] {
  const [, stem, inner] = /^(\w+)\[(\d+)\]$/.exec(name) ?? [];
  return stem === undefined ? [name, index < 0 ? undefined : String(index)] : [stem, inner];
}

function refuseIndex(count: number, index: number): never {
  throw new ScriptError(`there are ${count} fields, so there is no field ${index}`);
}

/** The value of the field with that name, or of one element of it. @script SimObject::getFieldValue */
export function getFieldValue(object: SimObject, name: string, index: Int = -1): AnyValue {
  const [stem, element] = splitIndex(name, index);
  return element === undefined ? object.getField(stem) : object.getElement(stem, element);
}

/** Sets the field with that name, or one element of it. Returns true. @script SimObject::setFieldValue */
export function setFieldValue(object: SimObject, name: string, value: AnyValue, index: Int = -1): boolean {
  const [stem, element] = splitIndex(name, index);
  setTrackedField(object, stem, element, value);
  return true;
}

/**
 * Whether the object has a field of this name, either from its engine class or set by a script.
 * @script SimObject::isField
 */
export function isField(object: SimObject, name: string): boolean {
  return object.classInfo.fields.has(name.toLowerCase()) || object.getField(name) !== '';
}

/**
 * The number of fields that the object's engine class has. See also `getDynamicFieldCount`.
 * @script SimObject::getFieldCount
 */
export function getClassFieldCount(object: SimObject): Int {
  return object.classInfo.fields.size;
}

/** The name of the engine class's field at an index from 0 to `getFieldCount() - 1`. @script SimObject::getField */
export function getClassField(object: SimObject, index: Int): string {
  const { fields } = object.classInfo;
  return [...fields.values()][index]?.name ?? refuseIndex(fields.size, index);
}

/**
 * The number of dynamic fields, which are those that scripts have added to the object.
 * @script SimObject::getDynamicFieldCount
 */
export function getDynamicFieldCount(object: SimObject): Int {
  return object.dynamicFields.sortedNames().count;
}

/**
 * The name and value, separated by a tab, of the dynamic field at an index. Dynamic fields are those that scripts have
 * added, in alphabetical order.
 * @script SimObject::getDynamicField
 */
export function getDynamicField(object: SimObject, index: Int): string {
  const names = object.dynamicFields.sortedNames();
  const name = names.at(index) ?? refuseIndex(names.count, index);
  return `${name}\t${toText(object.dynamicFields.get(name.toLowerCase()))}`;
}

/** The name of a field's type, or "" if there is no such field. @script SimObject::getFieldType */
export function getFieldType(object: SimObject, name: string): string {
  const declared = object.classInfo.fields.get(name.toLowerCase())?.type.name ?? object.dynamicFields.getType(name);
  return declared ?? (isField(object, name) ? 'string' : '');
}

/**
 * Records a type name for a field that a script has added. The type is saved with the field, and does not convert its
 * value.
 * @script SimObject::setFieldType
 */
export function setFieldType(object: SimObject, name: string, type: string): void {
  object.dynamicFields.setType(name, type);
}
