import type { Box } from '../../console/math/geometry.js';
import type { Vec3 } from '../../console/runtime/script-types.js';

export interface MeshData {
  readonly positions: Float32Array;
  /** Three per triangle, anticlockwise as seen from the front. */
  readonly indices: Uint32Array;
  readonly normals?: Float32Array | undefined;
  readonly uvs?: Float32Array | undefined;
  /** A second set, for light maps and overlays. */
  readonly uvs2?: Float32Array | undefined;
  /** Linear RGBA. */
  readonly colors?: Float32Array | undefined;
  /** For a skinned mesh: four bones for each vertex, and their weights. */
  readonly joints?: Float32Array | undefined;
  readonly weights?: Float32Array | undefined;
}

/** An immutable triangle mesh, used for both drawing and collision. */
export class Mesh implements MeshData {
  readonly positions: Float32Array;
  readonly indices: Uint32Array;
  readonly uvs: Float32Array | undefined;
  readonly uvs2: Float32Array | undefined;
  readonly colors: Float32Array | undefined;
  readonly joints: Float32Array | undefined;
  readonly weights: Float32Array | undefined;
  readonly bounds: Readonly<Box>;
  private vertexNormals: Float32Array | undefined = undefined;
  private readonly cleanUps: (() => void)[] = [];

  constructor({ positions, indices, normals, uvs, uvs2, colors, joints, weights }: MeshData) {
    this.positions = positions;
    this.indices = indices;
    this.vertexNormals = normals;
    this.uvs = uvs;
    this.uvs2 = uvs2;
    this.colors = colors;
    this.joints = joints;
    this.weights = weights;
    const bounds: Box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
    positions.forEach((value, index) => {
      bounds[index % 3] = Math.min(bounds[index % 3] ?? 0, value);
      bounds[3 + (index % 3)] = Math.max(bounds[3 + (index % 3)] ?? 0, value);
    });
    this.bounds = positions.length > 0 ? bounds : [0, 0, 0, 0, 0, 0];
  }

  /** Flat faces, each a convex polygon whose corners go anticlockwise. */
  static fromPolygons(polygons: readonly (readonly Readonly<Vec3>[])[]): Mesh {
    const indices: number[] = [];
    let first = 0;
    for (const { length } of polygons) {
      for (let corner = 2; corner < length; corner++) indices.push(first, first + corner - 1, first + corner);
      first += length;
    }
    return new Mesh({ positions: Float32Array.from(polygons.flat(2)), indices: Uint32Array.from(indices) });
  }

  /** If none were given, each vertex gets the sum of its triangles' normals. They are not normalized. */
  get normals(): Float32Array {
    return (this.vertexNormals ??= this.computeNormals());
  }

  vertex(index: number): Vec3 {
    const { positions } = this;
    return [positions[3 * index] ?? 0, positions[3 * index + 1] ?? 0, positions[3 * index + 2] ?? 0];
  }

  /** Registers a function that frees data derived from the mesh, such as GPU buffers or a collision shape. */
  onDispose(cleanUp: () => void): void {
    this.cleanUps.push(cleanUp);
  }

  dispose(): void {
    for (const cleanUp of this.cleanUps.splice(0)) cleanUp();
  }

  private computeNormals(): Float32Array {
    const { positions, indices } = this;
    const normals = new Float32Array(positions.length);
    const at = (corner: number, axis: number): number => positions[3 * (indices[corner] ?? 0) + (axis % 3)] ?? 0;
    for (let first = 0; first < indices.length; first += 3) {
      for (let axis = 0; axis < 3; axis++) {
        const u = at(first, axis + 1);
        const v = at(first, axis + 2);
        const area =
          (at(first + 1, axis + 1) - u) * (at(first + 2, axis + 2) - v) -
          (at(first + 1, axis + 2) - v) * (at(first + 2, axis + 1) - u);
        for (let corner = first; corner < first + 3; corner++) {
          const slot = 3 * (indices[corner] ?? 0) + axis;
          normals[slot] = (normals[slot] ?? 0) + area;
        }
      }
    }
    return normals;
  }
}

/** The faces of the parallelepiped that three edges span from a corner. */
export function parallelepiped(corner: Readonly<Vec3>, edges: readonly [Vec3, Vec3, Vec3]): Vec3[][] {
  const [a, b, c] = edges;
  const volume =
    a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
  const point = (steps: readonly number[], axis: number): Vec3 =>
    corner.map((start, part) =>
      steps.reduce((sum, step, turn) => sum + step * (edges[(axis + turn) % 3]?.[part] ?? 0), start),
    ) as Vec3;
  return [0, 1, 2].flatMap((axis) =>
    [0, 1].map((side) => {
      const face = [
        [side, 0, 0],
        [side, 1, 0],
        [side, 1, 1],
        [side, 0, 1],
      ].map((steps) => point(steps, axis));
      return (side === 1) === volume > 0 ? face : face.reverse();
    }),
  );
}

export function boxPolygons([minX, minY, minZ, maxX, maxY, maxZ]: Readonly<Box>): Vec3[][] {
  return parallelepiped(
    [minX, minY, minZ],
    [
      [maxX - minX, 0, 0],
      [0, maxY - minY, 0],
      [0, 0, maxZ - minZ],
    ],
  );
}
