import type Px from 'physx-js-webidl';
import type { Vec3 } from '../../console/runtime/script-types.js';
import type { Pose } from '../math/pose.js';
import type { Applicant } from './admission.js';
import type { BodyOwner } from './body-owner.js';
import { CollisionGroup, type PhysicsWorld } from './physics-world.js';
import type { PhysX } from './physx.js';
import type { Solid } from './solid.js';

export interface Dynamics {
  readonly mass: number;
  readonly friction: number;
  readonly restitution: number;
  /** Linear damping: the share of its speed that the body loses in a second. */
  readonly drag: number;
  /** If this is left out, it is computed from the shape. */
  readonly massCenter?: Readonly<Vec3> | undefined;
  /** A loose body stays upright, and collides with scenery alone. */
  readonly isLoose: boolean;
}

const MAX_SPEED = 1000;
/** A tick is long for a physics step, and stacks creep with the default of 4. */
const SOLVER_ITERATIONS = 12;
/** Limits how fast overlapping bodies are pushed apart. */
const MAX_SEPARATING_SPEED = 4;

/** An object's presence in a physics scene. */
export abstract class Body<Owner extends BodyOwner, Actor extends Px.PxRigidActor = Px.PxRigidActor> {
  protected readonly physx: PhysX;

  constructor(
    protected readonly world: PhysicsWorld<Owner>,
    readonly owner: Owner,
    readonly actor: Actor,
  ) {
    this.physx = world.physx;
  }

  /** @param isJump Whether the move is a teleport, which pushes nothing aside. */
  abstract moveTo(pose: Readonly<Pose>, isJump: boolean): void;

  dispose(): void {
    this.world.remove(this.actor);
  }
}

export class StaticBody<Owner extends BodyOwner> extends Body<Owner, Px.PxRigidStatic> {
  constructor(world: PhysicsWorld<Owner>, owner: Owner, solid: Solid) {
    super(world, owner, world.physx.sdk.createRigidStatic(world.physx.transform(owner.pose)));
    world.attachShapes(this.actor, solid, CollisionGroup.Scenery);
    world.add(this.actor, owner);
  }

  moveTo(pose: Readonly<Pose>): void {
    this.actor.setGlobalPose(this.physx.transform(pose));
  }
}

/** A body that its owner moves. It pushes and carries dynamic bodies on the way. */
export class KinematicBody<Owner extends BodyOwner> extends Body<Owner, Px.PxRigidDynamic> {
  constructor(world: PhysicsWorld<Owner>, owner: Owner, solid: Solid) {
    super(world, owner, world.physx.sdk.createRigidDynamic(world.physx.transform(owner.pose)));
    this.actor.setRigidBodyFlag(this.physx.api.PxRigidBodyFlagEnum.eKINEMATIC, true);
    world.attachShapes(this.actor, solid, CollisionGroup.Scenery);
    world.add(this.actor, owner);
  }

  moveTo(pose: Readonly<Pose>, isJump: boolean): void {
    const transform = this.physx.transform(pose);
    if (isJump) this.actor.setGlobalPose(transform);
    this.actor.setKinematicTarget(transform);
  }
}

/** A body that the simulation moves. */
export class DynamicBody<Owner extends BodyOwner> extends Body<Owner, Px.PxRigidDynamic> implements Applicant {
  readonly innerPoint: Readonly<Vec3>;
  readonly isLoose: boolean;

  constructor(world: PhysicsWorld<Owner>, owner: Owner, solid: Solid, dynamics: Dynamics) {
    super(world, owner, world.physx.sdk.createRigidDynamic(world.physx.transform(owner.pose)));
    const { actor, physx } = this;
    const { api } = physx;
    const { mass, massCenter, drag, isLoose } = dynamics;
    const material = physx.sdk.createMaterial(dynamics.friction, dynamics.friction, dynamics.restitution);
    // With these modes, the body's own friction and restitution apply against scenery.
    material.setFrictionCombineMode(api.PxCombineModeEnum.eMULTIPLY);
    material.setRestitutionCombineMode(api.PxCombineModeEnum.eMAX);
    world.attachShapes(actor, solid, isLoose ? CollisionGroup.Loose : CollisionGroup.Rigid, material);
    material.release();
    physx.bodyTools.setMassAndUpdateInertia(actor, mass, massCenter && physx.vector(massCenter));
    if (isLoose) actor.setMassSpaceInertiaTensor(physx.vector([0, 0, 0]));
    actor.setSolverIterationCounts(SOLVER_ITERATIONS, 2);
    actor.setLinearDamping(drag);
    actor.setMaxLinearVelocity(MAX_SPEED);
    actor.setMaxDepenetrationVelocity(MAX_SEPARATING_SPEED);
    actor.setRigidBodyFlag(api.PxRigidBodyFlagEnum.eENABLE_CCD, true);
    this.innerPoint = solid.innerPoint;
    this.isLoose = isLoose;
    world.addWhenThereIsRoom(this, owner);
  }

  get isAsleep(): boolean {
    return this.isSimulated && this.actor.isSleeping();
  }

  /** PhysX allows no forces on an actor that is outside the scene, nor questions about its sleep. */
  private get isSimulated(): boolean {
    return !this.world.admission.isWaiting(this);
  }

  moveTo(pose: Readonly<Pose>): void {
    this.actor.setGlobalPose(this.physx.transform(pose));
    this.world.admission.recheck(this);
  }

  override dispose(): void {
    this.world.admission.cancel(this);
    super.dispose();
  }

  readPose(into: Pose): void {
    this.physx.heap.readPose(this.actor.getGlobalPose(), into);
  }

  readVelocities(linear: Vec3, angular: Vec3): void {
    this.physx.heap.readVector(this.actor.getLinearVelocity(), linear);
    this.physx.heap.readVector(this.actor.getAngularVelocity(), angular);
  }

  setVelocities(linear: Readonly<Vec3>, angular: Readonly<Vec3>): void {
    this.actor.setLinearVelocity(this.physx.vector(linear));
    this.actor.setAngularVelocity(this.physx.vector(angular));
  }

  /** What an impulse at a point would add to its linear and its angular velocity. */
  responseTo(point: Readonly<Vec3>, impulse: Readonly<Vec3>): [linear: Vec3, angular: Vec3] {
    const { actor, physx } = this;
    return physx.scoped(({ temporary }) => {
      const linear = temporary(new physx.api.PxVec3());
      const angular = temporary(new physx.api.PxVec3());
      const at = physx.vector(point, 0);
      const push = physx.vector(impulse, 1);
      physx.bodyTools.computeVelocityDeltaFromImpulse(actor, actor.getGlobalPose(), at, push, 1, 1, linear, angular);
      return [physx.heap.readVector(linear), physx.heap.readVector(angular)];
    });
  }

  /** Adds an acceleration for the next step, without keeping the body awake. */
  accelerate(acceleration: Readonly<Vec3>): void {
    if (!this.isSimulated) return;
    this.actor.addForce(this.physx.vector(acceleration), this.physx.api.PxForceModeEnum.eACCELERATION, false);
  }

  wake(): void {
    if (this.isSimulated) this.actor.wakeUp();
  }
}
