import type Px from 'physx-js-webidl';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { createPose, type Pose } from '../math/pose.js';
import type { SceneObject } from '../scene/scene-object.js';
import { Body } from './body.js';
import { addressOf } from './heap.js';
import { CollisionGroup, type Contact, type PhysicsWorld } from './physics-world.js';

export interface CharacterSize {
  readonly radius: number;
  readonly height: number;
  readonly stepHeight: number;
}

/** The gap that a controller keeps around its capsule. It counts as part of the character's size. */
const SKIN = 0.02;
const MIN_SIZE = 0.01;

/** An upright capsule that slides along what it meets. Its position is that of its feet. */
export class CharacterBody extends Body<Px.PxRigidDynamic> {
  private readonly controller: Px.PxController;

  /** @param isPassable Other characters and rigid bodies go through it. */
  constructor(world: PhysicsWorld, owner: SceneObject, size: CharacterSize, isPassable: boolean) {
    const radius = Math.max(Math.min(size.radius, size.height / 2) - SKIN, MIN_SIZE);
    const straight = Math.max(size.height - 2 * (radius + SKIN), MIN_SIZE);
    const controller = world.mover.createController(
      radius,
      straight,
      Math.min(size.stepHeight, straight + radius),
      SKIN,
    );
    super(world, owner, controller.getActor());
    this.controller = controller;
    if (isPassable) world.mover.passable.add(addressOf(controller));
    else world.assignGroup(this.physx.support.PxActor_getShape(this.actor, 0), CollisionGroup.Character);
    world.add(this.actor, this);
    this.moveTo(owner.pose, true);
  }

  moveTo({ position }: Readonly<Pose>, isJump: boolean): void {
    this.world.mover.place(this.controller, position);
    const target = isJump ? this.physx.transform(createPose()) : undefined;
    if (target && this.actor.getKinematicTarget(target)) this.actor.setGlobalPose(target);
  }

  /** Updates `feet`, and returns what was touched on the way. */
  slide(feet: Vec3, displacement: Readonly<Vec3>): Contact[] {
    return this.world.mover.move(this.controller, feet, displacement);
  }

  override dispose(): void {
    this.world.forget(this.actor);
    this.world.mover.release(this.controller);
  }
}
