/** The links between scene objects that scripts make: mounts, the order of ticks, and components. */
import type { Transform } from '../../../console/math/geometry.js';
import { ScriptError } from '../../../console/base/errors.js';
import type { Int } from '../../../console/runtime/script-types.js';
import { textEquals } from '../../../console/base/value.js';
import { checkPose } from '../../math/limits.js';
import { createPose, fromTransform } from '../../math/pose.js';
import type { SceneObject } from '../scene-object.js';
import type { ScriptComponent } from '../script-component.js';

/** Chains of `processAfter` are walked recursively, so their length is limited. */
const MAX_TICK_CHAIN = 1000;

/**
 * Mounts another object on one of this object's 32 nodes, with an offset. On a shape, node 3 is the one named "mount3".
 * A cycle of mounts is rejected.
 * @script SceneObject::mountObject
 */
export function mountObject(mount: SceneObject, rider: SceneObject, node: Int, offset?: Transform): boolean {
  rider.mounting.attach(mount, node, offset ? checkPose(fromTransform(offset)) : createPose());
  return true;
}

/** Takes a rider off. Returns whether it was one. @script SceneObject::unmountObject */
export function unmountObject(mount: SceneObject, rider: SceneObject): boolean {
  if (rider.carrier !== mount) return false;
  rider.mounting.detach();
  return true;
}

/** Unmounts the object from whatever it is mounted on. @script SceneObject::unmount */
export function unmountSelf(object: SceneObject): void {
  object.mounting.detach();
}

/** Whether the object is mounted on another. @script SceneObject::isMounted */
export function isMounted(object: SceneObject): boolean {
  return object.isMounted;
}

/** The id of what it is mounted on, or 0. @script SceneObject::getObjectMount */
export function getObjectMount(object: SceneObject): Int {
  return object.carrier?.id ?? 0;
}

/** The number of objects that are mounted on this one. @script SceneObject::getMountedObjectCount */
export function getMountedObjectCount(object: SceneObject): Int {
  return object.riders.length;
}

/** The id of one of its riders, the latest first; or 0. @script SceneObject::getMountedObject */
export function getMountedObject(object: SceneObject, index: Int): Int {
  return object.riders.toReversed()[index]?.id ?? 0;
}

/** The node that `getMountedObject(index)` is on, or -1. @script SceneObject::getMountedObjectNode */
export function getMountedObjectNode(object: SceneObject, index: Int): Int {
  return object.riders.toReversed()[index]?.mountNode ?? -1;
}

/** The id of the latest rider on a node, or 0. @script SceneObject::getMountNodeObject */
export function getMountNodeObject(object: SceneObject, node: Int): Int {
  return object.riders.findLast(({ mountNode }) => mountNode === node)?.id ?? 0;
}

/** Makes the object tick after another. A cycle is rejected. @script SceneObject::processAfter */
export function processAfter(object: SceneObject, earlier: SceneObject): void {
  if (object.world !== earlier.world) throw new ScriptError('a ghost and a server object do not tick together');
  let length = 0;
  for (let link: SceneObject | undefined = earlier; link?.isRegistered; link = link.afterObject) {
    if (link === object) throw new ScriptError(`${object.describe()} would tick after itself`);
    if (++length > MAX_TICK_CHAIN) throw new ScriptError(`a chain of objects can be ${MAX_TICK_CHAIN} long at most`);
  }
  object.afterObject = earlier;
}

/** Undoes `processAfter`. @script SceneObject::clearProcessAfter */
export function clearProcessAfter(object: SceneObject): void {
  object.afterObject = undefined;
}

/** Attaches a component. @script SceneObject::addComponent */
export function addComponent(object: SceneObject, component: ScriptComponent): void {
  object.nest(component);
}

/** Takes a component off, and deletes it unless told not to. @script SceneObject::removeComponent */
export function removeComponent(object: SceneObject, component: ScriptComponent, deletes: boolean = true): void {
  if (component.attachedTo !== object) throw new ScriptError(`${component.describe()} is not attached to it`);
  object.components?.remove(component);
  if (deletes) component.delete();
}

/** The number of the object's components. @script SceneObject::getComponentCount */
export function getComponentCount(object: SceneObject): Int {
  return object.nestedObjects().length;
}

/** One of the object's components, by index in the order of attachment. @script SceneObject::getComponentByIndex */
export function getComponentByIndex(object: SceneObject, index: Int): ScriptComponent | undefined {
  return object.components?.members[index];
}

/** The object's first component with that `class` or `superClass`. @script SceneObject::getComponent */
export function getComponent(object: SceneObject, className: string): ScriptComponent | undefined {
  return object.components?.members.find(
    ({ scriptClass, superClass }) => textEquals(scriptClass, className) || textEquals(superClass, className),
  );
}
