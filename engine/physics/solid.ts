import * as vec3 from '../../console/math/vec3.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { composePoses, UP, type Pose } from '../math/pose.js';
import type { Collider } from './collider.js';
import { createGeometry, type Geometry } from './geometry.js';
import type { PhysX } from './physx.js';

export interface SurfaceHit {
  /** How far along the ray, from 0 to 1. */
  readonly fraction: number;
  readonly normal: Vec3;
}

const FAR = 1e6;

/** An object's colliders at its scale. It answers ray and overlap queries without a physics scene. */
export class Solid {
  readonly parts: readonly Geometry[];

  constructor(
    private readonly physx: PhysX,
    colliders: readonly Collider[],
    scale: Readonly<Vec3>,
  ) {
    this.parts = colliders.map((collider) => createGeometry(physx, collider, scale));
  }

  /** A point inside its first part, if that is a box or a hull. */
  get innerPoint(): Readonly<Vec3> {
    return this.parts[0]?.innerPoint ?? [0, 0, 0];
  }

  /** PhysX allows planes and height fields on static bodies only. */
  get canMove(): boolean {
    return this.parts.every(({ kind }) => kind !== 'plane' && kind !== 'heights');
  }

  /**
   * The ray is in the solid's own space, which keeps floats precise far from the origin. A part that it starts in is
   * not hit.
   */
  castRay(start: Readonly<Vec3>, end: Readonly<Vec3>): SurfaceHit | undefined {
    const length = vec3.distance(start, end);
    if (length === 0) return undefined;
    const direction = vec3.normalize(vec3.subtract(end, start));
    let nearest: SurfaceHit | undefined;
    for (const part of this.parts) {
      // As in Torque, terrain is also hit from below.
      const hitsBacks = part.kind === 'heights';
      const distance = this.distanceAlong(part, start, direction, length * (nearest?.fraction ?? 1), hitsBacks);
      if (distance > 0 && distance < Infinity)
        nearest = { fraction: distance / length, normal: this.physx.heap.readVector(this.physx.rayHit.normal) };
    }
    return nearest;
  }

  /** The point is in the solid's own space. */
  contains(point: Readonly<Vec3>): boolean {
    return this.parts.some((part) => {
      if (part.kind === 'plane') return point[2] <= 0;
      // Inside a surface, the first thing above is a back face. Inside a volume, a ray hits at once.
      const toFront = this.distanceAlong(part, point, UP, FAR, false);
      return toFront === 0 || this.distanceAlong(part, point, UP, FAR, true) < toFront;
    });
  }

  /** One of the two must be made of boxes and convexes. */
  overlaps(pose: Readonly<Pose>, other: Solid, otherPose: Readonly<Pose>): boolean {
    const { physx } = this;
    const here = { position: vec3.subtract(pose.position, otherPose.position), rotation: pose.rotation };
    const there: Pose = { position: [0, 0, 0], rotation: otherPose.rotation };
    return this.parts.some((mine) =>
      other.parts.some((theirs) => {
        const minePose = physx.transform(composePoses(here, mine.offset), 0);
        return physx.queries.overlap(
          mine.native,
          minePose,
          theirs.native,
          physx.transform(composePoses(there, theirs.offset), 1),
        );
      }),
    );
  }

  dispose(): void {
    for (const { native, cooked } of this.parts) {
      this.physx.api.destroy(native);
      cooked?.release();
    }
  }

  private distanceAlong(
    part: Geometry,
    start: Readonly<Vec3>,
    direction: Readonly<Vec3>,
    length: number,
    hitsBacks: boolean,
  ): number {
    const { physx } = this;
    const flags = hitsBacks ? physx.twoSidedRay : physx.oneSidedRay;
    const from = physx.vector(start, 0);
    const along = physx.vector(direction, 1);
    const hits = physx.queries.raycast(
      from,
      along,
      part.native,
      physx.transform(part.offset),
      length,
      flags,
      1,
      physx.rayHit,
    );
    return hits > 0 ? physx.rayHit.distance : Infinity;
  }
}
