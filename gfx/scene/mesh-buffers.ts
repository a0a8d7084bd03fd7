import { VertexFormat, type IndexBuffer, type VertexBuffer } from '../device/buffers.js';
import type { GfxDevice } from '../device/device.js';
import type { Mesh } from './mesh.js';

interface UploadedMesh {
  readonly vertices: readonly VertexBuffer[];
  readonly triangles: IndexBuffer;
  edges?: IndexBuffer;
}

/** The format of each of a mesh's arrays. The input names match Torque's shaders. */
const FORMATS = {
  positions: new VertexFormat({ vPosition: 3 }),
  normals: new VertexFormat({ vNormal: 3 }),
  uvs: new VertexFormat({ vTexCoord0: 2 }),
  uvs2: new VertexFormat({ vTexCoord1: 2 }),
  colors: new VertexFormat({ vColor: 4 }),
  joints: new VertexFormat({ joints: 4 }),
  weights: new VertexFormat({ weights: 4 }),
};

/** Uploads each mesh when it is first drawn, and frees its buffers when it is disposed. */
export class MeshBuffers {
  private readonly uploaded = new Map<Mesh, UploadedMesh>();
  private readonly watched = new WeakSet<Mesh>();

  constructor(private readonly device: GfxDevice) {}

  of(mesh: Mesh): UploadedMesh {
    return this.uploaded.get(mesh) ?? this.upload(mesh);
  }

  /** Line indices for wireframe, since WebGL has no polygon mode. */
  edgesOf(mesh: Mesh): IndexBuffer {
    const { indices } = mesh;
    const cornerAt = (_: unknown, at: number): number =>
      indices[3 * Math.floor(at / 6) + ((((at % 6) + 1) >> 1) % 3)] ?? 0;
    return (this.of(mesh).edges ??= this.device.createIndexBuffer(
      'edges',
      Uint32Array.from({ length: 2 * indices.length }, cornerAt),
    ));
  }

  trim(): void {
    for (const mesh of this.uploaded.keys()) this.free(mesh);
  }

  private upload(mesh: Mesh): UploadedMesh {
    const { device } = this;
    const vertices = (Object.keys(FORMATS) as (keyof typeof FORMATS)[]).flatMap((name) => {
      const data = mesh[name];
      return data ? device.createVertexBuffer('mesh', FORMATS[name], data) : [];
    });
    // Front faces are clockwise on the device, as in Torque.
    const clockwise = mesh.indices.map((_, at, indices) => indices[at + 2 - 2 * (at % 3)] ?? 0);
    const result = { vertices, triangles: device.createIndexBuffer('mesh', clockwise) };
    this.uploaded.set(mesh, result);
    if (!this.watched.has(mesh)) mesh.onDispose(() => this.free(mesh));
    this.watched.add(mesh);
    return result;
  }

  private free(mesh: Mesh): void {
    const { vertices = [], triangles, edges } = this.uploaded.get(mesh) ?? {};
    for (const buffer of [...vertices, triangles, edges]) buffer?.dispose();
    this.uploaded.delete(mesh);
  }
}
