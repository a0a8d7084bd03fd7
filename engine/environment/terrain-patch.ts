import { mClamp } from '../../console/library/math.js';
import { VectorCross, VectorSub } from '../../console/library/vectors.js';
import type { Box } from '../../console/math/geometry.js';
import { Mesh } from '../../gfx/mesh.js';
import type { HeightField } from '../physics/height-field.js';

const PATCH_SQUARES = 64;
const COARSEST_LEVEL = 4;

/**
 * A square of terrain. Each doubling of its distance halves its detail, and a skirt hides the cracks that this makes.
 */
export class TerrainPatch {
  readonly bounds: Readonly<Box>;
  private readonly meshes = new Map<number, Mesh>();

  private constructor(
    private readonly field: HeightField,
    private readonly textureScale: number,
    private readonly column: number,
    private readonly row: number,
  ) {
    this.bounds = field.boundsOfPatch(column, row, PATCH_SQUARES);
  }

  static cover(field: HeightField, textureScale: number): TerrainPatch[] {
    const starts = (samples: number): number[] =>
      Array.from({ length: Math.ceil((samples - 1) / PATCH_SQUARES) }, (_, index) => index * PATCH_SQUARES);
    return starts(field.map.rows).flatMap((row) =>
      starts(field.map.columns).map((column) => new TerrainPatch(field, textureScale, column, row)),
    );
  }

  meshAt(distance: number): Mesh {
    const level = Math.min(
      Math.floor(Math.log2(1 + distance / (PATCH_SQUARES * this.field.squareSize))),
      COARSEST_LEVEL,
    );
    const mesh = this.meshes.get(level) ?? this.build(2 ** level);
    this.meshes.set(level, mesh);
    return mesh;
  }

  dispose(): void {
    for (const mesh of this.meshes.values()) mesh.dispose();
  }

  /** The outermost ring of vertices is the skirt: it repeats the edge, lower down. */
  private build(stride: number): Mesh {
    const { field, textureScale } = this;
    const side = PATCH_SQUARES / stride + 3;
    const sampleAt = (first: number, index: number): number => first + stride * mClamp(index - 1, 0, side - 3);
    const positions = new Float32Array(3 * side * side);
    const normals = new Float32Array(3 * side * side);
    const uvs = new Float32Array(2 * side * side);
    const indices: number[] = [];
    for (let vertex = 0; vertex < side * side; vertex++) {
      const across = vertex % side;
      const up = Math.floor(vertex / side);
      const column = sampleAt(this.column, across);
      const row = sampleAt(this.row, up);
      const [x, y, z] = field.pointAt(column, row);
      const isSkirt = Math.min(across, up) === 0 || Math.max(across, up) === side - 1;
      const eastward = VectorSub(field.pointAt(column + stride, row), field.pointAt(column - stride, row));
      const northward = VectorSub(field.pointAt(column, row + stride), field.pointAt(column, row - stride));
      const normal = VectorCross(eastward, northward);
      positions.set([x, y, isSkirt ? z - 2 * stride * field.squareSize : z], 3 * vertex);
      normals.set(normal[2] > 0 ? normal : [0, 0, 1], 3 * vertex);
      uvs.set([x * textureScale, -y * textureScale], 2 * vertex);
      if (Math.max(across, up) < side - 1)
        indices.push(vertex, vertex + 1, vertex + side + 1, vertex, vertex + side + 1, vertex + side);
    }
    return new Mesh({ positions, normals, uvs, indices: Uint32Array.from(indices) });
  }
}
