import type { Int, ObjectClass } from '../../../console/runtime/script-types.js';
import { VariableTable } from '../../../console/runtime/variables.js';
import type { Field } from '../../../console/sim/classes.js';
import { TICK_MS } from '../../../console/sim/ticker.js';
import type { Mesh } from '../../../gfx/scene/mesh.js';
import type { Amount } from '../../math/field-types.js';
import type { Collider } from '../../physics/collider.js';
import type { SceneObject } from '../../world/scene-object.js';
import { TypeMask } from '../../world/type-masks.js';
import { GameBase, GameBaseData } from '../game-base.js';
import { DEFAULT_POLYHEDRON, meshOf, type Polyhedron } from './polyhedron.js';

const VISITOR_TYPES = TypeMask.Player | TypeMask.Corpse | TypeMask.Item | TypeMask.Vehicle;

/** The datablock of a `Trigger`. @script */
export class TriggerData extends GameBaseData {
  /** The time between two calls of `onTickTrigger`. @script */
  tickPeriodMS: Amount = 100;

  /** A player, an item or a rigid shape has entered a trigger. @script */
  declare readonly onEnterTriggerCallback: (trigger: Trigger, object: SceneObject) => void;

  /** Called every `tickPeriodMS` while something is inside a trigger. @script */
  declare readonly onTickTriggerCallback: (trigger: Trigger) => void;

  /** An object has left a trigger, or is being deleted inside it. @script */
  declare readonly onLeaveTriggerCallback: (trigger: Trigger, object: SceneObject) => void;
}

/** An invisible volume that tells scripts when objects enter and leave it. @script */
export class Trigger extends GameBase {
  /** The trigger's volume, before scale: a corner, then the three edges that leave that corner. @script replicated */
  polyhedron: Polyhedron = DEFAULT_POLYHEDRON;

  /** Script that runs when something enters, with `%this` and `%obj` set. @script */
  enterCommand: string = '';

  /** Script that runs when something leaves, with `%this` and `%obj` set. @script */
  leaveCommand: string = '';

  /** Script that runs with each `onTickTrigger`, with `%this` set. @script */
  tickCommand: string = '';

  declare data: TriggerData;
  override typeMask = TypeMask.GameBase | TypeMask.Trigger;
  override readonly ticksAfterPhysics = true;
  /** Each object inside, with the function that removes the listener for its deletion. */
  private readonly occupants = new Map<SceneObject, () => void>();
  private mesh: Mesh | undefined = undefined;
  private sinceCallback = 0;
  /** The trigger is new or has moved, so it must search for sleeping bodies, which would never report themselves. */
  private hasToLook = true;

  override get needsTick(): boolean {
    return super.needsTick || (!this.isGhost && (this.hasToLook || this.occupants.size > 0));
  }

  protected get dataClass(): ObjectClass<TriggerData> {
    return TriggerData;
  }

  override onRemove(): void {
    super.onRemove();
    for (const stopWatching of this.occupants.values()) stopWatching();
    this.occupants.clear();
    this.mesh?.dispose();
  }

  /** Returns how many objects are inside. @script */
  getNumObjects(): Int {
    return this.occupants.size;
  }

  /** Returns the id of an object that is inside, in the order of entry; or -1. @script */
  getObject(index: Int): Int {
    return [...this.occupants.keys()][index]?.id ?? -1;
  }

  admit(object: SceneObject): void {
    if (this.occupants.has(object) || !this.holds(object)) return;
    if (this.occupants.size === 0) this.sinceCallback = 0;
    this.occupants.set(
      object,
      object.deleted.connect(() => this.dismiss(object)),
    );
    this.wake();
    this.run(this.enterCommand, object);
    if (object.isRegistered) this.callbacks?.onEnterTriggerCallback(this, object);
  }

  override processTick(): void {
    super.processTick();
    if (this.isGhost) return;
    const newcomers = this.hasToLook ? this.world.container.findInBox(this.worldBox, VISITOR_TYPES) : [];
    this.hasToLook = false;
    for (const object of [...this.occupants.keys()]) if (!this.holds(object)) this.dismiss(object);
    for (const object of newcomers) this.admit(object);
    this.sinceCallback += TICK_MS;
    if (this.occupants.size === 0 || this.sinceCallback < this.data.tickPeriodMS) return;
    this.sinceCallback = 0;
    this.run(this.tickCommand, undefined);
    this.callbacks?.onTickTriggerCallback(this);
  }

  protected override buildShape(): readonly Collider[] {
    this.mesh?.dispose();
    this.mesh = meshOf(this.polyhedron);
    this.objectBox = this.mesh.bounds;
    return [{ kind: 'convex', mesh: this.mesh }];
  }

  protected override updateBounds(): void {
    super.updateBounds();
    this.hasToLook = true;
    this.wake();
  }

  protected override onFieldChanged(field: Field): void {
    super.onFieldChanged(field);
    if (field.name === 'polyhedron') this.refreshShape();
  }

  private holds(object: SceneObject): boolean {
    return (
      this.isInScene &&
      object.isInScene &&
      !object.isBeingDeleted &&
      this.collision.isEnabled &&
      this.collision.overlaps(object.collision)
    );
  }

  private dismiss(object: SceneObject): void {
    this.occupants.get(object)?.();
    if (!this.occupants.delete(object)) return;
    this.run(this.leaveCommand, object);
    this.callbacks?.onLeaveTriggerCallback(this, object);
  }

  private run(command: string, object: SceneObject | undefined): void {
    if (!command) return;
    const locals = new VariableTable();
    locals.set('%this', this.id);
    locals.set('%obj', object?.id ?? '');
    this.console.scripts.evaluate(command, locals);
  }
}
