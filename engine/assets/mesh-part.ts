import * as vec3 from '../../console/math/vec3.js';
import type { Surface } from '../../gfx/materials/surface.js';
import { Mesh } from '../../gfx/scene/mesh.js';
import { UP } from '../math/pose.js';
import type { ObjectState } from './sequence.js';
import type { MeshData } from './shape-data.js';
import type { ShapePart, Skin } from './shape.js';

const MIN_NORMAL = 1e-3;

export interface PartPlacement {
  readonly node: number;
  readonly object: number;
  readonly skin: Skin | undefined;
}

/**
 * The triangles of a `MeshData` that share a material. Meshes are built on first use, so a server builds only collision
 * meshes, and a client only the levels and frames that it draws.
 */
export class MeshPart implements ShapePart {
  readonly node: number;
  readonly object: number;
  readonly skin: Skin | undefined;
  readonly billboard: 'full' | 'z' | undefined;
  private readonly meshes = new Map<number, Mesh>();

  constructor(
    private readonly data: MeshData,
    /** Lists of triangles. */
    private readonly primitives: readonly Uint32Array[],
    { node, object, skin }: PartPlacement,
    readonly materialName: string,
    private readonly findSurface: () => Surface,
  ) {
    this.node = node;
    this.object = object;
    this.skin = skin;
    this.billboard = data.billboard;
  }

  get mesh(): Mesh {
    return this.meshOf(0, 0);
  }

  get surface(): Surface {
    return this.findSurface();
  }

  meshAt({ frame, materialFrame }: Readonly<ObjectState>): Mesh {
    const { frames, uvFrames } = this.data;
    return this.meshOf(frames?.[frame - 1] ? frame : 0, uvFrames?.[materialFrame - 1] ? materialFrame : 0);
  }

  dispose(): void {
    for (const mesh of this.meshes.values()) mesh.dispose();
    this.meshes.clear();
  }

  private meshOf(frame: number, materialFrame: number): Mesh {
    const key = frame + materialFrame * (1 + (this.data.frames?.length ?? 0));
    let mesh = this.meshes.get(key);
    if (!mesh) this.meshes.set(key, (mesh = this.build(frame, materialFrame)));
    return mesh;
  }

  /** Keeps only the vertices that its triangles use. */
  private build(frame: number, materialFrame: number): Mesh {
    const { data, primitives } = this;
    const { positions, normals } = data.frames?.[frame - 1] ?? data;
    const indices = new Uint32Array(primitives.reduce((sum, { length }) => sum + length, 0));
    const renumbered = new Int32Array(positions.length / 3).fill(-1);
    const kept: number[] = [];
    let count = 0;
    for (const primitive of primitives) {
      for (const index of primitive) {
        if (renumbered[index] === -1) renumbered[index] = kept.push(index) - 1;
        indices[count++] = renumbered[index] ?? 0;
      }
    }
    const uvs = data.uvFrames?.[materialFrame - 1] ?? data.uvs;
    const triangles = { indices, positions: gather(positions, 3, kept) };
    return new Mesh({
      ...triangles,
      normals: normals && repairNormals(gather(normals, 3, kept), triangles),
      uvs: uvs && gather(uvs, 2, kept),
      uvs2: data.uvs2 && gather(data.uvs2, 2, kept),
      colors: data.colors && gather(data.colors, 4, kept),
      joints: data.skin && gather(data.skin.joints, 4, kept),
      weights: data.skin && gather(data.skin.weights, 4, kept),
    });
  }
}

/** Replaces zero-length normals, which some exporters write and a shader cannot normalize, with computed ones. */
function repairNormals(normals: Float32Array, triangles: Pick<Mesh, 'positions' | 'indices'>): Float32Array {
  let computed: Float32Array | undefined;
  for (let at = 0; at < normals.length; at += 3) {
    if ((normals[at] ?? 0) ** 2 + (normals[at + 1] ?? 0) ** 2 + (normals[at + 2] ?? 0) ** 2 > MIN_NORMAL ** 2) continue;
    const normal = vec3.read((computed ??= new Mesh(triangles).normals), at);
    normals.set(vec3.length(normal) > 0 ? vec3.normalize(normal) : UP, at);
  }
  return normals;
}

function gather(source: Float32Array, size: number, vertices: readonly number[]): Float32Array {
  const result = new Float32Array(size * vertices.length);
  for (let at = 0; at < vertices.length; at++) {
    const first = size * (vertices[at] ?? 0);
    for (let part = 0; part < size; part++) result[size * at + part] = source[first + part] ?? 0;
  }
  return result;
}
