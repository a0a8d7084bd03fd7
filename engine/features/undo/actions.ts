import { SimObject } from '../../../console/sim/sim-object.js';

/** The history or compound action that holds an action. */
export interface ActionOwner {
  forget(action: UndoAction): void;
}

/** One step of an `UndoManager`'s history. Give its `class` the methods `undo` and `redo`. @script */
export class UndoAction extends SimObject {
  /** The action's name, for showing in a menu. @script */
  actionName: string = '';

  owner: ActionOwner | undefined = undefined;

  override onRemove(): void {
    this.owner?.forget(this);
  }

  /** Calls the action's `undo` or `redo` method, whether it is defined in script or in the engine. */
  perform(direction: 'undo' | 'redo'): void {
    this.console.callMethod(this, direction, [this.id]);
  }

  moveTo(owner: ActionOwner): void {
    this.owner?.forget(this);
    this.owner = owner;
  }
}

/** An undo action with `onAdd` and `onRemove` callbacks. @script */
export class UndoScriptAction extends UndoAction {
  /** Called when the action is created. @script */
  declare readonly onAddCallback: () => void;
  /** Called just before the action is deleted. @script */
  declare readonly onRemoveCallback: () => void;

  override onAdd(): void {
    this.onAddCallback();
  }

  override onRemove(): void {
    super.onRemove();
    this.onRemoveCallback();
  }
}

/** Several actions that are undone as one. They are deleted with it. @script */
export class CompoundUndoAction extends UndoAction implements ActionOwner {
  parts: readonly UndoAction[] = [];

  override onRemove(): void {
    super.onRemove();
    for (const part of this.parts) part.delete();
  }

  /** Adds an action at the end. @script */
  addAction(action: UndoAction): void {
    action.moveTo(this);
    this.parts = [...this.parts, action];
  }

  /** Undoes the contained actions, last first. @script */
  undo(): void {
    for (const part of this.parts.toReversed()) part.perform('undo');
  }

  /** Redoes the contained actions, in order. @script */
  redo(): void {
    for (const part of this.parts) part.perform('redo');
  }

  forget(action: UndoAction): void {
    this.parts = this.parts.filter((part) => part !== action);
  }
}
