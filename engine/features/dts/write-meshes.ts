import { mat4 } from 'gl-matrix';
import { getBoxCenter } from '../../../console/math/geometry.js';
import { Mesh } from '../../../gfx/scene/mesh.js';
import { identity } from '../../../gfx/scene/view.js';
import type { MeshData, NodeData, ShapeData, SkinData } from '../../assets/shape-data.js';
import { radiusOf } from '../../math/boxes.js';
import { MESH_FLAGS, MESH_TYPES, PRIMITIVE_BITS } from './format.js';
import type { BlockWriter } from './writer.js';

/** Before version 26, vertex and index counts are signed 16-bit integers. */
const OLD_INDEX_LIMIT = 2 ** 15;

export function fitsVersion24({ positions, primitives, colors, uvs2 }: MeshData): boolean {
  const indexCount = primitives.reduce((sum, { indices }) => sum + indices.length, 0);
  return !colors && !uvs2 && Math.max(indexCount, positions.length / 3) < OLD_INDEX_LIMIT;
}

export function writeMesh(
  blocks: BlockWriter,
  mesh: MeshData | undefined,
  { nodes, materials }: Pick<ShapeData, 'nodes' | 'materials'>,
): void {
  const { words, shorts, version } = blocks;
  words.ints([mesh ? (mesh.skin ? MESH_TYPES.skin : MESH_TYPES.standard) : MESH_TYPES.none]);
  if (!mesh) return;
  const { positions, uvs2 = [], colors = [], skin, billboard } = mesh;
  const indices = Uint32Array.from(mesh.primitives.flatMap((primitive) => [...primitive.indices]));
  const frames = [mesh, ...(mesh.frames ?? [])].map(
    ({ positions, normals }) => new Mesh({ positions, normals, indices }),
  );
  const uvFrames = [mesh.uvs ?? new Float32Array((2 * positions.length) / 3), ...(mesh.uvFrames ?? [])];
  const { bounds } = new Mesh({ positions, indices });
  const vertexCount = (frames.length * positions.length) / 3;
  const writePositions = (): void => {
    words.ints([vertexCount]);
    for (const frame of frames) words.floats(frame.positions);
  };
  const writeNormals = (): void => {
    for (const frame of frames) words.floats(unitVectors(frame.normals));
    // Torque3D does not use the normals that are stored as one byte.
    blocks.bytes.bytes(new Uint8Array(vertexCount));
  };

  blocks.guard();
  words.ints([frames.length, uvFrames.length, -1]);
  words.floats([...bounds, ...getBoxCenter(bounds)]).ints([radiusOf(bounds)]);
  writePositions();
  words.ints([(uvFrames.length * positions.length) / 3]);
  for (const uvs of uvFrames) words.floats(uvs);
  if (version >= 26) {
    words.ints([(frames.length * uvs2.length) / 2]);
    frames.forEach(() => words.floats(uvs2));
    words.ints([(frames.length * colors.length) / 4]);
    const bytes = Uint8ClampedArray.from(colors, (part) => 255 * part);
    frames.forEach(() => words.bytes(bytes));
  }
  writeNormals();
  words.ints([mesh.primitives.length]);
  let start = 0;
  for (const { material, indices: own } of mesh.primitives) {
    const index = material ? materials.indexOf(material) : -1;
    if (version >= 26) words.ints([start, own.length]);
    else shorts.shorts([start, own.length]);
    words.ints([PRIMITIVE_BITS.isIndexed | (index < 0 ? PRIMITIVE_BITS.hasNoMaterial : index)]);
    start += own.length;
  }
  const clockwise = indices.map((_, at) => indices[at + ([0, 1, -1][at % 3] ?? 0)] ?? 0);
  words.ints([indices.length]);
  if (version >= 26) words.ints(clockwise);
  else shorts.shorts(clockwise);
  const flags = (billboard ? MESH_FLAGS.billboard : 0) | (billboard === 'z' ? MESH_FLAGS.aboutZ : 0);
  words.ints([0, positions.length / 3, flags]);
  blocks.guard();
  if (!skin) return;
  writePositions();
  writeNormals();
  writeBones(blocks, skin, nodes);
}

function writeBones(blocks: BlockWriter, skin: SkinData, nodes: readonly NodeData[]): void {
  const { words } = blocks;
  const { bones, inverseBinds, joints, weights } = skin;
  const used = [...weights.keys()].filter((slot) => (weights[slot] ?? 0) > 0);
  words.ints([inverseBinds.length]);
  for (const matrix of inverseBinds) words.floats(mat4.transpose(identity(), matrix));
  words.ints([used.length]).ints(used.map((slot) => slot >> 2));
  words.ints(used.map((slot) => joints[slot] ?? 0)).floats(used.map((slot) => weights[slot] ?? 0));
  words.ints([bones.length]).ints(bones.map((bone) => nodes.indexOf(bone)));
  blocks.guard();
}

function unitVectors(vectors: Float32Array): Float32Array {
  return vectors.map((part, at) => part / (Math.hypot(...vectors.subarray(at - (at % 3), at - (at % 3) + 3)) || 1));
}
