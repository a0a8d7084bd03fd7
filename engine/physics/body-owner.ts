import type { Vec3 } from '../../console/runtime/script-types.js';
import type { Pose } from '../math/pose.js';

/** The object that a body stands for. */
export interface BodyOwner {
  readonly pose: Readonly<Pose>;
  /** Names the object in messages. */
  describe(): string;
}

/** The start of a touch between two objects. */
export interface Contact<Owner> {
  readonly other: Owner;
  readonly point: Readonly<Vec3>;
  /** Points away from `other`. */
  readonly normal: Readonly<Vec3>;
}

/** A body's owner that is told of collisions. `Other` is the type of the objects that it can touch. */
export interface ContactListener<Other> {
  /** Called after the step in which its body has begun to touch another, and before `onSimulated`. */
  onContact(contact: Contact<Other>): void;
}

export function isContactListener<Other>(
  owner: object & Partial<ContactListener<Other>>,
): owner is ContactListener<Other> {
  return owner.onContact !== undefined;
}

/** The owner of a dynamic body. */
export interface SimulationListener {
  /** Called after each step that has moved its body, and after the one in which the body falls asleep. */
  onSimulated(): void;
}

export function isSimulationListener(owner: object & Partial<SimulationListener>): owner is SimulationListener {
  return owner.onSimulated !== undefined;
}

/** A body's owner that decides whether characters may step up onto it. They may step onto any other. */
export interface StepGuard {
  allowsStepping(): boolean;
}

export function isStepGuard(owner: object & Partial<StepGuard>): owner is StepGuard {
  return owner.allowsStepping !== undefined;
}
