import { mat4 } from 'gl-matrix';
import { identity, type Matrix } from '../../../gfx/scene/view.js';
import type { MaterialData, MeshData, NodeData, PrimitiveData, SkinData } from '../../assets/shape-data.js';
import { MESH_FLAGS, MESH_TYPES, PRIMITIVE_BITS } from './format.js';
import { OBJECT_BYTES, type Blocks } from './reader.js';
import { trianglesOf, type StoredPrimitive } from './triangles.js';
import { packInfluences, type Influences, type VertexBuffer, type VertexRange, type Vertices } from './vertices.js';

/** A mesh as stored in the file. A mesh with a parent has no arrays of its own, and uses a prefix of its parent's. */
interface StoredMesh {
  readonly parent: StoredMesh | undefined;
  readonly frameCount: number;
  readonly materialFrameCount: number;
  readonly verticesPerFrame: number;
  readonly flags: number;
  /** Set if the mesh's vertices are in the shared vertex buffer. */
  readonly range: VertexRange | undefined;
  readonly indices: Int32Array | Uint16Array;
  primitives: readonly StoredPrimitive[];
  vertices: Vertices;
  skin?: StoredSkin;
}

interface StoredSkin extends Influences {
  /** Sixteen numbers each, row by row. */
  readonly inverseBinds: Float32Array;
  readonly nodes: Int32Array;
}

const CLUSTER_WORDS = 8;

/** Reads one list of meshes. */
export class MeshReader {
  private readonly earlier: (StoredMesh | undefined)[] = [];

  constructor(
    private readonly blocks: Blocks,
    private readonly buffer: VertexBuffer | undefined,
    private readonly nodes: readonly NodeData[],
    private readonly materials: readonly MaterialData[],
  ) {}

  /**
   * Undefined for an empty place in the list, or for a decal, which Torque3D does not draw.
   * @param type One of `MESH_TYPES`.
   */
  read(type: number): MeshData | undefined {
    const mesh = this.readStored(type);
    this.earlier.push(mesh);
    return mesh && this.convert(mesh);
  }

  private readStored(type: number): StoredMesh | undefined {
    switch (type) {
      case MESH_TYPES.standard:
        return this.readCommon();
      case MESH_TYPES.skin:
        return this.readSkin(this.readCommon());
      case MESH_TYPES.sorted:
        return this.readClusters(this.readCommon());
      case MESH_TYPES.decal:
        this.skipDecal();
        return undefined;
      case MESH_TYPES.none:
        return undefined;
      default:
        return this.blocks.words.fail('a mesh is of an unknown kind');
    }
  }

  private readCommon(): StoredMesh {
    const { blocks, buffer } = this;
    const { words, shorts, version } = blocks;
    blocks.guard();
    const [frameCount = 1, materialFrameCount = 1, parentIndex = -1] = words.ints(3);
    const parent = this.earlier[parentIndex];
    if (parentIndex >= 0 && !parent) words.fail('a mesh shares the vertices of one that is not there');
    // Skip the box, centre and radius.
    words.skip(10, 4);
    const [byteOffset = 0, count = 0, stride = 0] = words.ints(version >= 27 ? 3 : 0);
    let vertices = this.readVertices(parent?.vertices);
    const primitives = this.readPrimitives();
    const indices = version >= 26 ? words.ints(words.int()) : new Uint16Array(shorts.shorts(words.int()).buffer);
    // Indices for merging vertices, which Torque3D ignores.
    shorts.skip(words.int(), 2);
    const [verticesPerFrame = 0, flags = 0] = words.ints(2);
    blocks.guard();
    const range = vertices.positions.length === 0 && stride !== 0 ? { byteOffset, count, stride } : undefined;
    if (range && buffer) vertices = buffer.read(range, flags);
    return { parent, frameCount, materialFrameCount, verticesPerFrame, flags, range, indices, primitives, vertices };
  }

  private readVertices(shared: Vertices | undefined): Vertices {
    const { words, version } = this.blocks;
    const count = words.count();
    const positions = this.take(shared?.positions, 3 * count, (length) => words.finites(length));
    const uvs = this.take(shared?.uvs, 2 * words.count(), (length) => words.floats(length));
    let uvs2: Float32Array = new Float32Array();
    let colors: Float32Array = new Float32Array();
    if (version >= 26) {
      uvs2 = this.take(shared?.uvs2, 2 * words.count(), (length) => words.floats(length));
      colors = this.take(shared?.colors, 4 * words.count(), (length) =>
        Float32Array.from(words.bytes(length), (byte) => byte / 255),
      );
    }
    return { positions, uvs, uvs2, colors, normals: this.readNormals(shared, count) };
  }

  private readNormals(shared: Vertices | undefined, count: number): Float32Array {
    const { words, bytes, version } = this.blocks;
    // From version 22, each normal is also stored encoded in one byte.
    if (!shared && version >= 22) bytes.skip(count, 1);
    return this.take(shared?.normals, 3 * count, (length) => words.floats(length));
  }

  private readPrimitives(): StoredPrimitive[] {
    const { words, shorts, version } = this.blocks;
    const readNumber = (): number => (version >= 26 ? words.int() : shorts.short() & 0xffff);
    return Array.from({ length: words.count(4) }, () => ({
      start: readNumber(),
      count: readNumber(),
      bits: words.int(),
    }));
  }

  private readSkin(mesh: StoredMesh): StoredMesh {
    const { blocks, buffer } = this;
    const { words, version } = blocks;
    const { parent, range } = mesh;
    const maxBones = version >= 27 ? words.int() : 0;
    if (version < 27) {
      const count = words.count();
      const positions = this.take(parent?.vertices.positions, 3 * count, (length) => words.finites(length));
      const normals = this.readNormals(parent?.vertices, count);
      if (mesh.vertices.positions.length === 0) mesh.vertices = { ...mesh.vertices, positions, normals };
    }
    const shared = parent?.skin;
    if (parent && !shared) words.fail('a skin shares the bones of a mesh that has none');
    const inverseBinds = this.take(shared?.inverseBinds, 16 * words.count(), (length) => words.finites(length));
    const count = words.count();
    const stored: Influences = {
      vertices: this.take(shared?.vertices, count, (length) => words.ints(length)),
      bones: this.take(shared?.bones, count, (length) => words.ints(length)),
      weights: this.take(shared?.weights, count, (length) => words.floats(length)),
    };
    const nodes = this.take(shared?.nodes, words.count(), (length) => words.ints(length));
    blocks.guard();
    mesh.skin = { ...(range && buffer ? buffer.readInfluences(range, maxBones) : stored), inverseBinds, nodes };
    return mesh;
  }

  /**
   * A sorted mesh stores its triangles several times, as chains of clusters ordered back to front for different
   * viewpoints. Any one chain has every triangle.
   */
  private readClusters(mesh: StoredMesh): StoredMesh {
    const { blocks } = this;
    const { words } = blocks;
    const clusters = words.ints(CLUSTER_WORDS * words.count());
    const [first = 0] = words.ints(words.int());
    // Skip the frames' vertex ranges and the depth write flag.
    for (let table = 0; table < 3; table++) words.skip(words.int(), 4);
    words.int();
    blocks.guard();
    const visited = new Set<number>();
    const chain = new Set<StoredPrimitive>();
    for (let at = first; at >= 0 && CLUSTER_WORDS * at < clusters.length && !visited.has(at);) {
      const [start = 0, end = 0, , , , , next = -1] = clusters.subarray(CLUSTER_WORDS * at, CLUSTER_WORDS * (at + 1));
      const primitives = mesh.primitives.slice(Math.max(start, 0), Math.max(end, 0));
      blocks.budget.spend(8 * primitives.length);
      for (const primitive of primitives) chain.add(primitive);
      visited.add(at);
      at = next;
    }
    return { ...mesh, frameCount: 1, materialFrameCount: 1, primitives: chain.size > 0 ? [...chain] : mesh.primitives };
  }

  private skipDecal(): void {
    const { blocks } = this;
    const { words, shorts, version } = blocks;
    // Before version 20, a decal is wrapped in an empty mesh.
    if (version < 20) {
      blocks.guard();
      words.skip(15, 4);
    }
    const primitiveCount = words.int();
    shorts.skip(primitiveCount, 4);
    words.skip(primitiveCount, 4);
    shorts.skip(words.int(), 2);
    if (version < 20) {
      words.skip(3, 4);
      blocks.guard();
    }
    // For each frame a first primitive and two planes, and then the material.
    words.skip(words.int(), 4 * 9);
    words.int();
    blocks.guard();
  }

  /** A prefix of the parent's array or, without a parent, an array read from the file. */
  private take<Numbers extends Float32Array | Int32Array>(
    shared: Numbers | undefined,
    length: number,
    read: (length: number) => Numbers,
  ): Numbers {
    return shared ? (shared.subarray(0, length) as Numbers) : read(length);
  }

  private convert(mesh: StoredMesh): MeshData {
    const { positions, normals, uvs, uvs2, colors } = mesh.vertices;
    const { flags, verticesPerFrame } = mesh;
    const total = positions.length / 3;
    const count = mesh.frameCount > 1 && verticesPerFrame > 0 ? Math.min(verticesPerFrame, total) : total;
    // Shared data is charged again, since each drawn mesh gets its own copy.
    this.blocks.budget.spend(8 * OBJECT_BYTES + 64 * total);
    const frameOf = (numbers: Float32Array, size: number, frame: number): Float32Array | undefined =>
      count > 0 && numbers.length >= size * count * (frame + 1)
        ? zeroNonFinite(numbers.subarray(size * count * frame, size * count * (frame + 1)))
        : undefined;
    const laterFrames = (numbers: Float32Array, size: number, frameCount: number): Float32Array[] => {
      const length = count > 0 ? Math.min(frameCount, Math.floor(numbers.length / (size * count))) - 1 : 0;
      this.blocks.budget.spend(2 * OBJECT_BYTES * Math.max(length, 0));
      return Array.from({ length }, (_, index) => frameOf(numbers, size, index + 1) ?? numbers);
    };
    const frames = laterFrames(positions, 3, mesh.frameCount).map((each, index) => ({
      positions: each,
      normals: frameOf(normals, 3, index + 1),
    }));
    const uvFrames = laterFrames(uvs, 2, mesh.materialFrameCount);
    return {
      positions: positions.subarray(0, 3 * count),
      normals: frameOf(normals, 3, 0),
      uvs: frameOf(uvs, 2, 0),
      uvs2: frameOf(uvs2, 2, 0),
      colors: frameOf(colors, 4, 0),
      primitives: count > 0 ? this.convertPrimitives(mesh, count) : [],
      skin: mesh.skin && this.convertSkin(mesh.skin, count),
      frames: frames.length > 0 ? frames : undefined,
      uvFrames: uvFrames.length > 0 ? uvFrames : undefined,
      billboard: flags & MESH_FLAGS.billboard ? (flags & MESH_FLAGS.aboutZ ? 'z' : 'full') : undefined,
    };
  }

  private convertPrimitives({ primitives, indices }: StoredMesh, vertexCount: number): PrimitiveData[] {
    const { blocks, materials } = this;
    return primitives.map((primitive) => {
      const { bits } = primitive;
      return {
        material: bits & PRIMITIVE_BITS.hasNoMaterial ? undefined : materials[bits & PRIMITIVE_BITS.materialMask],
        indices: trianglesOf(primitive, indices, vertexCount, blocks),
      };
    });
  }

  private convertSkin(skin: StoredSkin, vertexCount: number): SkinData | undefined {
    const { words, budget } = this.blocks;
    if (skin.nodes.length === 0) return undefined;
    if (skin.inverseBinds.length < 16 * skin.nodes.length) words.fail('a bone has no bind pose');
    budget.spend(2 * OBJECT_BYTES * skin.nodes.length + 4 * skin.vertices.length);
    const bones = Array.from(
      skin.nodes,
      (node) => this.nodes[node] ?? words.fail('a bone is a node that is not there'),
    );
    const inverseBinds = bones.map(
      (_, at) => mat4.transpose(identity(), skin.inverseBinds.subarray(16 * at, 16 * (at + 1))) as Matrix,
    );
    return { bones, inverseBinds, ...packInfluences(skin, vertexCount, bones.length, words) };
  }
}

/** Exporters leave NaN in the normals and texture coordinates of triangles without area. */
function zeroNonFinite(numbers: Float32Array): Float32Array {
  for (let at = 0; at < numbers.length; at++) if (!Number.isFinite(numbers[at])) numbers[at] = 0;
  return numbers;
}
