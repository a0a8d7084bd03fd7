import type Px from 'physx-js-webidl';
import type { Pose } from '../math/pose.js';
import type { BodyOwner } from './body-owner.js';
import { Body } from './body.js';
import { UPRIGHT, type Capsule } from './capsule.js';
import type { Character } from './character-mover.js';
import { CollisionGroup, type PhysicsWorld } from './physics-world.js';

/** Rigid bodies collide with a thinner capsule, or a character would fling away whatever it leans on. */
const CORE_SCALE = 0.8;

/** A kinematic, upright capsule. Its position is that of its feet. */
export class CapsuleBody<Owner extends BodyOwner> extends Body<Owner, Px.PxRigidDynamic> implements Character<Owner> {
  /** @param isPassable Other characters and rigid bodies go through it. */
  constructor(
    world: PhysicsWorld<Owner>,
    owner: Owner,
    readonly capsule: Capsule,
    protected readonly isPassable: boolean,
  ) {
    const { physx } = world;
    super(world, owner, physx.sdk.createRigidDynamic(physx.transform(corePose(capsule, owner.pose))));
    this.actor.setRigidBodyFlag(physx.api.PxRigidBodyFlagEnum.eKINEMATIC, true);
    if (!isPassable) {
      const core = new physx.api.PxCapsuleGeometry(CORE_SCALE * capsule.radius, (CORE_SCALE * capsule.straight) / 2);
      world.attachShape(this.actor, { native: core }, CollisionGroup.Character);
      physx.api.destroy(core);
    }
    world.add(this.actor, owner);
  }

  moveTo(pose: Readonly<Pose>, isJump: boolean): void {
    const transform = this.physx.transform(corePose(this.capsule, pose));
    if (isJump) this.actor.setGlobalPose(transform);
    this.actor.setKinematicTarget(transform);
  }
}

function corePose(capsule: Capsule, { position }: Readonly<Pose>): Pose {
  return { position: capsule.centreAt(position), rotation: UPRIGHT };
}
