/** Copying and saving objects. */
import type { FilePath } from '../files/paths.js';
import { encodeLines, splitLines } from '../files/text-encoding.js';
import { ObjectWriter } from '../sim/object-writer.js';
import type { SimObject } from '../sim/sim-object.js';
import { SimGroup, SimSet } from '../sim/sim-set.js';
import { EditorMarks } from './editor-marks.js';
import { getUniqueName } from './object-lookup.js';

const BEGIN_MARK = '//--- OBJECT WRITE BEGIN ---';
const END_MARK = '//--- OBJECT WRITE END ---';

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
 * Writes the script that makes it and its members again, with `prepend` before it. The file is replaced in one step.
 * Script above and below the part that an earlier `save` wrote is kept.
 * @script SimObject::save
 */
export function save(
  object: SimObject,
  filename: FilePath,
  selectedOnly: boolean = false,
  prepend: string = '',
): boolean {
  const { files } = object.console;
  const { selected } = object.console.service(EditorMarks);
  const candidates =
    selectedOnly && object instanceof SimGroup && !selected.has(object) ? [...object.descendants()] : [object];
  const isTopmostSelected = (each: SimObject): boolean =>
    selected.has(each) && !each.group?.lineage().some((group) => selected.has(group));
  const roots = selectedOnly ? candidates.filter(isTopmostSelected) : candidates;
  const declarations = roots.map((root) => prepend + ObjectWriter.write(root).join('\r\n'));

  const old = files.isFile(filename) ? splitLines(files.readText(filename)) : [];
  const begin = old.indexOf(BEGIN_MARK);
  const end = old.lastIndexOf(END_MARK);
  const [above, below] = begin >= 0 && end > begin ? [old.slice(0, begin), old.slice(end + 1)] : [[], []];
  files.write(filename, encodeLines([...above, BEGIN_MARK, ...declarations, END_MARK, ...below]));
  return true;
}

/** Its `canSave`. @script SimObject::getCanSave */
export function getCanSave(object: SimObject): boolean {
  return object.canSave;
}

/** Sets its `canSave`. @script SimObject::setCanSave */
export function setCanSave(object: SimObject, canSave: boolean = true): void {
  object.canSave = canSave;
}
