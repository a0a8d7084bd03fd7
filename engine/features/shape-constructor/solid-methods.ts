import { mClamp } from '../../../console/library/math.js';
import type { Transform } from '../../../console/math/geometry.js';
import * as vec3 from '../../../console/math/vec3.js';
import { ScriptError } from '../../../console/base/errors.js';
import { excerpt } from '../../../console/base/escapes.js';
import type { Int, Vec3 } from '../../../console/runtime/script-types.js';
import { textEquals, toNumbers } from '../../../console/base/value.js';
import { identity } from '../../../gfx/scene/view.js';
import { MaterialFlag, type MaterialData, type MeshData, type ShapeData } from '../../assets/shape-data.js';
import { restPositionsOf, transformMesh } from '../../assets/shape-editing.js';
import { checkPose, MAX_COORDINATE } from '../../math/limits.js';
import { createPose, fromTransform, posesEqual, poseToMatrix } from '../../math/pose.js';
import { areaVectorOf, greatest, verticesOf, type Triangle } from './fitting/convex-hull.js';
import { decompose } from './fitting/decomposition.js';
import { box, capsule, fitBox, fitCapsule, fitPolytope, fitSphere, sphere, type Solid } from './fitting/solids.js';
import { adoptMaterial, putMesh } from './mesh-methods.js';
import { findByName, meshesOf, requireObject, requireParent, splitMeshName } from './names.js';
import { createNode } from './node-methods.js';
import type { TSShapeConstructor } from './shape-constructor.js';

const MAX_DEPTH = 7;
/** PhysX's limit for a convex hull. */
const MAX_HULL_VERTICES = 255;

const STEPS = [-1, 0, 1];
/** Towards the faces, edges and corners of a cube. */
const DIRECTIONS = STEPS.flatMap((x) => STEPS.flatMap((y) => STEPS.map((z): Vec3 => [x, y, z]))).filter((each) =>
  each.some(Boolean),
);

function polytope(uses: (direction: Vec3, axisCount: number) => boolean): (points: readonly Vec3[]) => Solid {
  const directions = DIRECTIONS.filter((direction) => uses(direction, vec3.squaredLength(direction)));
  return (points) => fitPolytope(points, directions);
}

const FITS = new Map([
  ['box', fitBox],
  ['sphere', fitSphere],
  ['capsule', fitCapsule],
  ['10-dop x', polytope(([x], axisCount) => axisCount === 1 || x === 0)],
  ['10-dop y', polytope(([, y], axisCount) => axisCount === 1 || y === 0)],
  ['10-dop z', polytope(([, , z], axisCount) => axisCount === 1 || z === 0)],
  ['18-dop', polytope((_, axisCount) => axisCount < 3)],
  ['26-dop', polytope(() => true)],
]);
const HULLS = 'convex hulls';

/**
 * Adds a primitive mesh: a "box" of "x y z", a "sphere" of "radius", or a "capsule" of "radius height" along its y
 * axis. The transform is relative to a node. The mesh gets the shape's first material.
 * @script TSShapeConstructor::addPrimitive
 */
export function addPrimitive(
  owner: TSShapeConstructor,
  meshName: string,
  type: string,
  sizes: string,
  transform: Transform,
  nodeName: string,
): boolean {
  return owner.edit('addPrimitive', [meshName, type, sizes, transform, nodeName], (shape) => {
    const node = requireParent(shape, nodeName);
    const placement = poseToMatrix(identity(), checkPose(fromTransform(transform)), [1, 1, 1]);
    const solid = createSolid(type, toNumbers(sizes));
    const material =
      shape.materials[0] ?? adoptMaterial(shape, { name: type, flags: MaterialFlag.WrapU | MaterialFlag.WrapV });
    putMesh(shape, ...splitMeshName(meshName), transformMesh(drawnMeshOf(solid, material), placement)).node = node;
  });
}

/**
 * Fits collision meshes around an object, or with "bounds" around the finest level. The type is "box", "sphere",
 * "capsule", "10-dop x", "10-dop y", "10-dop z", "18-dop", "26-dop" or "convex hulls". The arguments from `depth` on
 * apply only to "convex hulls"; except for `depth` and `maxVertices`, they are percentages of volume.
 * @script TSShapeConstructor::addCollisionDetail
 */
export function addCollisionDetail(
  owner: TSShapeConstructor,
  size: Int,
  type: string,
  target: string,
  depth: Int = 4,
  merge: number = 30,
  concavity: number = 30,
  maxVertices: Int = 32,
  boxError: number = 0,
  sphereError: number = 0,
  capsuleError: number = 0,
): boolean {
  const args = [size, type, target, depth, merge, concavity, maxVertices, boxError, sphereError, capsuleError];
  return owner.edit('addCollisionDetail', args, (shape) => {
    const fit = FITS.get(type.toLowerCase());
    if (!fit && !textEquals(type, HULLS))
      throw new ScriptError(`${excerpt(type)} is not one of ${[...FITS.keys(), HULLS].join(', ')}`);
    const triangles = trianglesOf(shape, target);
    const solids = fit
      ? [fit(verticesOf(triangles))]
      : decompose(triangles, {
          depth: Math.min(depth, MAX_DEPTH),
          merge: merge / 100,
          concavity: concavity / 100,
          maxVertices: mClamp(maxVertices, 4, MAX_HULL_VERTICES),
        }).map((each) => simplify(each, [boxError, sphereError, capsuleError]));
    solids.forEach((solid, index) => addCollisionMesh(shape, solid, index, size));
  });
}

function createSolid(type: string, sizes: readonly number[]): Solid {
  const [first = 0, second = 0, third = 0] = sizes;
  const needed = { box: 3, sphere: 1, capsule: 2 }[type.toLowerCase()];
  if (typeof needed !== 'number') throw new ScriptError(`${excerpt(type)} is not one of box, sphere, capsule`);
  if (sizes.length < needed || first === 0 || !sizes.every((size) => size >= 0 && size <= MAX_COORDINATE))
    throw new ScriptError(`a ${type} needs ${needed} sizes, from 0 to ${MAX_COORDINATE}`);
  return needed === 3 ? box([first, second, third]) : needed === 2 ? capsule(first, second) : sphere(first);
}

/** At rest, in the shape's space. */
function trianglesOf(shape: ShapeData, target: string): Triangle[] {
  const meshes = textEquals(target, 'bounds')
    ? [...(shape.details.find((detail) => detail.meshes.size > 0)?.meshes ?? [])]
    : meshesOf(shape, requireObject(shape, target))
        .slice(0, 1)
        .map(({ object, mesh }) => [object, mesh] as const);
  const triangles = meshes.flatMap(([object, mesh]) => {
    const positions = restPositionsOf(object, mesh);
    const points = Array.from({ length: positions.length / 3 }, (_, at) => [...positions.subarray(3 * at, 3 * at + 3)]);
    return mesh.primitives.flatMap(({ indices }) =>
      Array.from({ length: indices.length / 3 }, (_, at): Triangle => {
        const corner = (index: number): Vec3 => points[indices[3 * at + index] ?? 0] as Vec3;
        return [corner(0), corner(1), corner(2)];
      }),
    );
  });
  if (triangles.length === 0) throw new ScriptError(`${excerpt(target)} has no triangles`);
  return triangles;
}

/** The box, sphere or capsule that adds the least volume to a hull, if any stays within its allowed percentage. */
function simplify(hull: Solid, allowances: readonly number[]): Solid {
  const fitting = [fitBox, fitSphere, fitCapsule].flatMap((fit, index) => {
    const allowed = allowances[index] ?? 0;
    const solid = allowed > 0 ? fit(verticesOf(hull.triangles)) : undefined;
    return solid && 100 * (1 - hull.volume / solid.volume) < allowed ? solid : [];
  });
  return greatest(fitting, ({ volume }) => -volume) ?? hull;
}

/**
 * Uses Torque's names, such as "ColBox-1" and "ColConvexB-1". Each is attached to "Col-1" or to its own child of that.
 */
function addCollisionMesh(shape: ShapeData, solid: Solid, index: number, size: number): void {
  const nodeAt = (name: string, parent: ShapeData['nodes'][number] | undefined, pose = createPose()): typeof parent => {
    const node = findByName(shape.nodes, name) ?? createNode(name, parent);
    if (!shape.nodes.includes(node)) shape.nodes.push(node);
    return Object.assign(node, createNode(node.name, parent), { translation: pose.position, rotation: pose.rotation });
  };
  let name = `Col${solid.kind}`;
  for (let rest = index; rest > 0; rest = Math.floor(rest / 26)) name += String.fromCharCode(65 + (rest % 26));
  const base = nodeAt(`Col${size}`, undefined);
  const vertices = verticesOf(solid.triangles);
  const indices = Uint32Array.from(solid.triangles.flat(), (corner) => vertices.indexOf(corner));
  const mesh = { positions: Float32Array.from(vertices.flat()), primitives: [{ material: undefined, indices }] };
  putMesh(shape, name, size, mesh).node = posesEqual(solid.pose, createPose())
    ? base
    : nodeAt(`${name}${size}`, base, solid.pose);
}

/** A box is flat shaded, and other solids are smooth. The texture is projected along each triangle's main axis. */
function drawnMeshOf({ kind, triangles }: Solid, material: MaterialData): MeshData {
  const smooth = new Map<Vec3, Vec3>(verticesOf(triangles).map((corner) => [corner, [0, 0, 0]]));
  const extent = [0, 1, 2].map((axis) => Math.max(...[...smooth.keys()].map((corner) => corner[axis] ?? 0)));
  for (const triangle of triangles)
    for (const sum of triangle.map((corner) => smooth.get(corner))) if (sum) vec3.addTo(sum, areaVectorOf(triangle));
  const corners = triangles.flatMap((triangle) => {
    const flat = areaVectorOf(triangle);
    const facing = greatest([0, 1, 2], (axis) => Math.abs(flat[axis] ?? 0));
    return triangle.map((position) => ({
      position,
      normal: vec3.normalize((kind === 'Box' ? undefined : smooth.get(position)) ?? flat),
      uv: position.map((part, axis) => 0.5 - part / (2 * (extent[axis] ?? 1))).filter((_, axis) => axis !== facing),
    }));
  });
  return {
    positions: Float32Array.from(corners.flatMap(({ position }) => position)),
    normals: Float32Array.from(corners.flatMap(({ normal }) => normal)),
    uvs: Float32Array.from(corners.flatMap(({ uv }) => uv)),
    primitives: [{ material, indices: Uint32Array.from(corners.keys()) }],
  };
}
