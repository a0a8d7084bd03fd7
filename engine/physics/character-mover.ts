import type Px from 'physx-js-webidl';
import * as vec3 from '../../console/math/vec3.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { TICK_SECONDS } from '../../console/sim/ticker.js';
import { isStepGuard, type BodyOwner, type Contact } from './body-owner.js';
import { Capsule, SKIN, UPRIGHT } from './capsule.js';
import { addressOf } from './heap.js';
import type { PhysX } from './physx.js';

export interface Character<Owner> {
  readonly owner: Owner;
  readonly capsule: Capsule;
}

/** What the mover needs of the physics world that it works in. */
interface MoverWorld<Owner> {
  readonly physx: PhysX;
  readonly plainMaterial: Px.PxMaterial;
  ownerOf(actor: Px.PxActor): Owner | undefined;
}

/** A move ends when less than this distance remains. */
const MIN_MOVE = 1e-4;

/**
 * Where a move is near several shapes, its last bits depend on the order in which the scene lists them, and a client's
 * scene has another order than the server's. So results are rounded to grids that are far coarser than that noise.
 */
const POSITION_STEPS = 2 ** 14;
const NORMAL_STEPS = 2 ** 8;

function snap(vector: Vec3, steps: number): Vec3 {
  for (let axis = 0; axis < 3; axis++) vector[axis] = Math.round((vector[axis] ?? 0) * steps) / steps + 0;
  return vector;
}

/**
 * Works out the moves of all the characters of a scene, with one controller. PhysX looks at every other controller in
 * each move, so with one for each character, the cost would be the square of their number.
 */
export class CharacterMover<Owner extends BodyOwner> {
  private readonly manager: Px.PxControllerManager;
  private readonly controller: Px.PxCapsuleController;
  private readonly report: Px.PxUserControllerHitReportImpl;
  private readonly filters: Px.PxControllerFilters;
  private readonly obstacles: Px.PxObstacleContext;
  private readonly obstacle: Px.PxCapsuleObstacle;
  private readonly point: Px.PxExtendedVec3;
  /** The controller's present size. */
  private capsule = Capsule.inside(1, 3, 0);
  private others: readonly Character<Owner>[] = [];
  private contacts: Contact<Owner>[] = [];

  constructor(
    private readonly world: MoverWorld<Owner>,
    scene: Px.PxScene,
  ) {
    const { api, heap } = world.physx;
    this.manager = api.CreateControllerManager(scene);
    this.report = Object.assign(new api.PxUserControllerHitReportImpl(), {
      onShapeHit: (address: unknown): void => {
        const hit = api.wrapPointer(address, api.PxControllerShapeHit);
        this.record(hit, world.ownerOf(hit.actor));
      },
      onObstacleHit: (address: unknown): void => {
        const hit = api.wrapPointer(address, api.PxControllerObstacleHit);
        this.record(hit, this.others[addressOf(hit.userData as object)]?.owner);
      },
    });
    this.controller = this.createController();
    this.filters = new api.PxControllerFilters();
    this.obstacles = this.manager.createObstacleContext();
    this.obstacle = new api.PxCapsuleObstacle();
    heap.writeRotation(this.obstacle.mRot, UPRIGHT);
    this.point = new api.PxExtendedVec3();
  }

  /**
   * Updates `feet`, and returns what was touched. The result depends on nothing but the arguments and the scene.
   * @param others The characters that can be in the way.
   */
  move(
    capsule: Capsule,
    feet: Vec3,
    displacement: Readonly<Vec3>,
    others: readonly Character<Owner>[],
  ): Contact<Owner>[] {
    const { controller, obstacles } = this;
    const { physx } = this.world;
    this.resize(capsule);
    this.others = others;
    const handles = others.map((other, index) => this.addObstacle(other, index));
    this.sweep(feet, displacement);
    // PhysX has one step height for all obstacles, so a move that may have used it where it must not is made again.
    if (
      this.contacts.some(
        ({ other, point }) => isStepGuard(other) && !other.allowsStepping() && point[2] > feet[2] + 2 * SKIN,
      )
    ) {
      controller.setStepOffset(0);
      this.sweep(feet, displacement);
      controller.setStepOffset(capsule.stepHeight);
    }
    for (const handle of handles) obstacles.removeObstacle(handle);
    snap(physx.heap.readPoint(controller.getFootPosition(), feet), POSITION_STEPS);
    return this.contacts;
  }

  dispose(): void {
    this.manager.release();
    for (const wrapper of [this.report, this.filters, this.obstacle, this.point]) this.world.physx.api.destroy(wrapper);
  }

  private sweep(feet: Readonly<Vec3>, displacement: Readonly<Vec3>): void {
    const { controller } = this;
    const { physx } = this.world;
    this.contacts = [];
    controller.setFootPosition(physx.heap.writePoint(this.point, feet));
    controller.move(physx.vector(displacement), MIN_MOVE, TICK_SECONDS, this.filters, this.obstacles);
    // PhysX caches the actor that the controller stands on, and would carry the next character along with it.
    controller.invalidateCache();
  }

  private createController(): Px.PxCapsuleController {
    const { physx, plainMaterial } = this.world;
    const { api } = physx;
    const controller = physx.scoped(({ temporary }) => {
      const description = temporary(new api.PxCapsuleControllerDesc());
      description.radius = this.capsule.radius;
      description.height = this.capsule.straight;
      description.stepOffset = this.capsule.stepHeight;
      description.contactOffset = SKIN;
      description.material = plainMaterial;
      description.upDirection = physx.vector([0, 0, 1]);
      description.climbingMode = api.PxCapsuleClimbingModeEnum.eCONSTRAINED;
      // PhysX applies its limit to some shapes only, so the player's own movement does it for all.
      description.slopeLimit = 0;
      description.reportCallback = this.report;
      description.registerDeletionListener = false;
      return this.manager.createController(description);
    });
    // The controller is teleported from one character to the next, so its own shape must not collide.
    const shape = physx.support.PxActor_getShape(controller.getActor(), 0);
    shape.setFlag(api.PxShapeFlagEnum.eSIMULATION_SHAPE, false);
    shape.setFlag(api.PxShapeFlagEnum.eSCENE_QUERY_SHAPE, false);
    return api.wrapPointer(addressOf(controller), api.PxCapsuleController);
  }

  private resize(capsule: Capsule): void {
    const { controller, capsule: last } = this;
    if (capsule.radius !== last.radius) controller.setRadius(capsule.radius);
    if (capsule.straight !== last.straight) controller.setHeight(capsule.straight);
    if (capsule.stepHeight !== last.stepHeight) controller.setStepOffset(capsule.stepHeight);
    this.capsule = capsule;
  }

  /** Adds another character as an obstacle, and returns the obstacle's handle. */
  private addObstacle({ capsule, owner }: Character<Owner>, index: number): number {
    const { obstacle } = this;
    this.world.physx.heap.writePoint(obstacle.mPos, capsule.centreAt(owner.pose.position));
    obstacle.mRadius = capsule.radius;
    obstacle.mHalfHeight = capsule.straight / 2;
    obstacle.mUserData = index;
    return this.obstacles.addObstacle(obstacle);
  }

  private record(hit: Px.PxControllerHit, other: Owner | undefined): void {
    const { heap } = this.world.physx;
    const normal = vec3.normalize(snap(heap.readVector(hit.worldNormal), NORMAL_STEPS));
    if (other) this.contacts.push({ other, point: heap.readPoint(hit.worldPos), normal });
  }
}
