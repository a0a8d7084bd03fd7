import { mat4, quat } from 'gl-matrix';
import type { Box } from '../../console/math/geometry.js';
import type { Quat } from '../../console/math/rotations.js';
import * as vec3 from '../../console/math/vec3.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { boxPolygons, Mesh } from '../../gfx/scene/mesh.js';
import type { Surface } from '../../gfx/materials/surface.js';
import { identity, type Matrix } from '../../gfx/scene/view.js';
import { boundsOf, cornersOf, radiusOf } from '../math/boxes.js';
import { isWithin, MAX_COORDINATE } from '../math/limits.js';
import { createPose, type Pose } from '../math/pose.js';
import type { NodeTransform, ObjectState, Sequence } from './sequence.js';
import type { ImposterData } from './shape-data.js';

export type { NodeTransform };

export interface ShapeNode extends NodeTransform {
  readonly name: string;
  /** The parent's index, which is lower than this node's; or -1 for a root. */
  readonly parent: number;
}

/** What Torque's scripts call a mesh: the parts, across all levels, that are hidden and animated together. */
export interface ShapeObject extends Readonly<ObjectState> {
  readonly name: string;
}

export interface Skin {
  readonly joints: readonly number[];
  readonly inverseBinds: readonly Matrix[];
}

export interface ShapePart {
  readonly mesh: Mesh;
  readonly node: number;
  readonly skin: Skin | undefined;
  /** A `Material` whose `mapTo` is this name replaces `surface`. */
  readonly materialName: string;
  readonly surface: Surface;
  /** An index into the shape's `objects`. */
  readonly object?: number;
  /** Whether the part turns to face the camera, freely or only about the z axis. */
  readonly billboard?: 'full' | 'z' | undefined;
  /** For a part with mesh frames or material frames. */
  meshAt?(state: Readonly<ObjectState>): Mesh;
  /** Frees meshes that were built on demand. */
  dispose?(): void;
}

export interface DetailLevel {
  /** The minimum projected radius at which this level is drawn. The last level is drawn at any size. */
  readonly pixelSize: number;
  readonly parts: readonly ShapePart[];
  /** If set, the level has no parts, and is drawn as a billboard image of another level. */
  readonly imposter?: Readonly<ImposterData> | undefined;
}

export interface ShapeContents {
  readonly nodes: readonly ShapeNode[];
  /** Finest first. */
  readonly details: readonly DetailLevel[];
  readonly collisionParts: readonly ShapePart[];
  /** The parts that rays hit. The default is `collisionParts`. */
  readonly sightParts?: readonly ShapePart[] | undefined;
  /** The parts of `visibleMesh`. The default is those of the finest level. */
  readonly visibleParts?: readonly ShapePart[];
  /** By default, the bounds are computed from the meshes. */
  readonly bounds?: Readonly<Box>;
  /** The mesh named "bounds", which sets the size of the shape. */
  readonly boundsParts: readonly ShapePart[];
  readonly sequences: readonly Sequence[];
  readonly objects?: readonly ShapeObject[];
  /** The default is the names used by the finest level. */
  readonly materialNames?: readonly string[];
  /** The default surface for a material name, if there is an image of that name beside the model. */
  readonly findSurface?: (materialName: string) => Surface | undefined;
  /** Rotates a node's axes from the file's convention to the engine's: y forward, z up. */
  readonly nodeAxes: Readonly<Quat>;
  /** Frees the textures. */
  readonly release?: () => void;
}

/** A model, in the engine's axes. A server reads its bounds, nodes and collision meshes, and a client also draws it. */
export class Shape {
  readonly nodes: readonly ShapeNode[];
  /** The parts of the finest level. */
  readonly parts: readonly ShapePart[];
  readonly radius: number;
  readonly restMatrices: readonly Matrix[];
  /** At rest, in the shape's own space. */
  readonly collisionMeshes: readonly Mesh[];
  /** The meshes that rays hit. This is `collisionMeshes` itself unless the model has line-of-sight meshes. */
  readonly sightMeshes: readonly Mesh[];
  readonly bounds: Readonly<Box>;
  readonly objects: readonly ShapeObject[];
  /** Whether the shape has no skins or billboards, and so is drawn identically in every frame unless it is animated. */
  readonly isRigid: boolean;
  private readonly nodesByName: ReadonlyMap<string, number>;
  private readonly sequencesByName: ReadonlyMap<string, Sequence>;
  private mergedMesh: Mesh | undefined = undefined;

  constructor(private readonly contents: ShapeContents) {
    const { nodes, details, collisionParts, sightParts, sequences } = contents;
    this.nodes = nodes;
    this.parts = details.find(({ imposter }) => !imposter)?.parts ?? [];
    this.objects = contents.objects ?? [];
    this.isRigid = details.every(({ parts }) => parts.every(({ skin, billboard }) => !skin && !billboard));
    this.restMatrices = this.solve(nodes, nodes.map(identity));
    this.nodesByName = new Map(nodes.map(({ name }, index) => [name.toLowerCase(), index] as const).reverse());
    this.sequencesByName = new Map(sequences.map((sequence) => [sequence.name.toLowerCase(), sequence]));
    this.collisionMeshes = collisionParts.map((part) => this.bake([part]));
    this.sightMeshes = sightParts?.map((part) => this.bake([part])) ?? this.collisionMeshes;
    this.bounds = contents.bounds ?? this.measure();
    this.radius = radiusOf(this.bounds);
    const solids = [...this.collisionMeshes, ...this.sightMeshes];
    if (!isWithin([this.bounds, ...solids.map(({ bounds }) => bounds)].flat(), MAX_COORDINATE))
      throw new Error(`it reaches further than ${MAX_COORDINATE} m`);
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

  /** All visible geometry in the rest pose, merged into one mesh. */
  get visibleMesh(): Mesh {
    return (this.mergedMesh ??= this.bake(this.contents.visibleParts ?? this.parts));
  }

  get details(): readonly DetailLevel[] {
    return this.contents.details;
  }

  /** The names that a `Material`'s `mapTo` can refer to. */
  get materialNames(): readonly string[] {
    return this.contents.materialNames ?? [...new Set(this.parts.map(({ materialName }) => materialName))];
  }

  /** The names that `ShapeInstance.setMeshHidden` takes. */
  get meshNames(): readonly string[] {
    const names = this.contents.objects?.map(({ name }) => name);
    return names ?? [...new Set(this.details.flatMap(({ parts }) => parts.map((part) => this.meshNameOf(part))))];
  }

  /** A format without objects names a mesh by its node. */
  meshNameOf({ object = -1, node }: ShapePart): string {
    return (this.objects[object] ?? this.nodes[node])?.name ?? '';
  }

  findSurface(materialName: string): Surface | undefined {
    return this.contents.findSurface?.(materialName);
  }

  findNode(name: string): number | undefined {
    return this.nodesByName.get(name.toLowerCase());
  }

  findSequence(name: string): Sequence | undefined {
    return this.sequencesByName.get(name.toLowerCase());
  }

  /** Converts the nodes' local transforms to matrices in the shape's space. */
  solve(transforms: readonly NodeTransform[], matrices: Matrix[]): Matrix[] {
    transforms.forEach(({ translation, rotation, scale, scaleRotation }, index) => {
      const matrix = matrices[index] ?? identity();
      const parent = matrices[this.nodes[index]?.parent ?? -1];
      if (scaleRotation && scaleRotation[3] !== 1) composeSheared(matrix, rotation, translation, scale, scaleRotation);
      else mat4.fromRotationTranslationScale(matrix, rotation, translation, scale);
      if (parent) mat4.multiply(matrix, parent, matrix);
    });
    return matrices;
  }

  poseOf(nodeMatrix: Readonly<Matrix>): Pose {
    const pose = createPose();
    mat4.decompose(pose.rotation, pose.position, [0, 0, 0], nodeMatrix);
    quat.normalize(pose.rotation, quat.multiply(pose.rotation, pose.rotation, this.contents.nodeAxes));
    // A node with zero scale has no orientation, and exporters leave cameras at absurd distances.
    if (!isWithin(pose.position, MAX_COORDINATE)) vec3.zero(pose.position);
    if (!(quat.length(pose.rotation) > 0.5)) quat.identity(pose.rotation);
    return pose;
  }

  dispose(): void {
    for (const part of this.details.flatMap(({ parts }) => parts)) (part.dispose ? part : part.mesh).dispose?.();
    for (const mesh of [...this.collisionMeshes, ...this.sightMeshes, this.mergedMesh]) mesh?.dispose();
    this.contents.release?.();
  }

  private measure(): Box {
    const { boundsParts, collisionParts } = this.contents;
    const corners = (boundsParts.length > 0 ? boundsParts : [...this.parts, ...collisionParts]).flatMap((part) => {
      // Approximate a skin by its first bone.
      const [matrix = identity()] = this.restMatricesOf(part);
      return cornersOf(part.mesh.bounds).map((corner) => vec3.transformPoint(corner, matrix));
    });
    return corners.length > 0 ? boundsOf(corners) : [0, 0, 0, 0, 0, 0];
  }

  /** The rest matrix of each bone of a skin, or else of the part's node. */
  private restMatricesOf({ node, skin }: ShapePart): Matrix[] {
    const restOf = (index: number): Matrix => this.restMatrices[index] ?? identity();
    const boneOf = (joint: number, index: number): Matrix =>
      mat4.multiply(identity(), restOf(joint), skin?.inverseBinds[index] ?? identity()) as Matrix;
    return skin?.joints.length ? skin.joints.map(boneOf) : [restOf(node)];
  }

  private bake(parts: readonly ShapePart[]): Mesh {
    const positions = new Float32Array(parts.reduce((sum, { mesh }) => sum + mesh.positions.length, 0));
    const indices = new Uint32Array(parts.reduce((sum, { mesh }) => sum + mesh.indices.length, 0));
    let vertexCount = 0;
    let indexCount = 0;
    for (const part of parts) {
      const { mesh } = part;
      const matrices = this.restMatricesOf(part);
      const [matrix = identity()] = matrices;
      const first = vertexCount;
      const shifted = mesh.indices.map((index) => first + index);
      // A mirror turns triangles inside out.
      indices.set(mat4.determinant(matrix) < 0 ? shifted.reverse() : shifted, indexCount);
      indexCount += shifted.length;
      for (let vertex = 0; 3 * vertex < mesh.positions.length; vertex++) {
        const point = part.skin ? skinVertex(mesh, vertex, matrices) : vec3.transformPoint(mesh.vertex(vertex), matrix);
        positions.set(point, 3 * vertexCount++);
      }
    }
    return new Mesh({ positions, indices });
  }
}

function skinVertex(mesh: Mesh, vertex: number, bones: readonly Matrix[]): Vec3 {
  const point: Vec3 = [0, 0, 0];
  for (let slot = 4 * vertex; slot < 4 * vertex + 4; slot++) {
    const bone = bones[mesh.joints?.[slot] ?? 0];
    if (bone) vec3.addTo(point, vec3.transformPoint(mesh.vertex(vertex), bone), mesh.weights?.[slot] ?? 0);
  }
  return point;
}

/** Like `mat4.fromRotationTranslationScale`, but it stretches along the axes of another rotation. */
function composeSheared(into: Matrix, rotation: Quat, translation: Vec3, scale: Vec3, axes: Quat): void {
  mat4.fromRotationTranslationScale(into, quat.multiply([0, 0, 0, 1], rotation, axes), translation, scale);
  mat4.multiply(into, into, mat4.fromQuat(identity(), quat.conjugate([0, 0, 0, 1], axes)));
}
