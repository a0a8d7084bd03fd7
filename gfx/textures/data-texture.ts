import type { GfxDevice } from '../device/device.js';
import { GFXFormat } from '../device/formats.js';
import { PROFILES, type Texture, type TextureSource } from '../device/texture.js';
import type { FloatList } from '../device/float-list.js';

/** A texture that holds an array of floats for shaders, four per texel, row by row. It grows as needed. */
export class DataTexture implements TextureSource {
  texture: Texture | undefined = undefined;

  constructor(
    private readonly device: GfxDevice,
    private readonly name: string,
    private readonly width: number,
  ) {}

  upload(numbers: FloatList): void {
    const { width } = this;
    const rows = Math.ceil(numbers.length / (4 * width));
    if (rows === 0) return;
    if (!this.texture || rows > this.texture.height) {
      this.trim();
      const faces = [[new Float32Array(8 * width * rows)]];
      this.texture = this.device.createTexture(this.name, PROFILES.data, {
        width,
        height: 2 * rows,
        format: GFXFormat.R32G32B32A32F,
        faces,
      });
    }
    numbers.extend(4 * width * rows - numbers.length);
    this.texture.update({ x: 0, y: 0, width, height: rows }, numbers.view());
  }

  trim(): void {
    this.texture?.dispose();
    this.texture = undefined;
  }
}
