import { mat4, quat, vec3 } from 'gl-matrix';
import type { Box } from '../../console/math/geometry.js';
import type { Quat } from '../../console/math/rotations.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { boxPolygons, Mesh } from '../../gfx/mesh.js';
import type { Surface } from '../../gfx/materials/surface.js';
import { identity, type Matrix } from '../../gfx/view.js';
import { boundsOf, cornersOf, radiusOf } from '../math/boxes.js';
import { isWithin, MAX_COORDINATE } from '../math/limits.js';
import { createPose, type Pose } from '../math/pose.js';
import type { DetailLevel } from './detail-levels.js';
import type { Sequence } from './sequence.js';

export interface NodeTransform {
  readonly translation: Vec3;
  readonly rotation: Quat;
  readonly scale: Vec3;
}

export interface ShapeNode extends NodeTransform {
  readonly name: string;
  /** Comes before it in the list; -1 for the root. */
  readonly parent: number;
}

export interface Skin {
  readonly joints: readonly number[];
  readonly inverseBinds: readonly Matrix[];
}

export interface ShapePart {
  readonly mesh: Mesh;
  readonly node: number;
  readonly skin: Skin | undefined;
  /** What a `Material` names in its `mapTo`, to be drawn in place of `surface`. */
  readonly materialName: string;
  readonly surface: Surface;
}

export interface ShapeContents {
  readonly nodes: readonly ShapeNode[];
  /** Finest first. */
  readonly details: readonly DetailLevel[];
  readonly collisionParts: readonly ShapePart[];
  /** The mesh named "bounds", which sets the size of the shape. */
  readonly boundsParts: readonly ShapePart[];
  readonly sequences: readonly Sequence[];
  /** Turns the axes of a node as the file has them into those that a script expects: y forward, z up. */
  readonly nodeAxes: Readonly<Quat>;
  /** Frees the textures. */
  readonly release?: () => void;
}

/** A model, in the engine's axes. A server reads its bounds, nodes and collision meshes, and a client also draws it. */
export class Shape {
  readonly nodes: readonly ShapeNode[];
  /** Of the finest level. */
  readonly parts: readonly ShapePart[];
  readonly radius: number;
  readonly restMatrices: readonly Matrix[];
  /** At rest, in the shape's own space. */
  readonly collisionMeshes: readonly Mesh[];
  readonly bounds: Readonly<Box>;
  private readonly nodesByName: ReadonlyMap<string, number>;
  private readonly sequencesByName: ReadonlyMap<string, Sequence>;
  private mergedMesh: Mesh | undefined = undefined;

  constructor(private readonly contents: ShapeContents) {
    const { nodes, details, collisionParts, boundsParts, sequences } = contents;
    const parts = details[0]?.parts ?? [];
    this.nodes = nodes;
    this.parts = parts;
    this.restMatrices = this.solve(nodes, nodes.map(identity));
    this.nodesByName = new Map(nodes.map(({ name }, index) => [name.toLowerCase(), index] as const).reverse());
    this.sequencesByName = new Map(sequences.map((sequence) => [sequence.name.toLowerCase(), sequence]));
    this.collisionMeshes = collisionParts.map((part) => this.bake([part]));
    const measured = boundsParts.length > 0 ? boundsParts : [...parts, ...collisionParts];
    const corners = measured.flatMap((part) =>
      cornersOf(part.mesh.bounds).map((corner) => transformPoint(corner, this.restMatrixOf(part))),
    );
    this.bounds = corners.length > 0 ? boundsOf(corners) : [0, 0, 0, 0, 0, 0];
    this.radius = radiusOf(this.bounds);
    const extents = [this.bounds, ...this.collisionMeshes.map(({ bounds }) => bounds)].flat();
    if (!isWithin(extents, MAX_COORDINATE)) throw new Error(`it reaches further than ${MAX_COORDINATE} m`);
  }

  static box(box: Readonly<Box>, surface: Surface): Shape {
    const part = { mesh: Mesh.fromPolygons(boxPolygons(box)), node: 0, skin: undefined, materialName: '', surface };
    const root: ShapeNode = { name: '', parent: -1, translation: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] };
    return new Shape({
      nodes: [root],
      details: [{ pixelSize: 0, parts: [part] }],
      collisionParts: [part],
      boundsParts: [],
      sequences: [],
      nodeAxes: root.rotation,
    });
  }

  get sequences(): readonly Sequence[] {
    return this.contents.sequences;
  }

  /** All that is drawn, at rest, as one mesh. */
  get visibleMesh(): Mesh {
    return (this.mergedMesh ??= this.bake(this.parts));
  }

  get details(): readonly DetailLevel[] {
    return this.contents.details;
  }

  findNode(name: string): number | undefined {
    return this.nodesByName.get(name.toLowerCase());
  }

  findSequence(name: string): Sequence | undefined {
    return this.sequencesByName.get(name.toLowerCase());
  }

  /** Turns each node's transform from its parent into its matrix in the shape. */
  solve(transforms: readonly NodeTransform[], matrices: Matrix[]): Matrix[] {
    transforms.forEach(({ translation, rotation, scale }, index) => {
      const matrix = matrices[index] ?? identity();
      const parent = matrices[this.nodes[index]?.parent ?? -1];
      mat4.fromRotationTranslationScale(matrix, rotation, translation, scale);
      if (parent) mat4.multiply(matrix, parent, matrix);
    });
    return matrices;
  }

  poseOf(nodeMatrix: Readonly<Matrix>): Pose {
    const pose = createPose();
    mat4.decompose(pose.rotation, pose.position, [0, 0, 0], nodeMatrix);
    quat.normalize(pose.rotation, quat.multiply(pose.rotation, pose.rotation, this.contents.nodeAxes));
    // A node that is scaled to nothing has no orientation, and exporters leave cameras at absurd distances.
    if (!isWithin(pose.position, MAX_COORDINATE)) vec3.zero(pose.position);
    if (!(quat.length(pose.rotation) > 0.5)) quat.identity(pose.rotation);
    return pose;
  }

  dispose(): void {
    const drawn = this.contents.details.flatMap(({ parts }) => parts.map((part) => part.mesh));
    for (const mesh of [...drawn, ...this.collisionMeshes, this.mergedMesh]) mesh?.dispose();
    this.contents.release?.();
  }

  /** At rest, every bone of a skin moves its mesh alike, so the first speaks for all. */
  private restMatrixOf({ node, skin }: ShapePart): Matrix {
    const matrix = this.restMatrices[skin?.joints[0] ?? node] ?? identity();
    return mat4.multiply(identity(), matrix, skin?.inverseBinds[0] ?? identity()) as Matrix;
  }

  private bake(parts: readonly ShapePart[]): Mesh {
    const positions = new Float32Array(parts.reduce((sum, { mesh }) => sum + mesh.positions.length, 0));
    const indices = new Uint32Array(parts.reduce((sum, { mesh }) => sum + mesh.indices.length, 0));
    let vertexCount = 0;
    let indexCount = 0;
    for (const part of parts) {
      const { mesh } = part;
      const matrix = this.restMatrixOf(part);
      const first = vertexCount;
      const shifted = mesh.indices.map((index) => first + index);
      // A mirror turns triangles inside out.
      indices.set(mat4.determinant(matrix) < 0 ? shifted.reverse() : shifted, indexCount);
      indexCount += shifted.length;
      for (let vertex = 0; 3 * vertex < mesh.positions.length; vertex++)
        positions.set(transformPoint(mesh.vertex(vertex), matrix), 3 * vertexCount++);
    }
    return new Mesh({ positions, indices });
  }
}

function transformPoint(point: Vec3, matrix: Matrix): Vec3 {
  return vec3.transformMat4(point, point, matrix) as Vec3;
}
