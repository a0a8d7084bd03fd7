import { ScriptError } from '../../../console/base/errors.js';
import type { AnyValue, Int } from '../../../console/runtime/script-types.js';
import { SimObject } from '../../../console/sim/sim-object.js';
import { CompoundUndoAction, type ActionOwner, type UndoAction } from './actions.js';

const DEFAULT_MANAGER = 'DefaultUndoManager';

/** An undo history. It owns its actions, and deletes those that can no longer be undone or redone. @script */
export class UndoManager extends SimObject implements ActionOwner {
  /** The maximum number of actions that can be undone. @script */
  numLevels: Int = 100;

  /** The last action of each stack is the next to be undone or redone. */
  private readonly stacks: Record<'undo' | 'redo', UndoAction[]> = { undo: [], redo: [] };
  private readonly openCompounds: CompoundUndoAction[] = [];

  /** Called when an action is added. @script */
  declare readonly onAddUndoCallback: () => void;
  /** Called when a script deletes an action that is in the history. @script */
  declare readonly onRemoveUndoCallback: () => void;
  /** Called just before an action is undone. @script */
  declare readonly onUndoCallback: () => void;
  /** Called just before an action is redone. @script */
  declare readonly onRedoCallback: () => void;
  /** Called after `clearAll`. @script */
  declare readonly onClearCallback: () => void;

  override onRemove(): void {
    for (const stack of [this.stacks.undo, this.stacks.redo, this.openCompounds]) deleteAll(stack.splice(0));
  }

  /** Deletes every action. @script */
  clearAll(): void {
    for (const stack of Object.values(this.stacks)) deleteAll(stack.splice(0));
    this.onClearCallback();
  }

  /** Undoes the latest action, if there is one. @script */
  undo(): void {
    const action = this.shift('undo', 'redo');
    if (action) this.onUndoCallback();
    action?.perform('undo');
  }

  /** Redoes the action that was undone last, if there is one. @script */
  redo(): void {
    const action = this.shift('redo', 'undo');
    if (action) this.onRedoCallback();
    action?.perform('redo');
  }

  /** How many actions can be undone. @script */
  getUndoCount(): Int {
    return this.stacks.undo.length;
  }

  /** The undoable action at an index, where 0 is the oldest; or -1. @script */
  getUndoAction(index: Int): Int {
    return this.stacks.undo[index]?.id ?? -1;
  }

  /** The name of the undoable action at an index, where 0 is the oldest; or "". @script */
  getUndoName(index: Int): string {
    return this.stacks.undo[index]?.actionName ?? '';
  }

  /** The name of the action that `undo` would undo, or "". @script */
  getNextUndoName(): string {
    return this.getUndoName(this.getUndoCount() - 1);
  }

  /** How many actions can be redone. @script */
  getRedoCount(): Int {
    return this.stacks.redo.length;
  }

  /** The redoable action at an index, where the last is the next to be redone; or -1. @script */
  getRedoAction(index: Int): Int {
    return this.stacks.redo[index]?.id ?? -1;
  }

  /** The name of the redoable action at an index, where 0 is the next to be redone; or "". @script */
  getRedoName(index: Int): string {
    return this.stacks.redo[this.getRedoCount() - 1 - index]?.actionName ?? '';
  }

  /** The name of the action that `redo` would redo, or "". @script */
  getNextRedoName(): string {
    return this.getRedoName(0);
  }

  /** Starts a compound action, which collects the actions added until `popCompound`. Returns it. @script */
  pushCompound(name: string = ''): CompoundUndoAction {
    const compound = this.console.sim.add(Object.assign(new CompoundUndoAction(this.console), { actionName: name }));
    this.openCompounds.push(compound);
    return compound;
  }

  /** Ends the compound action and adds it to the history, unless it is empty or `discard` is set. @script */
  popCompound(discard: boolean = false): void {
    const compound = this.openCompounds.pop();
    if (!compound) throw new ScriptError('pushCompound has not been called');
    if (discard || compound.parts.length === 0) compound.delete();
    else this.add(compound);
  }

  add(action: UndoAction): void {
    const { undo, redo } = this.stacks;
    const compound = this.openCompounds.at(-1);
    if (compound) return compound.addAction(action);
    action.moveTo(this);
    undo.push(action);
    deleteAll([...redo.splice(0), ...undo.splice(0, undo.length - this.numLevels)]);
    this.onAddUndoCallback();
  }

  forget(action: UndoAction): void {
    const stack = Object.values(this.stacks).find((each) => each.includes(action));
    stack?.splice(stack.indexOf(action), 1);
    if (stack) this.onRemoveUndoCallback();
  }

  private shift(from: 'undo' | 'redo', to: 'undo' | 'redo'): UndoAction | undefined {
    const action = this.stacks[from].pop();
    if (action) this.stacks[to].push(action);
    return action;
  }
}

function deleteAll(actions: readonly UndoAction[]): void {
  for (const action of actions) action.delete();
}

/** Adds the action to a manager's history, by default that of "DefaultUndoManager". @script UndoAction::addToManager */
export function addToManager(action: UndoAction, manager: AnyValue = ''): void {
  const { console } = action;
  const chosen = console.sim.findAs(UndoManager, manager) ?? console.sim.findAs(UndoManager, DEFAULT_MANAGER);
  (chosen ?? console.sim.add(Object.assign(new UndoManager(console), { name: DEFAULT_MANAGER }))).add(action);
}
