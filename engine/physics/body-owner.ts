import type { Vec3 } from '../../console/runtime/script-types.js';
import type { Pose } from '../math/pose.js';

/** The start of a touch between two objects. */
export interface Contact<Owner> {
  readonly other: Owner;
  readonly point: Readonly<Vec3>;
  /** Points away from `other`. */
  readonly normal: Readonly<Vec3>;
}

/** What physics needs of the object that a body stands for. `Other` is the type of the objects that it can touch. */
export interface BodyOwner<Other> {
  readonly pose: Readonly<Pose>;
  /** Its body has begun to touch another. */
  onContact?(contact: Contact<Other>): void;
  /** The simulation has moved its body. */
  onSimulated?(): void;
  /** Whether a character may step up onto it. By default it may. */
  allowsStepping?(): boolean;
}
