import {
  GfxDevice,
  type DepthTarget,
  type GpuBuffer,
  type Image,
  type Pass,
  type Rect,
  type Texture,
  type TextureDesc,
} from './device.js';

const PNG_SIGNATURE = 0x89504e47;
const JPEG_SIGNATURE = 0xffd8;

/** Draws nothing, and keeps the same books as a real device, so a dedicated server can run any client script. */
export class NullGfxDevice extends GfxDevice {
  readonly name = 'Null';
  readonly isHeadless = true;
  /** The latest pass. */
  pass: Pass | undefined;
  bytesUploaded = 0;

  decodeImage(bytes: Uint8Array): Promise<Image> {
    return new Promise((resolve) => resolve(readImageSize(new DataView(bytes.buffer, bytes.byteOffset, bytes.length))));
  }

  createTexture({ width, height }: Pick<TextureDesc, 'width' | 'height'>): Texture {
    return this.track('texture', {
      width,
      height,
      update: (_: Rect, texels: ArrayBufferView): void => this.count(texels),
    });
  }

  createDepthTarget(size: number): DepthTarget {
    const texture = this.createTexture({ width: size, height: size });
    return this.track('target', { texture }, () => texture.dispose());
  }

  createBuffer(data: ArrayBufferView): GpuBuffer {
    this.count(data);
    return this.track('buffer', { update: (next: ArrayBufferView): void => this.count(next) });
  }

  beginPass(pass: Pass): void {
    this.pass = pass;
  }

  private count({ byteLength }: ArrayBufferView): void {
    this.bytesUploaded += byteLength;
  }
}

function readImageSize(file: DataView): Image {
  if (file.byteLength >= 24 && file.getUint32(0) === PNG_SIGNATURE)
    return { width: file.getUint32(16), height: file.getUint32(20) };
  const isJpeg = file.byteLength > 2 && file.getUint16(0) === JPEG_SIGNATURE;
  for (let at = 2; isJpeg && at + 9 <= file.byteLength; at += 2 + file.getUint16(at + 2)) {
    // The markers that start a baseline, an extended or a progressive frame.
    if ([0xffc0, 0xffc1, 0xffc2].includes(file.getUint16(at)))
      return { width: file.getUint16(at + 7), height: file.getUint16(at + 5) };
  }
  throw new Error('it is not a PNG or JPEG picture');
}
