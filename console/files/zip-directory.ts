/** Reads the central directory of a zip archive, in which all numbers are little-endian. */
import { ScriptError } from '../base/errors.js';
import { viewOf } from './bytes.js';
import { crc32 } from './crc.js';

const END_SIGNATURE = 0x06054b50;
const END_BYTES = 22;
const ZIP64_END_SIGNATURE = 0x06064b50;
/** The ZIP64 end record, and the locator between it and the ordinary one. */
const ZIP64_END_BYTES = 56 + 20;
const HEADER_SIGNATURE = 0x02014b50;
const HEADER_BYTES = 46;
const LOCAL_HEADER_SIGNATURE = 0x04034b50;
const LOCAL_HEADER_BYTES = 30;
const MAX_COMMENT_BYTES = 0xffff;
/** In a field of 32 bits: the value is in the ZIP64 extra field. */
const IN_ZIP64 = 0xffffffff;
const ZIP64_EXTRA = 0x0001;
const UNICODE_PATH_EXTRA = 0x7075;
const ENCRYPTED_FLAG = 1;
const UTF8_FLAG = 1 << 11;
/** Bytes 0x80 to 0xFF of code page 437, the format's own encoding for names. */
const CP437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0';

/** The central directory's record of one file or folder. */
export interface ZipHeader {
  readonly name: string;
  readonly method: number;
  readonly isEncrypted: boolean;
  readonly crc: number;
  readonly size: number;
  readonly packedSize: number;
  readonly localHeaderAt: number;
}

/** @throws ScriptError, or RangeError where an offset leads out of the archive. */
export function* readZipDirectory(archive: Uint8Array): Generator<ZipHeader> {
  const view = viewOf(archive);
  const { start, count, shift } = locateDirectory(view);
  for (let index = 0, at = start; index < count; index++) {
    if (view.getUint32(at, true) !== HEADER_SIGNATURE) throw new ScriptError('its directory is damaged');
    const flags = view.getUint16(at + 8, true);
    const extrasAt = at + HEADER_BYTES + view.getUint16(at + 28, true);
    const commentAt = extrasAt + view.getUint16(at + 30, true);
    const extras = readExtras(archive.subarray(extrasAt, commentAt));
    const zip64 = viewOf(extras.get(ZIP64_EXTRA) ?? new Uint8Array());
    let zip64Count = 0;
    // The extra field holds only the values that did not fit, in the order in which they are read here.
    const widen = (value: number): number => (value === IN_ZIP64 ? getUint64(zip64, 8 * zip64Count++) : value);
    yield {
      name: decodeName(archive.subarray(at + HEADER_BYTES, extrasAt), flags, extras.get(UNICODE_PATH_EXTRA)),
      method: view.getUint16(at + 10, true),
      isEncrypted: (flags & ENCRYPTED_FLAG) !== 0,
      crc: view.getUint32(at + 16, true),
      size: widen(view.getUint32(at + 24, true)),
      packedSize: widen(view.getUint32(at + 20, true)),
      localHeaderAt: widen(view.getUint32(at + 42, true)) + shift,
    };
    at = commentAt + view.getUint16(at + 32, true);
  }
}

/** An entry's bytes as they are stored, or undefined if they are not where the directory says. */
export function packedBytesOf(
  archive: Uint8Array,
  { localHeaderAt: at, packedSize }: ZipHeader,
): Uint8Array | undefined {
  const view = viewOf(archive);
  if (!hasSignature(view, at, LOCAL_HEADER_SIGNATURE) || at + LOCAL_HEADER_BYTES > archive.length) return undefined;
  const start = at + LOCAL_HEADER_BYTES + view.getUint16(at + 26, true) + view.getUint16(at + 28, true);
  return archive.subarray(start, start + packedSize);
}

/** `shift` is the length of any data before the archive that its offsets leave out, as in one that extracts itself. */
function locateDirectory(view: DataView): { start: number; count: number; shift: number } {
  const last = view.byteLength - END_BYTES;
  let end = last;
  while (!hasSignature(view, end, END_SIGNATURE)) {
    if (--end < Math.max(last - MAX_COMMENT_BYTES, 0)) throw new ScriptError('it is not a zip, or its end is missing');
  }
  if (view.getUint16(end + 4, true) % 0xffff !== 0) throw new ScriptError('it is split into several files');
  const end64 = end - ZIP64_END_BYTES;
  const isZip64 = hasSignature(view, end64, ZIP64_END_SIGNATURE);
  const count = isZip64 ? getUint64(view, end64 + 32) : view.getUint16(end + 10, true);
  const size = isZip64 ? getUint64(view, end64 + 40) : view.getUint32(end + 12, true);
  const declared = isZip64 ? getUint64(view, end64 + 48) : view.getUint32(end + 16, true);
  const start = hasSignature(view, declared, HEADER_SIGNATURE) ? declared : (isZip64 ? end64 : end) - size;
  return { start, count, shift: start - declared };
}

function readExtras(bytes: Uint8Array): Map<number, Uint8Array> {
  const view = viewOf(bytes);
  const extras = new Map<number, Uint8Array>();
  for (let at = 0; at + 4 <= bytes.length;) {
    const end = at + 4 + view.getUint16(at + 2, true);
    extras.set(view.getUint16(at, true), bytes.subarray(at + 4, end));
    at = end;
  }
  return extras;
}

/** Tools on macOS and Linux write UTF-8 without setting the flag. Older ones on Windows write a DOS code page. */
function decodeName(name: Uint8Array, flags: number, unicodePath: Uint8Array | undefined): string {
  // After a version byte, that field has the CRC of the name that it stands for, in case a tool has renamed the entry.
  if (unicodePath && unicodePath.length > 5 && viewOf(unicodePath).getUint32(1, true) === crc32(name))
    return new TextDecoder().decode(unicodePath.subarray(5));
  try {
    return new TextDecoder('utf-8', { fatal: (flags & UTF8_FLAG) === 0 }).decode(name);
  } catch {
    return Array.from(name, (byte) => (byte < 0x80 ? String.fromCharCode(byte) : CP437.charAt(byte - 0x80))).join('');
  }
}

function hasSignature(view: DataView, at: number, signature: number): boolean {
  return at >= 0 && at + 4 <= view.byteLength && view.getUint32(at, true) === signature;
}

function getUint64(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}
