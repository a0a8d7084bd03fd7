import { ScriptError } from '../../../console/base/errors.js';
import type { AnyValue, Int } from '../../../console/runtime/script-types.js';
import { SimObject } from '../../../console/sim/sim-object.js';
import { CompoundUndoAction, type ActionOwner, type UndoAction } from './actions.js';

const DEFAULT_MANAGER = 'DefaultUndoManager';

/** A history of actions. It owns them, and deletes those that can no longer be reached. @script */
export class UndoManager extends SimObject implements ActionOwner {
  /** How many actions can be undone. @script */
  numLevels: Int = 100;

  /** The next to be undone or redone is the last of its list. */
  private readonly stacks: Record<'undo' | 'redo', UndoAction[]> = { undo: [], redo: [] };
  private readonly openCompounds: CompoundUndoAction[] = [];

  /** An action has been added. @script */
  declare readonly onAddUndoCallback: () => void;
  /** An action of its history has been deleted by a script. @script */
  declare readonly onRemoveUndoCallback: () => void;
  /** An action is about to be undone. @script */
  declare readonly onUndoCallback: () => void;
  /** An action is about to be redone. @script */
  declare readonly onRedoCallback: () => void;
  /** `clearAll` has emptied it. @script */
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

  /** One of those, oldest first; or -1. @script */
  getUndoAction(index: Int): Int {
    return this.stacks.undo[index]?.id ?? -1;
  }

  /** The name of one of those, or "". @script */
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

  /** One of those, the next to be redone last; or -1. @script */
  getRedoAction(index: Int): Int {
    return this.stacks.redo[index]?.id ?? -1;
  }

  /** The name of one of those, the next to be redone first; or "". @script */
  getRedoName(index: Int): string {
    return this.stacks.redo[this.getRedoCount() - 1 - index]?.actionName ?? '';
  }

  /** The name of the action that `redo` would redo, or "". @script */
  getNextRedoName(): string {
    return this.getRedoName(0);
  }

  /** Collects the actions that are added until `popCompound` into one, and returns that. @script */
  pushCompound(name: string = ''): CompoundUndoAction {
    const compound = this.console.sim.add(Object.assign(new CompoundUndoAction(this.console), { actionName: name }));
    this.openCompounds.push(compound);
    return compound;
  }

  /** Adds the collected action to the history, unless it is empty or to be discarded. @script */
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

/** Adds it to a manager's history; without one, to that of "DefaultUndoManager". @script UndoAction::addToManager */
export function addToManager(action: UndoAction, manager: AnyValue = ''): void {
  const { console } = action;
  const chosen = console.sim.findAs(UndoManager, manager) ?? console.sim.findAs(UndoManager, DEFAULT_MANAGER);
  (chosen ?? console.sim.add(Object.assign(new UndoManager(console), { name: DEFAULT_MANAGER }))).add(action);
}
