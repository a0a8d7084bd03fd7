import type { GfxDevice } from '../device/device.js';
import { GFXFormat } from '../device/formats.js';
import { PROFILES, type Texture } from '../device/texture.js';
import type { FloatList } from '../float-list.js';
import { BONES_PER_ROW } from '../shaders/glsl/mesh.js';

const WIDTH = 3 * BONES_PER_ROW;

/** Every bone of a frame, so that skinned meshes can be instanced like any other. */
export class BoneTexture {
  texture: Texture | undefined;

  constructor(private readonly device: GfxDevice) {}

  upload(bones: FloatList): void {
    const rows = Math.ceil(bones.length / (4 * WIDTH));
    if (rows === 0) return;
    if (!this.texture || rows > this.texture.height) {
      this.trim();
      const image = {
        width: WIDTH,
        height: 2 * rows,
        format: GFXFormat.R32G32B32A32F,
        faces: [[new Float32Array(8 * WIDTH * rows)]],
      } as const;
      this.texture = this.device.createTexture('(bones)', PROFILES.data, image);
    }
    bones.extend(4 * WIDTH * rows - bones.length);
    this.texture.update({ x: 0, y: 0, width: WIDTH, height: rows }, bones.view());
  }

  trim(): void {
    this.texture?.dispose();
    this.texture = undefined;
  }
}
