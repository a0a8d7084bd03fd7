import * as vec3 from '../../../console/math/vec3.js';
import type { Vec3 } from '../../../console/runtime/script-types.js';
import { TICK_SECONDS } from '../../../console/sim/ticker.js';
import type { UpdateWire } from '../../../net/ghosts/update-wire.js';
import type { CoarseMotionListener } from '../../client/ghost-replica.js';
import type { Pose } from '../../math/pose.js';
import type { SimulationListener } from '../../physics/body-owner.js';
import { DynamicBody, type Dynamics } from '../../physics/body.js';
import type { Movable, Pushable } from '../../world/movable.js';
import { replicatePose } from '../../world/pose-wire.js';
import type { PoseReplicator } from '../../world/replica.js';
import { SceneMask } from '../../world/scene-masks.js';
import type { SceneObject } from '../../world/scene-object.js';
import type { SceneBody } from '../../world/world.js';
import { surroundingsOf } from '../volumes/surroundings.js';
import { touchVolumes } from '../volumes/touching.js';
import { ShapeBase } from './shape-base.js';

/** A shape that PhysX moves on the server. Asleep, it costs neither time nor bytes. */
export abstract class SimulatedShape
  extends ShapeBase
  implements CoarseMotionListener, PoseReplicator, Movable, Pushable, SimulationListener
{
  protected readonly linearVelocity: Vec3 = [0, 0, 0];
  protected readonly angularVelocity: Vec3 = [0, 0, 0];
  /** The shape is new, and waits for the level's scenery to load. */
  private isWaiting = true;
  private isInZone = false;

  override get velocity(): Readonly<Vec3> {
    return this.isMounted ? super.velocity : this.linearVelocity;
  }

  override get needsTick(): boolean {
    return super.needsTick || (this.isWaiting && !this.isGhost);
  }

  protected get dynamicBody(): DynamicBody<SceneObject> | undefined {
    return this.collision.body instanceof DynamicBody ? this.collision.body : undefined;
  }

  /** Undefined while the shape is not to be simulated. */
  protected abstract get dynamics(): Dynamics | undefined;

  protected get gravityShare(): number {
    return 1;
  }

  override processTick(): void {
    if (this.isWaiting && !this.isGhost && this.world.loadingScenery.size === 0) {
      this.isWaiting = false;
      this.collision.rebuildBody();
      touchVolumes(this);
    }
    if (this.isRegistered) super.processTick();
  }

  override createBody(): SceneBody | undefined {
    const { collision, dynamics } = this;
    const isFree = dynamics && !this.isGhost && !this.isMounted && !this.isWaiting && !collision.isEmpty;
    if (!isFree) return this.createRestingBody();
    // With its collision off, it still rests on the level, and would otherwise fall for ever.
    const body = new DynamicBody(this.world.physics, this, collision.solid, {
      ...dynamics,
      isLoose: dynamics.isLoose || !collision.isEnabled,
    });
    body.setVelocities(this.linearVelocity, this.angularVelocity);
    body.accelerate([0, 0, this.world.level.gravity * (this.gravityShare - 1)]);
    return body;
  }

  override place(pose: Pose): void {
    super.place(pose);
    if (this.isInScene && !this.isGhost && !this.isWaiting) touchVolumes(this);
  }

  setVelocity(velocity: Readonly<Vec3>): void {
    vec3.copy(this.linearVelocity, velocity);
    this.dynamicBody?.setVelocities(this.linearVelocity, this.angularVelocity);
    this.setMaskBits(SceneMask.Transform);
  }

  applyImpulse(point: Readonly<Vec3>, impulse: Readonly<Vec3>): void {
    if (!this.dynamics) return;
    const [linear, angular] = this.dynamicBody?.responseTo(point, impulse) ?? [
      vec3.scale(impulse, 1 / this.mass),
      [0, 0, 0],
    ];
    vec3.addTo(this.angularVelocity, angular);
    this.setVelocity(vec3.add(this.linearVelocity, linear));
  }

  onSimulated(): void {
    const body = this.dynamicBody;
    if (!body) return;
    body.readPose(this.pose);
    body.readVelocities(this.linearVelocity, this.angularVelocity);
    this.collision.hasMoved = true;
    this.onMoved(false);

    this.feelSurroundings(body);
    touchVolumes(this);
  }

  /** Wakes its body, so that it feels a force that was not there when it fell asleep. */
  disturb(): void {
    this.dynamicBody?.wake();
  }

  replicatePose(wire: UpdateWire, pose: Pose): void {
    replicatePose(wire, pose);
    if (wire.flag(this.linearVelocity.some((part) => part !== 0))) wire.vec3(this.linearVelocity);
    else vec3.zero(this.linearVelocity);
  }

  onCoarseMotion(_pose: Readonly<Pose>, velocity: Readonly<Vec3>): void {
    vec3.copy(this.linearVelocity, velocity);
  }

  /** Creates the body to use while the shape is not simulated: frozen, mounted, or a ghost. */
  protected abstract createRestingBody(): SceneBody | undefined;

  /** PhysX applies the level's gravity and the datablock's drag by itself, so this adds only the difference. */
  private feelSurroundings(body: DynamicBody<SceneObject>): void {
    const surroundings = surroundingsOf(this);
    const { isInZone, velocityShare, force, medium } = surroundings;
    if (isInZone || medium || this.gravityShare !== 1) {
      const extraDrag = Math.min(surroundings.dragOf(this) - this.data.drag, 1 / TICK_SECONDS);
      const acceleration = vec3.addScaled(vec3.scale(force, 1 / this.mass), this.linearVelocity, -extraDrag);
      acceleration[2] += this.world.level.gravity * (surroundings.weightShareOf(this) * this.gravityShare - 1);
      body.accelerate(acceleration);
    }
    if (isInZone && !this.isInZone && velocityShare !== 1)
      this.setVelocity(vec3.scale(this.linearVelocity, velocityShare));
    this.isInZone = isInZone;
  }
}
