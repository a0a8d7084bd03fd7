import { ScriptError } from '../../console/base/errors.js';
import type { ObjectClass } from '../../console/runtime/script-types.js';
import { SimDataBlock } from '../../console/sim/sim-datablock.js';

import type { MountListener, UnmountListener } from '../world/mounting.js';
import { SceneObject } from '../world/scene-object.js';
import { TypeMask } from '../world/type-masks.js';

/**
 * The datablock of a `GameBase`: the settings that objects of one kind share. Their script callbacks are methods of the
 * datablock, and run on the server.
 * @script
 */
export class GameBaseData extends SimDataBlock {
  /** The objects that use this datablock. They are updated when it changes. */
  readonly users = new Set<GameBase>();

  /** An object has been made with this datablock. @script */
  declare readonly onAddCallback: (object: GameBase) => void;

  /** An object has been given this datablock: as it is made, before `onAdd`, or later. @script */
  declare readonly onNewDataBlockCallback: (object: GameBase) => void;

  /** An object is about to be deleted. @script */
  declare readonly onRemoveCallback: (object: GameBase) => void;

  /** An object has been mounted on another. @script */
  declare readonly onMountCallback: (object: SceneObject, mount: SceneObject, node: number) => void;

  /** An object has been taken off another. @script */
  declare readonly onUnmountCallback: (object: SceneObject, mount: SceneObject, node: number) => void;

  protected override onFieldChanged(): void {
    super.onFieldChanged();
    for (const user of this.users) user.onDataChanged();
  }
}

/** A scene object whose settings and callbacks are those of a datablock. @script */
export abstract class GameBase extends SceneObject implements MountListener<SceneObject>, UnmountListener<SceneObject> {
  override typeMask: number = TypeMask.GameBase;
  /** The object's datablock, or a blank one with the defaults while it has none. */
  data = this.defaultData();

  /** The object's datablock. @script replicated */
  get dataBlock(): GameBaseData | undefined {
    return this.data.id === 0 ? undefined : this.data;
  }

  set dataBlock(block: GameBaseData | undefined) {
    if (!block) throw new ScriptError('it needs a datablock');
    const { classInfo } = this.defaultData();
    if (!block.classInfo.inherits(classInfo)) throw new ScriptError(`${block.describe()} is not a ${classInfo.name}`);
    const isAnother = block !== this.data;
    this.data.users.delete(this);
    this.data = block;
    if (!this.isRegistered || this.isBeingDeleted) return;
    block.users.add(this);
    if (isAnother) this.onDataBlockReplaced();
    this.onDataChanged();
    this.callbacks?.onNewDataBlockCallback(this);
  }

  /** The datablock to make script callbacks on. Undefined on a ghost, and once the object is deleted. */
  get callbacks(): this['data'] | undefined {
    return this.isGhost || !this.isRegistered ? undefined : this.data;
  }

  protected abstract get dataClass(): ObjectClass<GameBaseData>;

  override onAdd(): void {
    if (!this.dataBlock && !this.isDataBlockOptional()) throw new ScriptError('it needs a dataBlock');
    this.data.users.add(this);
    super.onAdd();
    this.onStart();
    this.callbacks?.onNewDataBlockCallback(this);
    this.callbacks?.onAddCallback(this);
  }

  override onRemove(): void {
    this.callbacks?.onRemoveCallback(this);
    this.data.users.delete(this);
    super.onRemove();
  }

  /** Returns the object's datablock. @script */
  getDataBlock(): GameBaseData | undefined {
    return this.dataBlock;
  }

  /** Gives the object another datablock of the same class. Returns whether that worked. @script */
  setDataBlock(block: GameBaseData): boolean {
    this.setField('dataBlock', block.id);
    return this.data === block;
  }

  /** Called when the datablock has been replaced, or one of its fields has been set. */
  onDataChanged(): void {
    this.refreshShape();
    this.wake();
  }

  onMount(mount: SceneObject, node: number): void {
    this.callbacks?.onMountCallback(this, mount, node);
  }

  onUnmount(mount: SceneObject, node: number): void {
    this.callbacks?.onUnmountCallback(this, mount, node);
  }

  protected isDataBlockOptional(): boolean {
    return false;
  }

  /** Runs when a live object is given another datablock, before `onDataChanged`. */
  protected onDataBlockReplaced(): void {
    // A plain GameBase has no state that depends on its datablock.
  }

  /** Runs once the object is in the scene, before its datablock's `onAdd` is called. */
  protected onStart(): void {
    // A plain GameBase has nothing to start.
  }

  private defaultData(): GameBaseData {
    return this.console.classes.of(this.dataClass).blank as GameBaseData;
  }
}
