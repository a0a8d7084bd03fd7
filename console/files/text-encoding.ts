/** Detects and decodes the encodings of text files. All code that reads text files uses this module. */

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** Bytes 0x80 to 0x9F. Some releases of Node decode Windows-1252 as Latin-1, which has control codes there. */
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const BYTE_ORDER_MARKS: Readonly<Record<Encoding, readonly number[]>> = {
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
  'windows-1252': [],
};
/** Torque writes CRLF on every platform. */
export const LINE_END = '\r\n';
const SNIFF_LENGTH = 1024;
const CHUNK_BYTES = 2 ** 24;

export function detectEncoding(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';

  // Without a mark, UTF-16 shows in the zero byte that each ASCII character has.
  const sample = bytes.subarray(0, SNIFF_LENGTH);
  const zerosAt = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (bytes.length % 2 === 0 && zerosAt(1) > sample.length / 4) return 'utf-16le';
  if (bytes.length % 2 === 0 && zerosAt(0) > sample.length / 4) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** Goes in chunks, since a large file would not fit in one string. */
function isUtf8(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
      decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: at + CHUNK_BYTES < bytes.length });
    return true;
  } catch {
    return false;
  }
}

/** The length of the byte-order mark at the start, or 0. */
export function markLength(bytes: Uint8Array, encoding: Encoding): number {
  const mark = BYTE_ORDER_MARKS[encoding];
  return mark.every((byte, index) => bytes[index] === byte) ? mark.length : 0;
}

/** A decoder for parts of a file, in which a byte-order mark is a character like any other. */
export function createDecoder(encoding: Encoding): (bytes: Uint8Array) => string {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  if (encoding !== 'windows-1252') return (bytes) => decoder.decode(bytes);
  const mend = (character: string): string => WINDOWS_1252_EXTRAS.charAt(character.charCodeAt(0) - 0x80);
  return (bytes) => decoder.decode(bytes).replace(/[\x80-\x9f]/g, mend);
}

/** Drops a byte-order mark, and leaves line ends as they are. */
export function decodeBytes(bytes: Uint8Array, encoding: Encoding = detectEncoding(bytes)): string {
  return createDecoder(encoding)(bytes.subarray(markLength(bytes, encoding)));
}

/** Decodes a file, and turns CRLF and bare CR into LF. */
export function decodeText(bytes: Uint8Array): string {
  return decodeBytes(bytes).replace(/\r\n?/g, '\n');
}

export function encodeText(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function encodeLines(lines: readonly string[]): Uint8Array {
  return encodeText(lines.map((line) => line + LINE_END).join(''));
}

/** A last line counts whether or not a line end follows it. */
export function splitLines(text: string): string[] {
  return text === '' ? [] : text.replace(/\n$/, '').split('\n');
}
