/** Flags that script editors set on objects. Few objects have any, so they are stored here and not in `SimObject`. */
import { Subsystem } from '../runtime/subsystem.js';
import type { SimObject } from '../sim/sim-object.js';

/** @service */
export class EditorMarks extends Subsystem {
  readonly selected = new WeakSet<SimObject>();
  readonly expanded = new WeakSet<SimObject>();
  readonly editorOnly = new WeakSet<SimObject>();
  readonly renamable = new WeakSet<SimObject>();
}

function mark(marked: WeakSet<SimObject>, object: SimObject, isSet: boolean): void {
  if (isSet) marked.add(object);
  else marked.delete(object);
}

/** Whether the object is selected. `save` can write the selected objects alone. @script SimObject::isSelected */
export function isSelected(marks: EditorMarks, object: SimObject): boolean {
  return marks.selected.has(object);
}

/** Selects or deselects the object. @script SimObject::setIsSelected */
export function setIsSelected(marks: EditorMarks, object: SimObject, selected: boolean = true): void {
  mark(marks.selected, object, selected);
}

/** Whether an editor's tree view shows the object expanded. @script SimObject::isExpanded */
export function isExpanded(marks: EditorMarks, object: SimObject): boolean {
  return marks.expanded.has(object);
}

/** Sets whether an editor's tree view shows the object expanded. @script SimObject::setIsExpanded */
export function setIsExpanded(marks: EditorMarks, object: SimObject, expanded: boolean = true): void {
  mark(marks.expanded, object, expanded);
}

/** Whether the object is marked as part of an editor and not of the game. @script SimObject::isEditorOnly */
export function isEditorOnly(marks: EditorMarks, object: SimObject): boolean {
  return marks.editorOnly.has(object);
}

/** Marks the object as part of an editor and not of the game, or removes that mark. @script SimObject::setEditorOnly */
export function setEditorOnly(marks: EditorMarks, object: SimObject, editorOnly: boolean = true): void {
  mark(marks.editorOnly, object, editorOnly);
}

/** Whether an editor may rename the object. Scripts always may. @script SimObject::isNameChangeAllowed */
export function isNameChangeAllowed(marks: EditorMarks, object: SimObject): boolean {
  return marks.renamable.has(object);
}

/** Sets whether an editor may rename the object. @script SimObject::setNameChangeAllowed */
export function setNameChangeAllowed(marks: EditorMarks, object: SimObject, allowed: boolean = true): void {
  mark(marks.renamable, object, allowed);
}

/** Sets the object's `locked` field, which tells editors not to change the object. @script SimObject::setLocked */
export function setLocked(object: SimObject, locked: boolean = true): void {
  object.setField('locked', locked ? 1 : '');
}
