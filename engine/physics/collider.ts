/** The shapes that objects collide by, in the object's own space and before its scale. */
import type { Box } from '../../console/math/geometry.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { boxPolygons, type Mesh } from '../../gfx/scene/mesh.js';
import { boundsOf, boxesOverlap, cornersOf } from '../math/boxes.js';
import type { HeightField } from './height-field.js';

export type Collider =
  | { readonly kind: 'box'; readonly box: Readonly<Box> }
  /** The convex hull of the mesh's vertices. */
  | { readonly kind: 'convex'; readonly mesh: Mesh }
  | { readonly kind: 'triangles'; readonly mesh: Mesh }
  /** Everything below z = 0. */
  | { readonly kind: 'plane' }
  | { readonly kind: 'heights'; readonly field: HeightField };

export const NO_COLLIDERS: readonly Collider[] = [];

/** A collider's faces whose bounds touch `area`, each wound anticlockwise. */
export function polygonsOf(collider: Collider, area: Readonly<Box>): Vec3[][] {
  return allPolygonsNear(collider, area).filter((polygon) => boxesOverlap(boundsOf(polygon), area));
}

/** The convex pieces that touch `area`, each as the points that span it. */
export function convexesOf(collider: Collider, area: Readonly<Box>): Vec3[][] {
  if (collider.kind === 'box') return boxesOverlap(collider.box, area) ? [cornersOf(collider.box)] : [];
  if (collider.kind !== 'convex') return polygonsOf(collider, area);
  const { mesh } = collider;
  const points = Array.from({ length: mesh.positions.length / 3 }, (_, index) => mesh.vertex(index));
  return boxesOverlap(mesh.bounds, area) ? [[...new Map(points.map((point) => [point.join(), point])).values()]] : [];
}

function allPolygonsNear(collider: Collider, area: Readonly<Box>): Vec3[][] {
  const [west, south, , east, north] = area;
  switch (collider.kind) {
    case 'box':
      return boxPolygons(collider.box);
    case 'plane':
      return [
        [
          [west, south, 0],
          [east, south, 0],
          [east, north, 0],
          [west, north, 0],
        ],
      ];
    case 'heights':
      return collider.field.trianglesUnder(area);
    default: {
      const { mesh } = collider;
      return Array.from({ length: mesh.indices.length / 3 }, (_, triangle) =>
        Array.from(mesh.indices.subarray(3 * triangle, 3 * triangle + 3), (index) => mesh.vertex(index)),
      );
    }
  }
}
