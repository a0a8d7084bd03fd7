/** The interfaces by which scripts and other objects move a scene object that has a mass. */
import type { Vec3 } from '../../console/runtime/script-types.js';

/** An object that keeps moving by itself. */
export interface Movable {
  setVelocity(velocity: Readonly<Vec3>): void;
}

export function isMovable(object: object & Partial<Movable>): object is Movable {
  return object.setVelocity !== undefined;
}

export interface Pushable {
  /** Adds to the object's momentum, at a point in world space. */
  applyImpulse(point: Readonly<Vec3>, impulse: Readonly<Vec3>): void;
}

export function isPushable(object: object & Partial<Pushable>): object is Pushable {
  return object.applyImpulse !== undefined;
}

export interface Displaceable {
  /** Moves the object as far along `offset` as nothing blocks it. Returns whether that was all the way. */
  displace(offset: Readonly<Vec3>): boolean;
}

export function isDisplaceable(object: object & Partial<Displaceable>): object is Displaceable {
  return object.displace !== undefined;
}
