import { findTexture, GfxDevice, type Capabilities, type Draw, type PictureFormat } from '../device/device.js';
import { GFXFormat } from '../device/formats.js';
import type { Image, Rect, Size, Texture } from '../device/texture.js';

const JPEG_QUALITY = 92;

/**
 * A device that draws nothing but tracks resources like a real one, so a dedicated server can run any client script.
 */
export class NullGfxDevice extends GfxDevice {
  readonly name = 'Null';
  readonly capabilities: Capabilities = {
    description: 'GFX Null Device',
    maxTextureSize: 16384,
    hasFloatTargets: true,
    maxSamples: 4,
    isAccelerated: false,
  };

  decodePicture(_bytes: Uint8Array, { width, height }: Size): Promise<Image> {
    return Promise.resolve({ width, height, format: GFXFormat.R8G8B8A8, faces: [[]] });
  }

  async encodePicture({ width, height }: Size, texels: Uint8Array, format: PictureFormat): Promise<Uint8Array> {
    const picture = { width, height, data: Buffer.from(texels) };
    if (format === 'jpeg') return (await import('jpeg-js')).default.encode(picture, JPEG_QUALITY).data;
    const { PNG } = (await import('pngjs')).default;
    return PNG.sync.write(Object.assign(new PNG(), picture));
  }

  /** Returns black. */
  readPixels(_texture: Texture | undefined, { width, height }: Rect): Uint8Array {
    return new Uint8Array(4 * width * height);
  }

  protected override submit(draw: Draw): void {
    for (const name of draw.shader.source.samplers) findTexture(draw, name);
  }
}
