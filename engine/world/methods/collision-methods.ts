import { getBoxCenter, type Box } from '../../../console/math/geometry.js';
import * as vec3 from '../../../console/math/vec3.js';
import { ScriptError } from '../../../console/base/errors.js';
import type { AnyValue, Vec3 } from '../../../console/runtime/script-types.js';
import { toText } from '../../../console/base/value.js';
import type { Finite, FiniteVec3, Positive } from '../../math/field-types.js';
import { checkVector } from '../../math/limits.js';
import { UP } from '../../math/pose.js';
import { isDisplaceable, isMovable, isPushable } from '../movable.js';
import { SceneMask } from '../scene-masks.js';
import type { SceneObject } from '../scene-object.js';
import { describeHit } from './container-queries.js';

function changeDisabledCount(object: SceneObject, step: number): void {
  const { collision } = object;
  const { isEnabled } = collision;
  collision.disabledCount += step;
  if (collision.isEnabled === isEnabled) return;
  collision.rebuildBody();
  object.setMaskBits(SceneMask.Flags);
}

function listPoints(pieces: readonly Vec3[][]): string {
  return pieces.map((points) => points.map(toText).join('\t')).join('\n');
}

/**
 * Lets rays and other objects pass through the object. Each call needs its own `enableCollision`.
 * @script SceneObject::disableCollision
 */
export function disableCollision(object: SceneObject): void {
  changeDisabledCount(object, 1);
}

/** Undoes one `disableCollision`. @script SceneObject::enableCollision */
export function enableCollision(object: SceneObject): void {
  if (object.collision.isEnabled) throw new ScriptError('its collision is not disabled');
  changeDisabledCount(object, -1);
}

/** Whether every `disableCollision` has been undone. @script SceneObject::isCollisionEnabled */
export function isCollisionEnabled(object: SceneObject): boolean {
  return object.collision.isEnabled;
}

/** Like `containerRayCast`, against this object alone. @script SceneObject::castRay */
export function castRay(object: SceneObject, start: FiniteVec3, end: FiniteVec3): AnyValue {
  return describeHit(object.collision.castRay(start, end, false), start);
}

/** Like `castRay`, against what is drawn, at rest. @script SceneObject::castRayRendered */
export function castRayRendered(object: SceneObject, start: FiniteVec3, end: FiniteVec3): AnyValue {
  return describeHit(object.collision.castRay(start, end, true), start);
}

/** Whether a point is inside its collision shape, or its box if it has none. @script SceneObject::containsPoint */
export function containsPoint(object: SceneObject, point: FiniteVec3): boolean {
  return object.collision.contains(point);
}

/**
 * The faces of its collision shape that are near a box: a record for each, with a field for each corner.
 * @script SceneObject::buildPolyList
 */
export function buildPolyList(object: SceneObject, box: Box): string {
  return listPoints(object.collision.buildPolyList(box));
}

/**
 * The convex pieces of its collision shape that are near a box, written like `buildPolyList`.
 * @script SceneObject::buildConvex
 */
export function buildConvex(object: SceneObject, box: Box): string {
  return listPoints(object.collision.buildConvexes(box));
}

/** The object's mass, or 0 if it has none. @script SceneObject::getMass */
export function getMass(object: SceneObject): number {
  return object.mass;
}

/** In metres a second. A rider has that of its mount. @script SceneObject::getVelocity */
export function getVelocity(object: SceneObject): Vec3 {
  return [...object.velocity];
}

/** Sets the object's velocity. Returns false if it cannot move by itself. @script SceneObject::setVelocity */
export function setVelocity(object: SceneObject, velocity: FiniteVec3): boolean {
  if (!isMovable(object)) return false;
  object.setVelocity(velocity);
  return true;
}

/** The object's velocity times its mass. @script SceneObject::getMomentum */
export function getMomentum(object: SceneObject): Vec3 {
  return vec3.scale(object.velocity, object.mass);
}

/**
 * Sets the object's velocity to a momentum divided by its mass. Returns false if it cannot move by itself.
 * @script SceneObject::setMomentum
 */
export function setMomentum(object: SceneObject, momentum: FiniteVec3): boolean {
  return object.mass > 0 && setVelocity(object, checkVector('velocity', vec3.scale(momentum, 1 / object.mass)));
}

/**
 * Applies an impulse to the object at a point in the world. Returns false if it cannot be pushed.
 * @script SceneObject::applyImpulse
 */
export function applyImpulse(object: SceneObject, point: FiniteVec3, impulse: FiniteVec3): boolean {
  if (!isPushable(object)) return false;
  object.applyImpulse(point, impulse);
  return true;
}

/**
 * Pushes the object away from a point. The impulse falls from `magnitude` there to nothing at `radius`.
 * @script SceneObject::applyRadialImpulse
 */
export function applyRadialImpulse(object: SceneObject, origin: FiniteVec3, radius: Positive, magnitude: Finite): void {
  const center = getBoxCenter(object.worldBox);
  const away = vec3.subtract(center, origin);
  const distance = vec3.length(away);
  if (distance < radius && isPushable(object))
    object.applyImpulse(
      center,
      vec3.scale(distance > 0 ? vec3.normalize(away) : UP, magnitude * (1 - distance / radius)),
    );
}

/** Whether `displaceObject` can move the object. @script SceneObject::isDisplacable */
export function isDisplacable(object: SceneObject): boolean {
  return isDisplaceable(object);
}

/**
 * Moves a player by an offset, as far as nothing is in the way. Returns whether it got there.
 * @script SceneObject::displaceObject
 */
export function displaceObject(object: SceneObject, offset: FiniteVec3): boolean {
  return isDisplaceable(object) && object.displace(offset);
}
