import { viewOf } from '../../console/files/bytes.js';
import type { GfxDevice } from '../device/device.js';
import { GFXFormat } from '../device/formats.js';
import type { Image, Size } from '../device/texture.js';
import { isDds, readDds, sizeOfDds } from './dds.js';
import { isTransposed } from './exif.js';
import { readTga, sizeOfTga } from './tga.js';

export const IMAGE_EXTENSIONS = ['.dds', '.png', '.jpg', '.jpeg', '.tga', '.bmp'];
const MAX_SIDE = 16384;
const PNG_SIGNATURE = 0x89504e47;
const PNG_EXIF_CHUNK = 0x65584966;
const PNG_DATA_CHUNK = 0x49444154;
const BMP_SIGNATURE = 0x424d;
const JPEG_SIGNATURE = 0xffd8;
const JPEG_APP1 = 0xffe1;
const EXIF_SIGNATURE = 0x45786966;
/** The markers that start a baseline, an extended or a progressive frame. */
const JPEG_FRAMES = [0xffc0, 0xffc1, 0xffc2];

/**
 * Decodes an image, detecting the format from its contents. An image too large for the device is scaled down.
 * @param halvings How many times to halve its size.
 */
export async function decodeImage(device: GfxDevice, bytes: Uint8Array, halvings: number): Promise<Image> {
  const file = viewOf(bytes);
  const { width, height } = sizeOfPicture(file);
  const side = Math.max(width, height);
  if (side > MAX_SIDE || width * height === 0)
    throw new Error(`it is ${width} by ${height}, and each side must be from 1 to ${MAX_SIDE}`);
  const skipped = Math.max(halvings, Math.ceil(Math.log2(side / device.capabilities.maxTextureSize)), 0);
  if (isDds(file)) return readDds(file, skipped);
  if (sizeOfTga(file)) return readTga(file, { width, height }, skipped);
  return device.decodePicture(bytes, { width: Math.max(width >> skipped, 1), height: Math.max(height >> skipped, 1) });
}

/** @throws Error for a file of no known format. */
export function sizeOfPicture(file: DataView): Size {
  return isDds(file)
    ? sizeOfDds(file)
    : (orientedSizeOfPng(file) ?? sizeOfBmp(file) ?? sizeOfTga(file) ?? sizeOfJpeg(file));
}

/** A checkerboard of two RGBA byte colours. */
export function checkerboard(one: readonly number[], other: readonly number[]): Image {
  const texels = new Uint8Array(4 * 64 * 64);
  for (let at = 0; at < 64 * 64; at++) texels.set(((at >> 3) ^ (at >> 9)) & 1 ? other : one, 4 * at);
  return { width: 64, height: 64, format: GFXFormat.R8G8B8A8, faces: [[texels]] };
}

/** Returns undefined if the file is not a PNG. */
export function sizeOfPng(file: DataView): Size | undefined {
  const isPng = file.byteLength >= 24 && file.getUint32(0) === PNG_SIGNATURE;
  return isPng ? { width: file.getUint32(16), height: file.getUint32(20) } : undefined;
}

function orientedSizeOfPng(file: DataView): Size | undefined {
  const size = sizeOfPng(file);
  for (let at = 8; size && at + 8 <= file.byteLength; at += 12 + file.getUint32(at)) {
    const type = file.getUint32(at + 4);
    if (type === PNG_DATA_CHUNK) break;
    if (type === PNG_EXIF_CHUNK && isTransposed(file, at + 8, at + 8 + file.getUint32(at)))
      return { width: size.height, height: size.width };
  }
  return size;
}

function sizeOfBmp(file: DataView): Size | undefined {
  if (file.byteLength < 26 || file.getUint16(0) !== BMP_SIGNATURE) return undefined;
  // The oldest header has sides of 16 bits. In the others, a negative height means that the top row comes first.
  if (file.getUint32(14, true) === 12) return { width: file.getUint16(18, true), height: file.getUint16(20, true) };
  return { width: file.getUint32(18, true), height: Math.abs(file.getInt32(22, true)) };
}

function sizeOfJpeg(file: DataView): Size {
  const isJpeg = file.byteLength > 2 && file.getUint16(0) === JPEG_SIGNATURE;
  let isTurned: boolean | undefined;
  for (let at = 2; isJpeg && at + 9 <= file.byteLength; at += 2 + file.getUint16(at + 2)) {
    const marker = file.getUint16(at);
    if (marker === JPEG_APP1 && file.getUint32(at + 4) === EXIF_SIGNATURE)
      isTurned ??= isTransposed(file, at + 10, at + 2 + file.getUint16(at + 2));
    if (!JPEG_FRAMES.includes(marker)) continue;
    const height = file.getUint16(at + 5);
    const width = file.getUint16(at + 7);
    return isTurned ? { width: height, height: width } : { width, height };
  }
  throw new Error('it is not a PNG, JPEG, DDS, TGA or BMP picture');
}
