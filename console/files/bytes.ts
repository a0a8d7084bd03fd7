/** Bytes are often a part of a larger buffer, such as Node's pool, so a view needs their offset and their length. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
