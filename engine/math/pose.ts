import { mat4, quat } from 'gl-matrix';
import { rotationOf, type Transform } from '../../console/math/geometry.js';
import { inverseOf, quatToAxisAngle, type Quat } from '../../console/math/rotations.js';
import * as vec3 from '../../console/math/vec3.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import type { Matrix } from '../../gfx/scene/view.js';
import { toSteps } from './angles.js';

/** A place and an orientation, without scale. */
export interface Pose {
  readonly position: Vec3;
  readonly rotation: Quat;
}

export const RIGHT: Readonly<Vec3> = [1, 0, 0];
export const FORWARD: Readonly<Vec3> = [0, 1, 0];
export const UP: Readonly<Vec3> = [0, 0, 1];

/** Copies its arguments. */
export function createPose(position: Readonly<Vec3> = [0, 0, 0], rotation: Readonly<Quat> = [0, 0, 0, 1]): Pose {
  return {
    position: [position[0], position[1], position[2]],
    rotation: [rotation[0], rotation[1], rotation[2], rotation[3]],
  };
}

export function copyPose(into: Pose, from: Readonly<Pose>): Pose {
  vec3.copy(into.position, from.position);
  quat.copy(into.rotation, from.rotation);
  return into;
}

export function posesEqual(a: Readonly<Pose>, b: Readonly<Pose>): boolean {
  return vec3.equals(a.position, b.position) && quat.exactEquals(a.rotation, b.rotation);
}

export function blendPoses(into: Pose, from: Readonly<Pose>, to: Readonly<Pose>, fraction: number): Pose {
  vec3.copy(into.position, vec3.lerp(from.position, to.position, fraction));
  quat.slerp(into.rotation, from.rotation, to.rotation, fraction);
  return into;
}

/** The world pose of `inner`, which is given in the space of `outer`. */
export function composePoses(outer: Readonly<Pose>, inner: Readonly<Pose>): Pose {
  const rotation: Quat = [0, 0, 0, 1];
  quat.normalize(rotation, quat.multiply(rotation, outer.rotation, inner.rotation));
  return { position: toWorldPoint(outer, inner.position), rotation };
}

export function invertPose(pose: Readonly<Pose>): Pose {
  return { position: toLocalPoint(pose, [0, 0, 0]), rotation: inverseOf(pose.rotation) };
}

export function toWorldPoint({ position, rotation }: Readonly<Pose>, point: Readonly<Vec3>): Vec3 {
  const turned = vec3.rotate(point, rotation);
  vec3.addTo(turned, position);
  return turned;
}

export function toLocalPoint({ position, rotation }: Readonly<Pose>, point: Readonly<Vec3>): Vec3 {
  return vec3.rotate(vec3.subtract(point, position), inverseOf(rotation));
}

export function poseToMatrix(into: Matrix, { position, rotation }: Readonly<Pose>, scale: Readonly<Vec3>): Matrix {
  mat4.fromRotationTranslationScale(into, rotation, position, scale);
  return into;
}

export function toTransform({ position, rotation }: Readonly<Pose>): Transform {
  return { position: [...position], rotation: quatToAxisAngle(rotation) };
}

export function fromTransform(transform: Transform): Pose {
  return createPose(transform.position, rotationOf(transform));
}

/** Yaw is clockwise from north, and a positive pitch looks down, as in Torque. */
export function anglesOf([x, y, z]: Readonly<Vec3>): [yaw: number, pitch: number] {
  return [Math.atan2(x, y), -Math.atan2(z, Math.hypot(x, y))];
}

/** The yaw of a rotation, in the integer steps of `angles.ts`. */
export function headingOf(rotation: Readonly<Quat>): number {
  return toSteps(anglesOf(vec3.rotate(FORWARD, rotation))[0]);
}

export function roundToFloats(vector: Vec3): void {
  // Adding 0 turns -0, which the wire does not keep, into 0.
  vec3.set(vector, Math.fround(vector[0]) + 0, Math.fround(vector[1]) + 0, Math.fround(vector[2]) + 0);
}
