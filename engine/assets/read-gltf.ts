/** Reads a glTF document by Torque's conventions for naming nodes. */
import type { Accessor, Animation, Document, Node, Primitive, Texture as GltfTexture } from '@gltf-transform/core';
import { quat } from 'gl-matrix';
import { inverseOf, type Quat } from '../../console/math/rotations.js';
import type { TextureSource } from '../../gfx/device/texture.js';
import { Mesh } from '../../gfx/scene/mesh.js';
import { PLAIN_SURFACE } from '../../gfx/materials/surface.js';
import { identity } from '../../gfx/scene/view.js';

import { findDetailLevels } from './detail-levels.js';
import { readSurface } from './read-gltf-material.js';
import type { Channel, Sequence } from './sequence.js';
import type { ShapeContents, ShapeNode, ShapePart, Skin } from './shape.js';

const TRIANGLES = 4;
const Y_UP_TO_Z_UP: Quat = [Math.SQRT1_2, 0, 0, Math.SQRT1_2];
/** A detail size below 0 marks a mesh that is not drawn: "Col-1", "ColBox-2", "Collision-1", "LOS-9". */
const COLLISION_NAME = /^(col[a-z]*\d*[-_ ]*-\d+|col(lision|mesh)?([-_. ]?\d+)?)(\.\d+)?$/i;
const SIGHT_NAME = /^los[a-z]*[-_ ]*-\d+$/i;
const BOUNDS_NAME = /^bounds$/i;
/** assimp moves a mesh into a child of its node, with a name that matches this. */
const UNNAMED = /^(\$ColladaAutoName\$.*)?$/;

export function readShape(
  model: Document,
  textures: ReadonlyMap<GltfTexture, TextureSource>,
  isConverted: boolean,
): ShapeContents {
  const root = model.getRoot();
  const topLevel = (root.getDefaultScene() ?? root.listScenes()[0])?.listChildren() ?? [];
  const nodes: ShapeNode[] = [
    { name: '', parent: -1, translation: [0, 0, 0], rotation: Y_UP_TO_Z_UP, scale: [1, 1, 1] },
  ];
  const indices = new Map<Node, number>();
  for (const top of topLevel) {
    top.traverse((node) => {
      const parent = node.getParentNode();
      const translation = node.getTranslation();
      const rotation = node.getRotation();
      const scale = node.getScale();
      requireFinite([...translation, ...rotation, ...scale]);
      indices.set(
        node,
        nodes.push({
          name: nameOf(node, isConverted),
          parent: (parent && indices.get(parent)) ?? 0,
          translation,
          rotation,
          scale,
        }) - 1,
      );
    });
  }

  const surfaces = new Map(
    root.listMaterials().map((material) => [material, readSurface(material, textures, isConverted)]),
  );
  const meshes = new Map<Primitive, Mesh | undefined>();
  const all = [...indices].flatMap(([node, index]) =>
    (node.getMesh()?.listPrimitives() ?? []).flatMap((primitive): ShapePart[] => {
      const skin = readSkin(node, indices);
      const mesh = meshes.get(primitive) ?? readMesh(primitive, skin);
      meshes.set(primitive, mesh);
      const material = primitive.getMaterial();
      const surface = (material && surfaces.get(material)) ?? PLAIN_SURFACE;
      return mesh
        ? [{ mesh, node: index, skin: mesh.joints && skin, materialName: material?.getName() ?? '', surface }]
        : [];
    }),
  );
  const named = (pattern: RegExp): ShapePart[] => all.filter((part) => pattern.test(labelOf(nodes, part.node)));
  const collisionParts = named(COLLISION_NAME);
  const boundsParts = named(BOUNDS_NAME);
  const undrawn = new Set([...collisionParts, ...boundsParts, ...named(SIGHT_NAME)]);
  // A glTF exporter converts every node to y-up axes. assimp converts only the root.
  const axes = quat.multiply(
    [0, 0, 0, 1],
    Y_UP_TO_Z_UP,
    (isConverted ? topLevel[0]?.getRotation() : undefined) ?? [0, 0, 0, 1],
  ) as Quat;
  return {
    nodes,
    details: findDetailLevels(
      nodes,
      all.filter((part) => !undrawn.has(part)),
      (part) => labelOf(nodes, part.node),
    ),
    collisionParts,
    boundsParts,
    sequences: root.listAnimations().map((animation) => readSequence(animation, indices, isConverted)),
    nodeAxes: inverseOf(axes),
  };
}

/** assimp names a COLLADA node by its id. */
function nameOf(node: Node, isConverted: boolean): string {
  return isConverted ? node.getName().replace(/^node-|-node$/i, '') : node.getName();
}

function labelOf(nodes: readonly ShapeNode[], index: number): string {
  const node = nodes[index];
  return node && UNNAMED.test(node.name) ? labelOf(nodes, node.parent) : (node?.name ?? '');
}

function requireFinite<Numbers extends Iterable<number>>(numbers: Numbers): Numbers {
  for (const number of numbers) if (!Number.isFinite(number)) throw new Error('it holds a number that is not finite');
  return numbers;
}

function readFloats(accessor: Accessor | null, size: number): Float32Array | undefined {
  if (accessor?.getElementSize() !== size) return undefined;
  const floats = new Float32Array(accessor.getCount() * size);
  const element: number[] = [];
  for (let index = 0; index < accessor.getCount(); index++)
    floats.set(accessor.getElement(index, element), index * size);
  return floats;
}

function readMesh(primitive: Primitive, skin: Skin | undefined): Mesh | undefined {
  const positions = readFloats(primitive.getAttribute('POSITION'), 3);
  if (!positions || primitive.getMode() !== TRIANGLES) return undefined;
  const count = requireFinite(positions).length / 3;
  const given = primitive.getIndices()?.getArray() as ArrayLike<number> | null | undefined;
  const indices = given ? Uint32Array.from(given) : Uint32Array.from({ length: count }, (_, index) => index);
  if (indices.length % 3 !== 0 || indices.some((index) => index >= count))
    throw new Error('a triangle names a vertex that is not there');
  const read = (name: string, size: number): Float32Array | undefined => {
    const floats = readFloats(primitive.getAttribute(name), size);
    return floats?.length === count * size ? floats : undefined;
  };
  const weights = skin && read('WEIGHTS_0', 4);
  const joints = weights && read('JOINTS_0', 4);
  return indices.length > 0
    ? new Mesh({
        positions,
        indices,
        normals: read('NORMAL', 3),
        uvs: read('TEXCOORD_0', 2),
        colors: read('COLOR_0', 4) ?? withAlpha(read('COLOR_0', 3)),
        joints,
        weights: joints && weights,
      })
    : undefined;
}

function withAlpha(colors: Float32Array | undefined): Float32Array | undefined {
  return (
    colors &&
    Float32Array.from({ length: (4 * colors.length) / 3 }, (_, at) =>
      at % 4 === 3 ? 1 : (colors[at - (at >> 2)] ?? 0),
    )
  );
}

function readSkin(node: Node, indices: ReadonlyMap<Node, number>): Skin | undefined {
  const skin = node.getSkin();
  if (!skin) return undefined;
  const binds = requireFinite(readFloats(skin.getInverseBindMatrices(), 16) ?? new Float32Array());
  const joints = skin.listJoints().map((joint) => indices.get(joint) ?? 0);
  const inverseBinds = joints.map((_, index) =>
    16 * index < binds.length ? [...binds.subarray(16 * index, 16 * index + 16)] : identity(),
  );
  return { joints, inverseBinds };
}

/**
 * An animation's `extras` may set `"cyclic": false` and `"blend": true`. A converted model's unnamed one is "ambient".
 */
function readSequence(animation: Animation, indices: ReadonlyMap<Node, number>, isConverted: boolean): Sequence {
  const channels = animation.listChannels().flatMap((channel): Channel[] => {
    const target = channel.getTargetNode();
    const property = channel.getTargetPath();
    const sampler = channel.getSampler();
    const node = target && indices.get(target);
    if (!node || !sampler || !property || property === 'weights') return [];
    const size = property === 'rotation' ? 4 : 3;
    const times = readFloats(sampler.getInput(), 1);
    const keys = readFloats(sampler.getOutput(), size);
    // A spline's key has a tangent on each side of its value.
    const values =
      sampler.getInterpolation() === 'CUBICSPLINE' ? keys?.filter((_, at) => Math.floor(at / size) % 3 === 1) : keys;
    if (!times?.length || values?.length !== times.length * size) return [];
    return [
      {
        node,
        property,
        times: requireFinite(times),
        values: requireFinite(values),
        isStepped: sampler.getInterpolation() === 'STEP',
      },
    ];
  });
  return {
    name: isConverted && /^(animation)?$/i.test(animation.getName()) ? 'ambient' : animation.getName(),
    duration: channels.reduce((longest, { times }) => Math.max(longest, times.at(-1) ?? 0), 0),
    isCyclic: animation.getExtras().cyclic !== false,
    isAdditive: animation.getExtras().blend === true,
    channels,
  };
}
