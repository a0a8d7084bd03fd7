import { getBoxCenter, rotationOf, type Box, type Transform } from '../../../console/math/geometry.js';
import { quatToEuler, RADIANS_PER_DEGREE } from '../../../console/math/rotations.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { AnyValue, Int, Vec3 } from '../../../console/runtime/script-types.js';
import { distanceToBox, placeBox, radiusOf } from '../../math/boxes.js';
import type { FiniteVec3 } from '../../math/field-types.js';
import { FORWARD, invertPose, RIGHT, toTransform, UP } from '../../math/pose.js';
import type { SceneObject } from '../scene-object.js';

/** The kinds that it belongs to, as a sum of `$TypeMasks::` values. @script SceneObject::getType */
export function getType(object: SceneObject): Int {
  return object.typeMask;
}

/**
 * The object's position, then its rotation as an axis and a clockwise angle in radians.
 * @script SceneObject::getTransform
 */
export function getTransform(object: SceneObject): Transform {
  return toTransform(object.pose);
}

/**
 * Sets the object's position and rotation. Given only a position, it keeps its rotation.
 * @script SceneObject::setTransform
 */
export function setTransform(object: SceneObject, transform: Transform): void {
  object.place({
    position: transform.position,
    rotation: transform.rotation ? rotationOf(transform) : object.pose.rotation,
  });
}

/** The transform from the world into its own space. @script SceneObject::getInverseTransform */
export function getInverseTransform(object: SceneObject): Transform {
  return toTransform(invertPose(object.pose));
}

/**
 * The transform at which the object is drawn. For a moving ghost, it is interpolated between two ticks.
 * @script SceneObject::getRenderTransform
 */
export function getRenderTransform(object: SceneObject): Transform {
  return toTransform(object.renderPose);
}

/** The object's position in the world. @script SceneObject::getPosition */
export function getObjectPosition(object: SceneObject): Vec3 {
  return object.position;
}

/** Moves the object without rotating it. @script SceneObject::setPosition */
export function setObjectPosition(object: SceneObject, position: FiniteVec3): void {
  object.position = position;
}

/** The object's pitch, roll and yaw, in degrees. @script SceneObject::getEulerRotation */
export function getEulerRotation(object: SceneObject): Vec3 {
  return quatToEuler(object.pose.rotation).map((radians) => radians / RADIANS_PER_DEGREE) as Vec3;
}

/** The object's forward (y) axis, in world space. @script SceneObject::getForwardVector */
export function getForwardVector(object: SceneObject): Vec3 {
  return vec3.rotate(FORWARD, object.pose.rotation);
}

/** The object's right (x) axis, in world space. @script SceneObject::getRightVector */
export function getRightVector(object: SceneObject): Vec3 {
  return vec3.rotate(RIGHT, object.pose.rotation);
}

/** The object's up (z) axis, in world space. @script SceneObject::getUpVector */
export function getUpVector(object: SceneObject): Vec3 {
  return vec3.rotate(UP, object.pose.rotation);
}

/** The object's scale on each axis. @script SceneObject::getScale */
export function getScale(object: SceneObject): Vec3 {
  return object.scale;
}

/** Sets the object's scale on each axis. @script SceneObject::setScale */
export function setScale(object: SceneObject, scale: Vec3): void {
  object.scale = scale;
}

/** The object's bounding box in its own space, before scaling. @script SceneObject::getObjectBox */
export function getObjectBox(object: SceneObject): Box {
  return [...object.objectBox];
}

/** The object's bounding box in the world. @script SceneObject::getWorldBox */
export function getWorldBox(object: SceneObject): Box {
  return object.worldBox;
}

/** The object's bounding box at the position where it is drawn. @script SceneObject::getRenderWorldBox */
export function getRenderWorldBox(object: SceneObject): Box {
  const { renderPose, pose, worldBox, objectBox, scale, hasGlobalBounds } = object;
  return renderPose === pose || hasGlobalBounds ? worldBox : placeBox([0, 0, 0, 0, 0, 0], objectBox, renderPose, scale);
}

/** The centre of its bounds. @script SceneObject::getWorldBoxCenter */
export function getWorldBoxCenter(object: SceneObject): Vec3 {
  return getBoxCenter(object.worldBox);
}

/** The sphere around its bounds: "x y z radius". @script SceneObject::getWorldSphere */
export function getWorldSphere({ worldBox }: SceneObject): AnyValue {
  return [...getBoxCenter(worldBox), radiusOf(worldBox)];
}

/** The distance from a point to the object's bounding box. @script SceneObject::distanceTo */
export function distanceTo(object: SceneObject, point: Vec3): number {
  return distanceToBox(object.worldBox, point);
}

/** Whether the object's bounds cover the whole world, as the sky's do. @script SceneObject::isGlobalBounds */
export function isGlobalBounds(object: SceneObject): boolean {
  return object.hasGlobalBounds;
}
