/** The length of a WAV or Ogg Vorbis file from its headers, for scripts that cannot wait for it to be decoded. */

const RIFF_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const OGG_HEADER_BYTES = 27;
/** An Ogg page has at most this many bytes. */
const MAX_PAGE_BYTES = 65_307;

/** In seconds. It is 0 for another format, and for a damaged file. */
export function readDuration(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const has = (at: number, text: string): boolean =>
    String.fromCharCode(...bytes.subarray(at, at + text.length)) === text;
  const number = (at: number): number => (at + 4 <= bytes.length ? view.getUint32(at, true) : 0);

  if (has(0, 'RIFF')) {
    let bytesPerSecond = 0;
    for (let at = RIFF_HEADER_BYTES; at + CHUNK_HEADER_BYTES <= bytes.length;) {
      const start = at + CHUNK_HEADER_BYTES;
      const size = Math.min(number(at + 4), bytes.length - start);
      if (has(at, 'fmt ')) bytesPerSecond = number(start + 8);
      if (has(at, 'data')) return bytesPerSecond && size / bytesPerSecond;
      at = start + size + (size % 2);
    }
  }
  const firstPacket = OGG_HEADER_BYTES + (bytes[OGG_HEADER_BYTES - 1] ?? 0);
  if (!has(0, 'OggS') || !has(firstPacket, '\x01vorbis')) return 0;
  const sampleRate = number(firstPacket + 12);
  // The last page holds the total sample count.
  for (let at = bytes.length - OGG_HEADER_BYTES; at >= Math.max(bytes.length - MAX_PAGE_BYTES, 0); at--)
    if (has(at, 'OggS\0')) return sampleRate && number(at + 6) / sampleRate;
  return 0;
}
