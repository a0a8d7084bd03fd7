import type Px from 'physx-js-webidl';
import { VectorNormalize } from '../../console/library/vectors.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { TICK_SECONDS } from '../../console/sim/ticker.js';
import { addressOf } from './heap.js';
import type { Contact, PhysicsWorld } from './physics-world.js';

/** A shorter rest of a move is not tried. */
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

/** What the character controllers of one scene share. */
export class CharacterMover {
  /** The addresses of the controllers that others walk through. */
  readonly passable = new Set<number>();
  private readonly manager: Px.PxControllerManager;
  private readonly report: Px.PxUserControllerHitReportImpl;
  private readonly passableFilter: Px.PxControllerFilterCallbackImpl;
  /** The second asks about every other controller, so it is used only when one is passable. */
  private readonly filters: readonly [Px.PxControllerFilters, Px.PxControllerFilters];
  private readonly point: Px.PxExtendedVec3;
  private contacts: Contact[] = [];

  constructor(
    private readonly world: PhysicsWorld,
    scene: Px.PxScene,
  ) {
    const { api } = world.physx;
    this.manager = api.CreateControllerManager(scene);
    this.point = new api.PxExtendedVec3();
    this.report = Object.assign(new api.PxUserControllerHitReportImpl(), {
      onShapeHit: (address: unknown): void => {
        const hit = api.wrapPointer(address, api.PxControllerShapeHit);
        this.record(hit, hit.actor);
      },
      onControllerHit: (address: unknown): void => {
        const hit = api.wrapPointer(address, api.PxControllersHit);
        this.record(hit, hit.other.getActor());
      },
    });
    this.passableFilter = Object.assign(new api.PxControllerFilterCallbackImpl(), {
      filter: (a: unknown, b: unknown): boolean => !this.passable.has(a as number) && !this.passable.has(b as number),
    });
    this.filters = [new api.PxControllerFilters(), new api.PxControllerFilters()];
    this.filters[1].mCCTFilterCallback = this.passableFilter;
  }

  /** @param height Of the straight part. */
  createController(radius: number, height: number, stepHeight: number, skin: number): Px.PxController {
    const { physx, plainMaterial } = this.world;
    const { api } = physx;
    return physx.scoped(({ temporary }) => {
      const description = temporary(new api.PxCapsuleControllerDesc());
      Object.assign(description, {
        radius,
        height,
        stepOffset: stepHeight,
        contactOffset: skin,
        material: plainMaterial,
      });
      description.upDirection = physx.vector([0, 0, 1]);
      description.climbingMode = api.PxCapsuleClimbingModeEnum.eCONSTRAINED;
      // PhysX applies its limit to some shapes only, so the player's own movement does it for all.
      description.slopeLimit = 0;
      description.reportCallback = this.report;
      description.registerDeletionListener = false;
      return this.manager.createController(description);
    });
  }

  place(controller: Px.PxController, feet: Readonly<Vec3>): void {
    controller.setFootPosition(this.world.physx.heap.writePoint(this.point, feet));
  }

  /** Updates `feet`, and returns what was touched. The result depends on nothing but the arguments and the scene. */
  move(controller: Px.PxController, feet: Vec3, displacement: Readonly<Vec3>): Contact[] {
    this.place(controller, feet);
    controller.invalidateCache();
    this.contacts = [];
    const filters = this.filters[this.passable.size > 0 ? 1 : 0];
    controller.move(this.world.physx.vector(displacement), MIN_MOVE, TICK_SECONDS, filters);
    // PhysX would go on pointing at what it stands on, which may be deleted before the next move.
    controller.invalidateCache();
    snap(this.world.physx.heap.readPoint(controller.getFootPosition(), feet), POSITION_STEPS);
    return this.contacts;
  }

  release(controller: Px.PxController): void {
    this.passable.delete(addressOf(controller));
    controller.release();
  }

  dispose(): void {
    this.manager.release();
    for (const wrapper of [this.report, this.passableFilter, this.point, ...this.filters])
      this.world.physx.api.destroy(wrapper);
  }

  private record(hit: Px.PxControllerHit, actor: Px.PxActor): void {
    const { heap } = this.world.physx;
    const other = this.world.ownerOf(actor);
    const normal = VectorNormalize(snap(heap.readVector(hit.worldNormal), NORMAL_STEPS));
    if (other) this.contacts.push({ other, point: heap.readPoint(hit.worldPos), normal });
  }
}
