import type { Attribute, GfxDevice, GpuBuffer } from './device.js';
import type { Mesh } from './mesh.js';

export interface UploadedMesh {
  readonly attributes: Readonly<Record<string, Attribute>>;
  readonly indices: GpuBuffer;
}

/** Puts each mesh on the device when it is first drawn, and takes it off when the mesh is disposed. */
export class MeshBuffers {
  private readonly uploaded = new Map<Mesh, UploadedMesh>();

  constructor(private readonly device: GfxDevice) {}

  of(mesh: Mesh): UploadedMesh {
    return this.uploaded.get(mesh) ?? this.upload(mesh);
  }

  private upload(mesh: Mesh): UploadedMesh {
    const { positions, normals, uvs, joints, weights } = mesh;
    const attribute = (data: Float32Array, stride: number): Attribute => {
      return { buffer: this.device.createBuffer(data), stride, offset: 0, isPerInstance: false };
    };
    const attributes = {
      position: attribute(positions, 3),
      normal: attribute(normals, 3),
      uv: attribute(uvs ?? new Float32Array((positions.length / 3) * 2), 2),
      ...(joints && weights && { joints: attribute(joints, 4), weights: attribute(weights, 4) }),
    };
    const result = { attributes, indices: this.device.createBuffer(mesh.indices) };
    this.uploaded.set(mesh, result);
    mesh.onDispose(() => {
      this.uploaded.delete(mesh);
      result.indices.dispose();
      for (const { buffer } of Object.values(attributes)) buffer.dispose();
    });
    return result;
  }
}
