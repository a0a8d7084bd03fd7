/** Copying and saving objects. */
import type { FilePath } from '../files/paths.js';
import { ObjectWriter } from '../sim/object-writer.js';
import type { SimObject } from '../sim/sim-object.js';
import { SimGroup, SimSet } from '../sim/sim-set.js';
import { EditorMarks } from './editor-marks.js';
import { getUniqueName } from './object-lookup.js';
import { writeSavedScript } from './saved-script.js';

function copy(original: SimObject, group: SimGroup | undefined, isDeep: boolean): SimObject {
  const { console } = original;
  console.stack.reserveObject();
  const twin = original.classInfo.create();
  twin.assignFieldsFrom(original);
  console.authorship.claim(twin);
  if (original.name) twin.name = getUniqueName(console, original.name);
  const members = isDeep && original instanceof SimSet ? original.toArray() : [];
  console.sim.add(twin, group);
  for (const nested of original.nestedObjects?.() ?? []) twin.nest?.(copy(nested, undefined, isDeep));
  for (const member of members) {
    if (twin instanceof SimGroup) copy(member, twin, true);
    else if (twin instanceof SimSet) twin.add(member);
  }
  return twin;
}

/**
 * A new object with the same fields, in the same group. If it has a name, a number is added.
 * @script SimObject::clone
 */
export function clone(object: SimObject): SimObject {
  return copy(object, object.group, false);
}

/** Like `clone`, but a group's members are copied too, and a set's are shared. @script SimObject::deepClone */
export function deepClone(object: SimObject): SimObject {
  return copy(object, object.group, true);
}

/**
 * Writes the script that recreates the object and its members, with `prepend` before it. The file is replaced in one step.
 * Script above and below the object's declaration is kept. Returns false if the file could not be written.
 * @script SimObject::save
 */
export function save(
  object: SimObject,
  filename: FilePath,
  selectedOnly: boolean = false,
  prepend: string = '',
): boolean {
  const { selected } = object.console.service(EditorMarks);
  const candidates =
    selectedOnly && object instanceof SimGroup && !selected.has(object) ? [...object.descendants()] : [object];
  const isTopmostSelected = (each: SimObject): boolean =>
    selected.has(each) && !each.group?.lineage().some((group) => selected.has(group));
  const roots = selectedOnly ? candidates.filter(isTopmostSelected) : candidates;
  const declarations = roots.map((root) => prepend + ObjectWriter.write(root).join('\r\n'));
  writeSavedScript(object.console, filename, roots, declarations);
  return true;
}

/** The object's `canSave` field. @script SimObject::getCanSave */
export function getCanSave(object: SimObject): boolean {
  return object.canSave;
}

/** Sets the object's `canSave` field. @script SimObject::setCanSave */
export function setCanSave(object: SimObject, canSave: boolean = true): void {
  object.canSave = canSave;
}
