/** The two ways in which a .dts file holds vertices: arrays in each mesh, or from version 27 one buffer for all. */
import { MESH_FLAGS } from './format.js';
import type { Blocks, Reader } from './reader.js';

/** The vertices of all of a mesh's frames, concatenated. An attribute that the file lacks is empty. */
export interface Vertices {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly uvs: Float32Array;
  readonly uvs2: Float32Array;
  readonly colors: Float32Array;
}

/** Parallel arrays: each entry gives a bone's weight on a vertex. */
export interface Influences {
  readonly vertices: Int32Array;
  readonly bones: Int32Array;
  readonly weights: Float32Array;
}

/** Where a mesh is in the vertex buffer. */
export interface VertexRange {
  readonly byteOffset: number;
  readonly count: number;
  readonly stride: number;
}

/** Byte offsets in a vertex. The tangent is skipped, since the renderer derives its own. */
const NORMAL_OFFSET = 16;
const UV_OFFSET = 40;
const BASE_SIZE = 48;
/** Four bone indices of one byte each, and four float weights. */
const BONE_BLOCK_SIZE = 20;

export class VertexBuffer {
  private readonly secondUvOffset: number;
  private readonly colorOffset: number;
  private readonly boneOffset: number;
  private readonly view: DataView;
  private readonly words: Reader;

  constructor(private readonly blocks: Blocks) {
    const [secondUvOffset = -1, boneOffset = -1, colorOffset = -1] = blocks.shorts.shorts(5);
    const bytes = blocks.bytes.bytes(blocks.words.int());
    this.secondUvOffset = secondUvOffset;
    this.colorOffset = colorOffset;
    this.boneOffset = boneOffset;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.words = blocks.words;
  }

  /** @param flags The mesh's flags. Every vertex has space for the attributes of all meshes. */
  read(range: VertexRange, flags: number): Vertices {
    const { secondUvOffset, colorOffset } = this;
    const hasSecondUvs = (flags & MESH_FLAGS.hasSecondUvs) !== 0 && secondUvOffset >= 0;
    const hasColors = (flags & MESH_FLAGS.hasColors) !== 0 && colorOffset >= 0;
    this.check(range, Math.max(BASE_SIZE, hasSecondUvs ? secondUvOffset + 8 : 0, hasColors ? colorOffset + 4 : 0));
    return {
      positions: this.words.requireFinite(this.floats(range, 0, 3)),
      normals: this.floats(range, NORMAL_OFFSET, 3),
      uvs: this.floats(range, UV_OFFSET, 2),
      uvs2: hasSecondUvs ? this.floats(range, secondUvOffset, 2) : new Float32Array(),
      colors: hasColors ? this.colors(range) : new Float32Array(),
    };
  }

  /** @param maxBones The maximum number of bones per vertex. */
  readInfluences(range: VertexRange, maxBones: number): Influences {
    const { view, boneOffset } = this;
    const blockCount = boneOffset < 0 ? 0 : Math.ceil(Math.max(maxBones, 0) / 4);
    this.check(range, boneOffset + blockCount * BONE_BLOCK_SIZE);
    const total = 4 * blockCount * range.count;
    const influences = {
      vertices: new Int32Array(total),
      bones: new Int32Array(total),
      weights: new Float32Array(total),
    };
    for (let at = 0; at < total; at++) {
      const vertex = Math.floor(at / (4 * blockCount));
      const block = range.byteOffset + vertex * range.stride + boneOffset + ((at >> 2) % blockCount) * BONE_BLOCK_SIZE;
      influences.vertices[at] = vertex;
      influences.bones[at] = view.getUint8(block + (at & 3));
      influences.weights[at] = view.getFloat32(block + 4 + 4 * (at & 3), true);
    }
    return influences;
  }

  private check({ byteOffset, count, stride }: VertexRange, minStride: number): void {
    if (byteOffset < 0 || count < 0 || stride < minStride || byteOffset + count * stride > this.view.byteLength)
      this.words.fail('a mesh lies outside the vertex buffer');
    this.blocks.budget.spend(3 * count * stride);
  }

  private floats({ byteOffset, count, stride }: VertexRange, offset: number, size: number): Float32Array {
    const floats = new Float32Array(size * count);
    for (let vertex = 0; vertex < count; vertex++)
      for (let part = 0; part < size; part++)
        floats[size * vertex + part] = this.view.getFloat32(byteOffset + vertex * stride + offset + 4 * part, true);
    return floats;
  }

  /** The byte order depends on the device that wrote the file. This assumes Direct3D's: BGRA. */
  private colors({ byteOffset, count, stride }: VertexRange): Float32Array {
    return Float32Array.from({ length: 4 * count }, (_, at) => {
      const channel = (at & 3) === 3 ? 3 : 2 - (at & 3);
      return this.view.getUint8(byteOffset + (at >> 2) * stride + this.colorOffset + channel) / 255;
    });
  }
}

/** Keeps each vertex's four largest influences, and normalizes their weights. */
export function packInfluences(
  { vertices, bones, weights: given }: Influences,
  vertexCount: number,
  boneCount: number,
  reader: Reader,
): { joints: Float32Array; weights: Float32Array } {
  const joints = new Float32Array(4 * vertexCount);
  const weights = new Float32Array(4 * vertexCount);
  vertices.forEach((vertex, at) => {
    const bone = bones[at] ?? -1;
    const weight = given[at] ?? 0;
    if (vertex < 0 || vertex >= vertexCount || bone < 0 || !(weight > 0 && weight < Infinity)) return;
    if (bone >= boneCount) reader.fail('a vertex names a bone that is not there');
    let least = 4 * vertex;
    for (let slot = least + 1; slot < 4 * vertex + 4; slot++)
      if ((weights[slot] ?? 0) < (weights[least] ?? 0)) least = slot;
    if (weight <= (weights[least] ?? 0)) return;
    joints[least] = bone;
    weights[least] = weight;
  });
  for (let first = 0; first < weights.length; first += 4) {
    let sum = 0;
    for (let slot = first; slot < first + 4; slot++) sum += weights[slot] ?? 0;
    if (sum === 0) weights[first] = 1;
    else for (let slot = first; slot < first + 4; slot++) weights[slot] = (weights[slot] ?? 0) / sum;
  }
  return { joints, weights };
}
