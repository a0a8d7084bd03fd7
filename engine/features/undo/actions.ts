import { SimObject } from '../../../console/sim/sim-object.js';

/** Where an action is listed. */
export interface ActionOwner {
  forget(action: UndoAction): void;
}

/** One step of an `UndoManager`'s history. Give its `class` the methods `undo` and `redo`. @script */
export class UndoAction extends SimObject {
  /** What a menu calls it. @script */
  actionName: string = '';

  owner: ActionOwner | undefined = undefined;

  override onRemove(): void {
    this.owner?.forget(this);
  }

  /** Calls its method of that name, whether a script or the engine has defined it. */
  perform(direction: 'undo' | 'redo'): void {
    this.console.callMethod(this, direction, [this.id]);
  }

  moveTo(owner: ActionOwner): void {
    this.owner?.forget(this);
    this.owner = owner;
  }
}

/** An action that tells scripts when it is made and deleted. @script */
export class UndoScriptAction extends UndoAction {
  /** It has been made. @script */
  declare readonly onAddCallback: () => void;
  /** It is about to be deleted. @script */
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

  /** Undoes its actions, last first. @script */
  undo(): void {
    for (const part of this.parts.toReversed()) part.perform('undo');
  }

  /** Redoes its actions, in order. @script */
  redo(): void {
    for (const part of this.parts) part.perform('redo');
  }

  forget(action: UndoAction): void {
    this.parts = this.parts.filter((part) => part !== action);
  }
}
