/** Turns colliders into PhysX geometries. */
import type Px from 'physx-js-webidl';
import { getBoxCenter, type Box } from '../../console/math/geometry.js';
import type { Quat } from '../../console/math/rotations.js';
import * as vec3 from '../../console/math/vec3.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import type { Mesh } from '../../gfx/scene/mesh.js';
import { createPose, type Pose } from '../math/pose.js';
import type { Collider } from './collider.js';
import { addressOf } from './heap.js';
import { createHeights } from './height-geometry.js';
import type { PhysX, Scope } from './physx.js';

export interface CookingFailure {
  readonly mesh: Mesh;
  /** PhysX's error messages, if any. */
  readonly reasons: readonly string[];
}

export interface Geometry {
  readonly kind: Collider['kind'];
  readonly native: Px.PxGeometry;
  /** The geometry's pose in its object's space. */
  readonly offset: Readonly<Pose>;
  /** For a box or a hull: a point inside it, in the object's space. */
  readonly innerPoint?: Readonly<Vec3>;
  /** Set on the box that stands in for a mesh that PhysX could not cook. */
  readonly failure?: CookingFailure;
  /** The cooked mesh or height field. The geometry owns one reference to it. */
  readonly cooked?: Px.PxRefCounted;
}

/** PhysX refuses a box without thickness. */
const MIN_HALF_EXTENT = 0.001;
/** A PhysX plane faces along x. */
const X_TO_Z: Quat = [0, -Math.SQRT1_2, 0, Math.SQRT1_2];

type Cooked =
  { readonly result: Px.PxConvexMesh | Px.PxTriangleMesh; readonly meanVertex: Readonly<Vec3> } | CookingFailure;

/** A mesh is cooked once, however many objects and scales use it. */
const hulls = new WeakMap<Mesh, Cooked>();
const triangleMeshes = new WeakMap<Mesh, Cooked>();

export function createGeometry(physx: PhysX, collider: Collider, scale: Readonly<Vec3>): Geometry {
  switch (collider.kind) {
    case 'box':
      return createBox(physx, collider.box, scale);
    case 'plane':
      return { kind: 'plane', native: new physx.api.PxPlaneGeometry(), offset: createPose([0, 0, 0], X_TO_Z) };
    case 'heights':
      return { kind: 'heights', ...physx.scoped((scope) => createHeights(physx, scope, collider.field, scale)) };
    default:
      return physx.scoped((scope) => createFromMesh(physx, scope, collider.kind, collider.mesh, scale));
  }
}

function createBox({ api }: PhysX, box: Readonly<Box>, [x, y, z]: Readonly<Vec3>): Geometry {
  const half = (length: number): number => Math.max(length / 2, MIN_HALF_EXTENT);
  const center = vec3.multiply(getBoxCenter(box), [x, y, z]);
  return {
    kind: 'box',
    native: new api.PxBoxGeometry(
      half((box[3] - box[0]) * x),
      half((box[4] - box[1]) * y),
      half((box[5] - box[2]) * z),
    ),
    offset: createPose(center),
    innerPoint: center,
  };
}

function createFromMesh(
  physx: PhysX,
  scope: Scope,
  kind: 'convex' | 'triangles',
  mesh: Mesh,
  scale: Readonly<Vec3>,
): Geometry {
  const { api } = physx;
  const cooked = (kind === 'convex' ? hulls : triangleMeshes).get(mesh) ?? cook(physx, scope, kind, mesh);
  if ('reasons' in cooked) return { ...createBox(physx, mesh.bounds, scale), failure: cooked };
  const { result, meanVertex } = cooked;
  result.acquireReference();
  const meshScale = scope.temporary(new api.PxMeshScale(physx.vector(scale), physx.transform(createPose()).q));
  const native =
    result instanceof api.PxConvexMesh
      ? new api.PxConvexMeshGeometry(result, meshScale)
      : new api.PxTriangleMeshGeometry(result, meshScale);
  return { kind, native, offset: createPose(), innerPoint: vec3.multiply(meanVertex, scale), cooked: result };
}

/** Cooks a mesh and caches the outcome. Cooking fails for a mesh without volume or area. */
function cook(physx: PhysX, scope: Scope, kind: 'convex' | 'triangles', mesh: Mesh): Cooked {
  const cache = kind === 'convex' ? hulls : triangleMeshes;
  const earlierErrors = physx.errors.length;
  const result = (kind === 'convex' ? cookHull : cookTriangles)(physx, scope, mesh);
  const cooked =
    addressOf(result) === 0
      ? { mesh, reasons: physx.errors.splice(earlierErrors) }
      : { result, meanVertex: meanVertexOf(mesh) };
  cache.set(mesh, cooked);
  mesh.onDispose(() => {
    cache.delete(mesh);
    if (addressOf(result) !== 0) result.release();
  });
  return cooked;
}

function meanVertexOf(mesh: Mesh): Vec3 {
  const count = mesh.positions.length / 3;
  const mean: Vec3 = [0, 0, 0];
  for (let index = 0; index < count; index++) vec3.addTo(mean, mesh.vertex(index), 1 / count);
  return mean;
}

function fillTriples(target: Px.PxBoundedData, scope: Scope, numbers: Float32Array | Uint32Array): void {
  target.count = numbers.length / 3;
  target.stride = 3 * numbers.BYTES_PER_ELEMENT;
  target.data = scope.upload(numbers);
}

function cookHull({ api, cooking }: PhysX, scope: Scope, mesh: Mesh): Px.PxConvexMesh {
  const description = scope.temporary(new api.PxConvexMeshDesc());
  fillTriples(description.points, scope, mesh.positions);
  description.flags.raise(api.PxConvexFlagEnum.eCOMPUTE_CONVEX);
  return api.CreateConvexMesh(cooking, description);
}

function cookTriangles({ api, cooking }: PhysX, scope: Scope, mesh: Mesh): Px.PxTriangleMesh {
  const description = scope.temporary(new api.PxTriangleMeshDesc());
  fillTriples(description.points, scope, mesh.positions);
  fillTriples(description.triangles, scope, mesh.indices);
  return api.CreateTriangleMesh(cooking, description);
}
