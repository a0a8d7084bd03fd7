/** The GLB container format. gltf-transform's reader rejects external textures, which converted models have. */

import { viewOf } from '../../console/files/bytes.js';

const MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;
const FILE_HEADER = 12;
const CHUNK_HEADER = 8;

export interface GlbParts {
  readonly json: Uint8Array;
  readonly binary: Uint8Array | undefined;
}

/** Data that is not GLB is treated as JSON. */
export function splitGlb(bytes: Uint8Array): GlbParts {
  const view = viewOf(bytes);
  if (bytes.length < FILE_HEADER || view.getUint32(0, true) !== MAGIC) return { json: bytes, binary: undefined };
  const chunks = new Map<number, Uint8Array>();
  for (let at = FILE_HEADER; at + CHUNK_HEADER <= bytes.length;) {
    const end = at + CHUNK_HEADER + view.getUint32(at, true);
    if (end > bytes.length) throw new Error('the file is cut short');
    // A copy starts at an aligned address, which typed arrays need.
    chunks.set(view.getUint32(at + 4, true), new Uint8Array(bytes.subarray(at + CHUNK_HEADER, end)));
    at = end;
  }
  return { json: chunks.get(JSON_CHUNK) ?? new Uint8Array(), binary: chunks.get(BINARY_CHUNK) };
}

export function joinGlb({ json, binary = new Uint8Array() }: GlbParts): Uint8Array {
  const padded = ({ length }: Uint8Array): number => 4 * Math.ceil(length / 4);
  const binaryAt = FILE_HEADER + CHUNK_HEADER + padded(json);
  const bytes = new Uint8Array(binaryAt + CHUNK_HEADER + padded(binary)).fill(0x20, 0, binaryAt);
  const view = new DataView(bytes.buffer);
  [MAGIC, 2, bytes.length, padded(json), JSON_CHUNK].forEach((word, index) => view.setUint32(4 * index, word, true));
  [padded(binary), BINARY_CHUNK].forEach((word, index) => view.setUint32(binaryAt + 4 * index, word, true));
  bytes.set(json, FILE_HEADER + CHUNK_HEADER);
  bytes.set(binary, binaryAt + CHUNK_HEADER);
  return bytes;
}
