/** Simple solids, and approximate smallest fits of each kind around a set of points. */
import { quat } from 'gl-matrix';
import { getBoxCenter } from '../../../../console/math/geometry.js';
import { inverseOf, type Quat } from '../../../../console/math/rotations.js';
import * as vec3 from '../../../../console/math/vec3.js';
import type { Vec3 } from '../../../../console/runtime/script-types.js';
import { boundsOf, cornersOf } from '../../../math/boxes.js';
import { createPose, type Pose } from '../../../math/pose.js';
import { areaVectorOf, between, convexHull, greatest, verticesOf, volumeOf, type Triangle } from './convex-hull.js';

export interface Solid {
  /** Torque uses this in the name of a collision mesh, as in "ColBox". */
  readonly kind: 'Box' | 'Sphere' | 'Capsule' | 'Convex';
  readonly pose: Pose;
  /** In the solid's own space. */
  readonly triangles: readonly Triangle[];
  readonly volume: number;
}

const SEGMENTS = 16;
/** The number of rings from the equator to a pole. */
const RINGS = 4;
/** The box's axes are searched for on a hull of this many vertices. */
const SEARCH_VERTICES = 64;
const SPHERE_STEPS = 1000;

export function box([x, y, z]: Readonly<Vec3>, pose: Pose = createPose()): Solid {
  const triangles = convexHull(cornersOf([-x / 2, -y / 2, -z / 2, x / 2, y / 2, z / 2]));
  return { kind: 'Box', pose, triangles, volume: x * y * z };
}

export function sphere(radius: number, center: Readonly<Vec3> = [0, 0, 0]): Solid {
  return { ...capsule(radius, 0, createPose(center)), kind: 'Sphere' };
}

/**
 * The capsule lies along its y axis.
 * @param height The length of the cylinder between the caps.
 */
export function capsule(radius: number, height: number, pose: Pose = createPose()): Solid {
  const points: Vec3[] = [];
  for (let ring = 0; ring <= RINGS; ring++) {
    const latitude = (Math.PI * ring) / (2 * RINGS);
    const y = height / 2 + radius * Math.sin(latitude);
    for (let segment = 0; segment < SEGMENTS; segment++) {
      const x = radius * Math.cos(latitude) * Math.cos((2 * Math.PI * segment) / SEGMENTS);
      const z = radius * Math.cos(latitude) * Math.sin((2 * Math.PI * segment) / SEGMENTS);
      points.push([x, y, z], [x, -y, z]);
    }
  }
  const volume = Math.PI * radius ** 2 * (height + (4 * radius) / 3);
  return { kind: 'Capsule', pose, triangles: convexHull(points), volume };
}

export function hull(points: readonly Vec3[], maxVertices?: number): Solid {
  const triangles = convexHull(points, maxVertices);
  return { kind: 'Convex', pose: createPose(), triangles, volume: volumeOf(triangles) };
}

export function fitBox(points: readonly Vec3[]): Solid {
  const { pose, sides } = orientedBoundsOf(points);
  return box(sides, pose);
}

/** Moves the centre towards the farthest point in shrinking steps, which converges on the smallest enclosing sphere. */
export function fitSphere(points: readonly Vec3[]): Solid {
  const outer = verticesOf(convexHull(points, 4 * SEARCH_VERTICES));
  const reachOf = (center: Vec3): number =>
    points.reduce((most, each) => Math.max(most, vec3.distance(center, each)), 0);
  const middle = getBoxCenter(boundsOf(points));
  const center: Vec3 = [...middle];
  for (let step = 2; step < SPHERE_STEPS; step++)
    vec3.copy(
      center,
      vec3.lerp(center, greatest(outer, (point) => vec3.squaredDistance(center, point)) ?? center, 1 / step),
    );
  const best = reachOf(center) < reachOf(middle) ? center : middle;
  return sphere(reachOf(best), best);
}

/** The capsule follows the longest side of the smallest box. */
export function fitCapsule(points: readonly Vec3[]): Solid {
  const { pose, sides } = orientedBoundsOf(points);
  const longest = sides.indexOf(Math.max(...sides));
  const axis = vec3.rotate([Number(longest === 0), Number(longest === 1), Number(longest === 2)], pose.rotation);
  const rotation = quat.rotationTo([0, 0, 0, 1], [0, 1, 0], axis) as Quat;
  const local = points.map((point) => vec3.rotate(between(pose.position, point), inverseOf(rotation)));
  const radius = local.reduce((most, [x, , z]) => Math.max(most, Math.hypot(x, z)), 0);
  const reach = local.reduce(
    (most, [x, y, z]) => Math.max(most, Math.abs(y) - Math.sqrt(Math.max(radius ** 2 - x * x - z * z, 0))),
    0,
  );
  return capsule(radius, 2 * reach, createPose(pose.position, rotation));
}

/** A k-DOP (discrete oriented polytope): the tightest planes around the points in a fixed set of directions. */
export function fitPolytope(points: readonly Vec3[], directions: readonly Vec3[]): Solid {
  const planes = directions.map((normal) => ({
    normal,
    distance: points.reduce((most, point) => Math.max(most, vec3.dot(normal, point)), -Infinity),
  }));
  const slack = 1e-9 * planes.reduce((most, { distance }) => Math.max(most, Math.abs(distance)), 1);
  const corners: Vec3[] = [];
  planes.forEach((a, first) => {
    planes.slice(first + 1).forEach((b, second) => {
      for (const c of planes.slice(first + second + 2)) {
        const determinant = vec3.dot(a.normal, vec3.cross(b.normal, c.normal));
        if (determinant === 0) continue;
        const corner: Vec3 = [0, 0, 0];
        const add = ({ distance }: typeof a, u: typeof a, v: typeof a): void =>
          void vec3.addTo(corner, vec3.cross(u.normal, v.normal), distance / determinant);
        add(a, b, c);
        add(b, c, a);
        add(c, a, b);
        if (planes.every(({ normal, distance }) => vec3.dot(normal, corner) <= distance + slack)) corners.push(corner);
      }
    });
  });
  return hull(corners);
}

/** The smallest box among the axis-aligned one and those aligned with a face and an edge of the hull. */
export function orientedBoundsOf(points: readonly Vec3[]): { pose: Pose; sides: Vec3 } {
  const outline = convexHull(points, SEARCH_VERTICES);
  const outer = verticesOf(outline);
  const measure = (some: readonly Vec3[], rotation: Quat): { pose: Pose; sides: Vec3 } => {
    const bounds = boundsOf(some.map((point) => vec3.rotate(point, inverseOf(rotation))));
    const sides: Vec3 = [bounds[3] - bounds[0], bounds[4] - bounds[1], bounds[5] - bounds[2]];
    return { pose: createPose(vec3.rotate(getBoxCenter(bounds), rotation), rotation), sides };
  };
  const volumeAt = (rotation: Quat): number => measure(outer, rotation).sides.reduce((a, b) => a * b);
  const turned = greatest(outline.flatMap(framesOf), (rotation) => -volumeAt(rotation));
  const upright: Quat = [0, 0, 0, 1];
  return measure(points, turned && volumeAt(turned) < 0.99 * volumeAt(upright) ? turned : upright);
}

function framesOf([a, b, c]: Triangle): Quat[] {
  const z = vec3.normalize(areaVectorOf([a, b, c]));
  return [between(a, b), between(b, c), between(c, a)].map((edge) => {
    const x = vec3.normalize(edge);
    const rotation = quat.fromMat3([0, 0, 0, 1], [...x, ...vec3.cross(z, x), ...z]);
    return quat.normalize(rotation, rotation) as Quat;
  });
}
