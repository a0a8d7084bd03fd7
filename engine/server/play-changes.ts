import type { Value } from '../../console/base/value.js';
import type { Field } from '../../console/sim/classes.js';
import type { SceneObject } from '../world/scene-object.js';
import { TypeMask } from '../world/type-masks.js';

const POSE_FIELDS = ['position', 'rotation'];
const MOUNT_FIELDS = ['mountPID', 'mountNode', 'mountPos', 'mountRot'];

interface HiddenState {
  /** As the object was declared. */
  readonly declared: boolean;
  /** As it was last set outside a tick. */
  readonly edited: boolean;
}

/**
 * Keeps temporary effects of play out of a saved level. A pickup is hidden until an event shows it again, and a flag is
 * mounted until its carrier drops it. Neither the event nor the player is saved, so the change would never be undone.
 *
 * Scripts play and edit with the same calls. A change counts as play if a callback makes it during the world's tick.
 */
export class PlayChanges {
  private readonly hiddenStates = new WeakMap<SceneObject, HiddenState>();
  /** For an object that a player has picked up: its pose and mount fields from before, by name. */
  private readonly beforePickUp = new WeakMap<SceneObject, ReadonlyMap<string, Value>>();

  /** Called after a script has set `hidden`, even to the value that it had. */
  noteHidden(object: SceneObject, wasHidden: boolean, isPlay: boolean): void {
    const state = this.hiddenStates.get(object) ?? { declared: wasHidden, edited: wasHidden };
    this.hiddenStates.set(object, isPlay ? state : { ...state, edited: object.hidden });
  }

  /** Called when an object has been mounted or unmounted, before it has moved. */
  noteMount(object: SceneObject, isPlay: boolean): void {
    const isOnPlayer = object.isMounted && (object.mounting.root.typeMask & TypeMask.Player) !== 0;
    if (!isPlay || !isOnPlayer) return void this.beforePickUp.delete(object);
    const { blank } = object.classInfo;
    const pose = POSE_FIELDS.map((name) => [name, object.getField(name)] as const);
    const mount = MOUNT_FIELDS.map((name) => [name, blank.getField(name)] as const);
    this.beforePickUp.set(object, new Map([...pose, ...mount]));
  }

  /** The value that the level has for a field, or undefined if play has not changed the field. */
  levelValueOf(object: SceneObject, { name }: Field): Value | undefined {
    if (name !== 'hidden') return this.beforePickUp.get(object)?.get(name);
    const state = this.hiddenStates.get(object);
    // A client's command or an event may have taken a pickup, outside the tick. Its pending respawn gives that away.
    return state && Number(state.edited && (state.declared || !object.console.scheduler.hasEventsOf(object)));
  }
}
