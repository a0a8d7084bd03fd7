/** Flags that editors written in script keep on objects. Few objects have any, so they are kept apart. */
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

/** Whether it is selected, which `save` can ask for. @script SimObject::isSelected */
export function isSelected(marks: EditorMarks, object: SimObject): boolean {
  return marks.selected.has(object);
}

/** Selects or deselects it. @script SimObject::setIsSelected */
export function setIsSelected(marks: EditorMarks, object: SimObject, selected: boolean = true): void {
  mark(marks.selected, object, selected);
}

/** Whether an editor's tree shows it opened. @script SimObject::isExpanded */
export function isExpanded(marks: EditorMarks, object: SimObject): boolean {
  return marks.expanded.has(object);
}

/** Sets what `isExpanded` returns. @script SimObject::setIsExpanded */
export function setIsExpanded(marks: EditorMarks, object: SimObject, expanded: boolean = true): void {
  mark(marks.expanded, object, expanded);
}

/** Whether it is marked as part of an editor and not of the game. @script SimObject::isEditorOnly */
export function isEditorOnly(marks: EditorMarks, object: SimObject): boolean {
  return marks.editorOnly.has(object);
}

/** Sets what `isEditorOnly` returns. @script SimObject::setEditorOnly */
export function setEditorOnly(marks: EditorMarks, object: SimObject, editorOnly: boolean = true): void {
  mark(marks.editorOnly, object, editorOnly);
}

/** Whether an editor may rename it. Scripts always may. @script SimObject::isNameChangeAllowed */
export function isNameChangeAllowed(marks: EditorMarks, object: SimObject): boolean {
  return marks.renamable.has(object);
}

/** Sets what `isNameChangeAllowed` returns. @script SimObject::setNameChangeAllowed */
export function setNameChangeAllowed(marks: EditorMarks, object: SimObject, allowed: boolean = true): void {
  mark(marks.renamable, object, allowed);
}

/** Sets the field `locked`, by which an editor knows to leave it alone. @script SimObject::setLocked */
export function setLocked(object: SimObject, locked: boolean = true): void {
  object.setField('locked', locked ? 1 : '');
}
