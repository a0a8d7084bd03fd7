import type Px from 'physx-js-webidl';
import { vec3 } from 'gl-matrix';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { boxAround } from '../math/boxes.js';
import type { Pose } from '../math/pose.js';
import type { SceneObject } from '../scene/scene-object.js';
import { TypeMask } from '../scene/type-masks.js';
import { Body } from './body.js';
import { SKIN, UPRIGHT, type Capsule } from './capsule.js';
import type { Character } from './character-mover.js';
import { CollisionGroup, type Contact, type PhysicsWorld } from './physics-world.js';

/** What rigid bodies meet is thinner than the character, or it would fling away whatever it leans on. */
const CORE_SCALE = 0.8;

/** An upright capsule that slides along what it meets. Its position is that of its feet. */
export class CharacterBody extends Body<Px.PxRigidDynamic> implements Character {
  /** @param isPassable Other characters and rigid bodies go through it. */
  constructor(
    world: PhysicsWorld,
    owner: SceneObject,
    readonly capsule: Capsule,
    private readonly isPassable: boolean,
  ) {
    const { physx } = world;
    super(world, owner, physx.sdk.createRigidDynamic(physx.transform(corePose(capsule, owner.pose))));
    this.actor.setRigidBodyFlag(physx.api.PxRigidBodyFlagEnum.eKINEMATIC, true);
    if (!isPassable) {
      const core = new physx.api.PxCapsuleGeometry(CORE_SCALE * capsule.radius, (CORE_SCALE * capsule.straight) / 2);
      world.attachShape(this.actor, { native: core }, CollisionGroup.Character);
      physx.api.destroy(core);
    }
    world.add(this.actor, this);
  }

  moveTo(pose: Readonly<Pose>, isJump: boolean): void {
    const transform = this.physx.transform(corePose(this.capsule, pose));
    if (isJump) this.actor.setGlobalPose(transform);
    this.actor.setKinematicTarget(transform);
  }

  /** Updates `feet`, and returns what was touched on the way. Nothing has moved until its owner does. */
  slide(feet: Vec3, displacement: Readonly<Vec3>, climbsSteps: boolean = true): Contact[] {
    const others = this.isPassable ? [] : this.findInTheWay(feet, vec3.length(displacement));
    return this.world.mover.move(climbsSteps ? this.capsule : this.capsule.withoutStep(), feet, displacement, others);
  }

  /** Characters that are inside each other are left to walk apart. */
  private findInTheWay(feet: Readonly<Vec3>, distance: number): Character[] {
    const { capsule } = this;
    // A move begins by rising a step, and sliding can turn it any way.
    const reach = distance + capsule.stepHeight + 2 * SKIN;
    const across = capsule.radius + reach;
    const area = boxAround(capsule.centreAt(feet), across, across, capsule.halfHeight + reach);
    const found: Character[] = [];
    for (const { collision, position } of this.owner.world.container.findInBox(area, TypeMask.Player)) {
      const { body } = collision;
      if (body === this || !(body instanceof CharacterBody) || body.isPassable) continue;
      if (capsule.gapTo(feet, body.capsule, position) > 0) found.push(body);
    }
    return found;
  }
}

function corePose(capsule: Capsule, { position }: Readonly<Pose>): Pose {
  return { position: capsule.centreAt(position), rotation: UPRIGHT };
}
