const TIFF_LITTLE_ENDIAN = 0x4949;
const ORIENTATION_TAG = 0x0112;
const ENTRY_BYTES = 12;
/** Orientations from this one up to 8 turn the picture by a quarter. */
const FIRST_TRANSPOSED = 5;

/**
 * Whether EXIF data swaps a picture's width and height. A browser applies the orientation as it decodes, so the size
 * that is read from the header must follow it. Damaged data counts as none, as it does there.
 * @param start Where its TIFF header is.
 */
export function isTransposed(file: DataView, start: number, end: number): boolean {
  const limit = Math.min(end, file.byteLength);
  if (start + 8 > limit) return false;
  const isLittle = file.getUint16(start) === TIFF_LITTLE_ENDIAN;
  const directory = start + file.getUint32(start + 4, isLittle);
  if (directory + 2 > limit) return false;
  const entriesEnd = Math.min(directory + 2 + ENTRY_BYTES * file.getUint16(directory, isLittle), limit);
  for (let at = directory + 2; at + ENTRY_BYTES <= entriesEnd; at += ENTRY_BYTES) {
    if (file.getUint16(at, isLittle) !== ORIENTATION_TAG) continue;
    const orientation = file.getUint16(at + 8, isLittle);
    return orientation >= FIRST_TRANSPOSED && orientation <= 8;
  }
  return false;
}
