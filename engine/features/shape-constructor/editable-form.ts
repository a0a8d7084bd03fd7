/** Converts a glTF model to `ShapeData`, the editable form that Torque's formats are read into. */
import { mat4, quat } from 'gl-matrix';
import { inverseOf, type Quat } from '../../../console/math/rotations.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Vec3 } from '../../../console/runtime/script-types.js';
import type { Surface } from '../../../gfx/materials/surface.js';
import type { Mesh } from '../../../gfx/scene/mesh.js';
import { identity, type Matrix } from '../../../gfx/scene/view.js';
import type { ImportedModel } from '../../assets/importers.js';
import { applySequence, type NodeTransform, type Sequence } from '../../assets/sequence.js';
import {
  MaterialFlag,
  type DetailData,
  type MaterialData,
  type MeshData,
  type NodeData,
  type NodeTrack,
  type SequenceData,
  type ShapeData,
} from '../../assets/shape-data.js';
import { addDetail, frameRateOf, restMatrixOf, transformMesh } from '../../assets/shape-editing.js';
import type { ShapeContents, ShapePart } from '../../assets/shape.js';
import { findByName } from './names.js';

const SINGLE_DETAIL_SIZE = 2;
const DEFAULT_PRIORITY = 5;
const MAX_KEYS = 2_000_000;
const DETAIL_SUFFIX = /(_lod\d+|[-_ ]*\d+(\.\d+)?)$/i;
const UNNAMED = /^(\$ColladaAutoName\$.*)?$/;

/** @throws Error */
export function editableFormOf(model: ImportedModel): ShapeData {
  const { source } = model;
  if ('materials' in source) return source;
  const measured = model.build();
  measured.dispose();
  return new Converter(source, [...measured.bounds]).shape;
}

/** Rotates every node to y forward and z up, and drops the root that only turned the model upright. */
class Converter {
  readonly shape: ShapeData;
  /** Indexed like the contents' nodes, where 0 is the dropped root. */
  private readonly nodes: (NodeData | undefined)[] = [];
  private readonly materials = new Map<Surface, MaterialData>();
  private readonly undoAxes: Matrix;

  constructor(
    private readonly contents: ShapeContents,
    bounds: ShapeData['bounds'],
  ) {
    const { nodes, details, collisionParts, sequences, nodeAxes } = contents;
    this.undoAxes = mat4.fromQuat(identity(), inverseOf(nodeAxes)) as Matrix;
    nodes.forEach((node, index) => {
      const { name, parent } = node;
      this.nodes.push(index > 0 ? { name, parent: this.nodes[parent], ...this.turn(node, parent) } : undefined);
    });
    const shape: ShapeData = {
      nodes: this.nodes.flatMap((node) => node ?? []),
      objects: [],
      details: [],
      materials: [],
      sequences: sequences.map((sequence) => this.sample(sequence)),
      bounds,
    };
    this.shape = shape;
    for (const { pixelSize, parts } of details) {
      const detail = addDetail(shape.details, 'detail', Math.round(pixelSize) || SINGLE_DETAIL_SIZE);
      this.fill(detail, parts, (part) => details.some((level) => !level.parts.includes(part)));
    }
    if (collisionParts.length > 0) this.fill(addDetail(shape.details, 'Collision', -1), collisionParts, () => true);
    shape.materials = [...this.materials.values()];
  }

  private turn({ translation, rotation, scale }: NodeTransform, parent: number): Omit<NodeData, 'name' | 'parent'> {
    const { nodeAxes, nodes } = this.contents;
    const before = (parent === 0 ? nodes[0]?.rotation : undefined) ?? inverseOf(nodeAxes);
    const turned = quat.multiply([0, 0, 0, 1], quat.multiply([0, 0, 0, 1], before, rotation), nodeAxes) as Quat;
    // The rotation only permutes the axes, so it permutes the scale too.
    const stretch = (axis: Vec3): number => {
      const moved = vec3.rotate(axis, nodeAxes);
      return vec3.dot(scale, vec3.multiply(moved, moved));
    };
    return {
      translation: vec3.rotate(translation, before),
      rotation: turned,
      scale: [stretch([1, 0, 0]), stretch([0, 1, 0]), stretch([0, 0, 1])],
    };
  }

  /** The parts of one node make one mesh. */
  private fill(detail: DetailData, parts: readonly ShapePart[], isNumbered: (part: ShapePart) => boolean): void {
    const { objects } = this.shape;
    for (const index of new Set(parts.map(({ node }) => node))) {
      const own = parts.filter(({ node }) => node === index);
      const node = this.nodes[index];
      const label = labelOf(node);
      let name = own.every(isNumbered) ? label.replace(DETAIL_SUFFIX, '') : label;
      let object = findByName(objects, name);
      while (object && detail.meshes.has(object)) object = findByName(objects, (name += 'B'));
      if (!object) objects.push((object = { name, node, visibility: 1, frame: 0, materialFrame: 0 }));
      const mesh = this.merge(own);
      const toObject = mat4.invert(identity(), restMatrixOf(object.node)) ?? identity();
      const offset = object.node === node ? identity() : mat4.multiply(identity(), toObject, restMatrixOf(node));
      const placement = mat4.multiply(identity(), offset, this.undoAxes) as Matrix;
      detail.meshes.set(object, mesh.skin ? mesh : transformMesh(mesh, placement));
    }
  }

  private merge(parts: readonly ShapePart[]): MeshData {
    const meshes = parts.map(({ mesh }) => mesh);
    const skin = parts.find((part) => part.skin)?.skin;
    const countOf = ({ positions }: Mesh): number => positions.length / 3;
    const starts = meshes.map((_, index) => meshes.slice(0, index).reduce((sum, mesh) => sum + countOf(mesh), 0));
    const join = (size: number, fallback: number, pick: (mesh: Mesh) => Float32Array | undefined): Float32Array => {
      const all = new Float32Array(size * meshes.reduce((sum, mesh) => sum + countOf(mesh), 0)).fill(fallback);
      meshes.forEach((mesh, index) => all.set(pick(mesh) ?? [], size * (starts[index] ?? 0)));
      return all;
    };
    return {
      positions: join(3, 0, ({ positions }) => positions),
      normals: join(3, 0, ({ normals }) => normals),
      uvs: join(2, 0, ({ uvs }) => uvs),
      colors: meshes.some(({ colors }) => colors) ? join(4, 1, ({ colors }) => colors) : undefined,
      primitives: parts.map((part, index) => ({
        material: this.materialOf(part),
        indices: Uint32Array.from(part.mesh.indices, (vertex) => vertex + (starts[index] ?? 0)),
      })),
      skin: skin && {
        bones: skin.joints.flatMap((joint) => this.nodes[joint] ?? this.shape.nodes[0] ?? []),
        inverseBinds: skin.inverseBinds.map((bind) => mat4.multiply(identity(), this.undoAxes, bind) as Matrix),
        joints: join(4, 0, ({ joints }) => joints),
        weights: join(4, 0.25, ({ weights }) => weights),
      },
    };
  }

  private materialOf({ materialName: name, surface }: ShapePart): MaterialData {
    const flags = MaterialFlag.WrapU | MaterialFlag.WrapV | (surface.isTranslucent ? MaterialFlag.Translucent : 0);
    const material = this.materials.get(surface) ?? { name, flags, surface };
    this.materials.set(surface, material);
    return material;
  }

  /** Keyframes are spaced as those of a COLLADA file are. */
  private sample(sequence: Sequence): SequenceData {
    const { name, duration, isCyclic, isAdditive, channels } = sequence;
    const { nodes } = this.contents;
    const frameCount = Math.round(duration * frameRateOf(channels)) + 1;
    if (frameCount * channels.length > MAX_KEYS) throw new Error(`it has more than ${MAX_KEYS} animation keys`);
    const tracks = new Map<number, NodeTrack>();
    for (const { node, property } of channels) {
      const size = property === 'rotation' ? 4 : 3;
      tracks.set(node, { ...tracks.get(node), [`${property}s`]: new Float32Array(size * frameCount) });
    }
    const posed = nodes.map(({ translation, rotation, scale }): NodeTransform => ({
      translation: [...translation],
      rotation: [...rotation],
      scale: [...scale],
    }));
    for (let frame = 0; frame < frameCount; frame++) {
      applySequence({ ...sequence, isAdditive: false }, frame / (frameCount - 1 || 1), 1, posed, nodes);
      for (const [index, { translations, rotations, scales }] of tracks) {
        const rest = this.nodes[index];
        const transform = posed[index];
        if (!rest || !transform) continue;
        const key = this.turn(transform, nodes[index]?.parent ?? 0);
        const { translation, rotation, scale } = isAdditive ? differenceOf(key, rest) : key;
        translations?.set(translation, 3 * frame);
        rotations?.set(rotation, 4 * frame);
        scales?.set(scale, 3 * frame);
      }
    }
    const nodeTracks = new Map<NodeData, NodeTrack>();
    this.nodes.forEach((node, index) => {
      const track = tracks.get(index);
      if (node && track) nodeTracks.set(node, track);
    });
    const settings = { isCyclic, isBlend: isAdditive, priority: DEFAULT_PRIORITY };
    return { name, duration, frameCount, ...settings, nodeTracks, objectTracks: new Map(), triggers: [], ground: [] };
  }
}

function labelOf(node: NodeData | undefined): string {
  return node && UNNAMED.test(node.name) ? labelOf(node.parent) : (node?.name ?? 'mesh');
}

/** The local-space offset from a node's rest pose to a key. */
function differenceOf(key: NodeTransform, rest: NodeTransform): NodeTransform {
  const undo = inverseOf(rest.rotation);
  const unscale = (vector: Vec3): Vec3 => vector.map((part, axis) => part / ((rest.scale[axis] ?? 0) || 1)) as Vec3;
  return {
    translation: unscale(vec3.rotate(vec3.subtract(key.translation, rest.translation), undo)),
    rotation: quat.multiply([0, 0, 0, 1], undo, key.rotation) as Quat,
    scale: unscale(key.scale),
  };
}
