import type { Box } from '../../console/math/geometry.js';
import * as vec3 from '../../console/math/vec3.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import type { NetObject } from '../../net/ghosts/net-object.js';
import { boundsOf, boxesOverlap, cornersOf, distanceToBox } from '../math/boxes.js';
import { createPose, toLocalPoint, toWorldPoint, type Pose } from '../math/pose.js';
import type { BodyOwner } from '../physics/body-owner.js';
import { KinematicBody, StaticBody, type Body } from '../physics/body.js';
import { convexesOf, NO_COLLIDERS, polygonsOf, type Collider } from '../physics/collider.js';
import type { CookingFailure } from '../physics/geometry.js';
import type { PhysicsWorld } from '../physics/physics-world.js';
import { PhysX } from '../physics/physx.js';
import { Solid } from '../physics/solid.js';
import type { Hit } from './ray-hit.js';
import { TypeMask } from './type-masks.js';

const PUSHABLE_TYPES = TypeMask.Player | TypeMask.Vehicle | TypeMask.Item;

/** What collision needs of an object. */
export interface Collidable<Owner extends BodyOwner> extends NetObject, BodyOwner {
  readonly scale: Vec3;
  readonly objectBox: Readonly<Box>;
  readonly worldBox: Readonly<Box>;
  readonly isInScene: boolean;
  readonly isRenderEnabled: boolean;
  readonly isMounted: boolean;
  readonly mounting: { readonly root: { readonly typeMask: number } };
  readonly world: { readonly physics: PhysicsWorld<Owner> };
  createBody(): Body<Owner> | undefined;
}

/** An object that rays may hit by other shapes than those that bodies collide with. */
export interface SightGeometry {
  /** Undefined to use the object's ordinary colliders. */
  sightColliders(): readonly Collider[] | undefined;
}

export function hasSightGeometry(object: object & Partial<SightGeometry>): object is SightGeometry {
  return object.sightColliders !== undefined;
}

/** An object that a ray against rendered geometry can hit. */
export interface RenderedGeometry {
  renderedColliders(): readonly Collider[];
}

export function hasRenderedGeometry(object: object & Partial<RenderedGeometry>): object is RenderedGeometry {
  return object.renderedColliders !== undefined;
}

/** Reports each mesh that PhysX cannot cook once, however many objects use it. */
class CookingWarnings extends Subsystem {
  private readonly reported = new WeakSet<CookingFailure>();

  report(user: BodyOwner, failure: CookingFailure): void {
    if (this.reported.has(failure)) return;
    this.reported.add(failure);
    const { mesh, reasons } = failure;
    this.console.log.warn(
      'physics',
      `${user.describe()}: a mesh of ${mesh.positions.length / 3} vertices cannot be used for collision, ` +
        `so it collides as its bounding box (${reasons[0] ? `PhysX: ${reasons[0]}` : 'it has no volume or no area'})`,
    );
  }
}

/** An object's colliders, and the body that it has in the physics scene because of them. */
export class ObjectCollision<Owner extends Collidable<Owner>> {
  body: Body<Owner> | undefined = undefined;
  /** How many calls of `disableCollision` have not been undone. */
  disabledCount = 0;
  /** Whether the object has moved since it was added. */
  hasMoved = false;
  private colliders = NO_COLLIDERS;
  private builtSolid: Solid | undefined = undefined;
  private builtSightSolid: Solid | undefined = undefined;
  private builtRenderedSolid: Solid | undefined = undefined;

  constructor(private readonly owner: Owner) {}

  get isEnabled(): boolean {
    return this.disabledCount === 0;
  }

  get isEmpty(): boolean {
    return this.colliders.length === 0;
  }

  get solid(): Solid {
    return (this.builtSolid ??= this.build(this.colliders));
  }

  /** Undefined if there is nothing for a ray to hit. */
  private get sightSolid(): Solid | undefined {
    if (this.builtSightSolid) return this.builtSightSolid;
    const colliders = hasSightGeometry(this.owner) ? this.owner.sightColliders() : undefined;
    if (colliders) return (this.builtSightSolid = this.build(colliders));
    return this.isEmpty ? undefined : this.solid;
  }

  /** Call it after a change of scale too. */
  setColliders(colliders: readonly Collider[]): void {
    this.dispose();
    this.colliders = colliders;
    this.rebuildBody();
  }

  /** Replaces the body. Call it after any change that affects the object's `createBody`. */
  rebuildBody(): void {
    this.body?.dispose();
    this.body = undefined;
    if (this.owner.isInScene) this.body = this.owner.createBody();
  }

  /** Makes a body that blocks others, and that only scripts and mounts move. */
  createObstacle(): Body<Owner> | undefined {
    if (this.isEmpty || !this.isEnabled) return undefined;
    const { owner, solid } = this;
    // A rider's body would push its own mount, and be carried along by it, for ever.
    if (owner.isMounted && owner.mounting.root.typeMask & PUSHABLE_TYPES) return undefined;
    return new (this.hasMoved && solid.canMove ? KinematicBody : StaticBody)(owner.world.physics, owner, solid);
  }

  /** Moves the body to its owner. Scenery has a static body, which is cheaper, until its first move. */
  followOwner(isJump: boolean): void {
    const { body, owner } = this;
    const isFirstMove = !this.hasMoved && body instanceof StaticBody;
    this.hasMoved = true;
    if (isFirstMove) this.rebuildBody();
    // A client has no dynamic bodies to push aside.
    else body?.moveTo(owner.pose, isJump || owner.isGhost);
  }

  castRay(
    start: Readonly<Vec3>,
    end: Readonly<Vec3>,
    isRendered: boolean,
    pose: Readonly<Pose> = this.owner.pose,
  ): Hit<Owner> | undefined {
    const { owner } = this;
    if (!(isRendered ? owner.isRenderEnabled : this.isEnabled)) return undefined;
    const solid = isRendered
      ? (this.builtRenderedSolid ??= this.build(hasRenderedGeometry(owner) ? owner.renderedColliders() : NO_COLLIDERS))
      : this.sightSolid;
    const hit = solid?.castRay(toLocalPoint(pose, start), toLocalPoint(pose, end));
    if (!hit) return undefined;
    const { fraction, normal } = hit;
    return {
      object: owner,
      fraction,
      point: vec3.lerp(start, end, fraction),
      normal: vec3.rotate(normal, pose.rotation),
    };
  }

  /** Whether a world point is inside the colliders, or inside the object's box if it has none. */
  contains(point: Readonly<Vec3>): boolean {
    const { pose, scale, objectBox } = this.owner;
    const local = toLocalPoint(pose, point);
    return this.isEmpty ? distanceToBox(objectBox, vec3.divide(local, scale)) === 0 : this.solid.contains(local);
  }

  /** This object must consist of boxes and hulls. If the other has no colliders, its origin is tested. */
  overlaps({ owner, isEmpty, solid }: ObjectCollision<Owner>): boolean {
    if (!boxesOverlap(this.owner.worldBox, owner.worldBox)) return false;
    if (isEmpty) return this.contains(owner.pose.position);
    return this.solid.overlaps(this.owner.pose, solid, owner.pose);
  }

  touchesBox(box: Readonly<Box>): boolean {
    if (this.isEmpty || !this.isEnabled) return false;
    const probe = new Solid(this.owner.console.service(PhysX), [{ kind: 'box', box }], [1, 1, 1]);
    const overlaps = probe.overlaps(createPose(), this.solid, this.owner.pose);
    probe.dispose();
    return overlaps;
  }

  /** The faces near a box, in world space. */
  buildPolyList(box: Readonly<Box>): Vec3[][] {
    return this.collect(box, polygonsOf);
  }

  /** The convex pieces near a box, in world space. */
  buildConvexes(box: Readonly<Box>): Vec3[][] {
    return this.collect(box, convexesOf);
  }

  dispose(): void {
    for (const part of [this.body, this.builtSolid, this.builtSightSolid, this.builtRenderedSolid]) part?.dispose();
    this.body = this.builtSolid = this.builtSightSolid = this.builtRenderedSolid = undefined;
  }

  private build(colliders: readonly Collider[]): Solid {
    const { owner } = this;
    const physx = owner.console.service(PhysX);
    const solid = new Solid(physx, colliders, owner.scale);
    for (const { failure } of solid.parts) if (failure) owner.console.service(CookingWarnings).report(owner, failure);
    physx.logErrors(owner.console.log);
    return solid;
  }

  private collect(box: Readonly<Box>, piecesOf: (collider: Collider, area: Readonly<Box>) => Vec3[][]): Vec3[][] {
    const { pose, scale } = this.owner;
    const area = boundsOf(cornersOf(box).map((corner) => vec3.divide(toLocalPoint(pose, corner), scale)));
    return (this.isEnabled ? this.colliders : NO_COLLIDERS)
      .flatMap((collider) => piecesOf(collider, area))
      .map((points) => points.map((point) => toWorldPoint(pose, vec3.multiply(point, scale))))
      .filter((points) => boxesOverlap(boundsOf(points), box));
  }
}
