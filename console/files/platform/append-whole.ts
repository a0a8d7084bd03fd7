import { fstatSync, ftruncateSync, writeSync } from 'node:fs';

/**
 * Adds all of the bytes to a file that is open for appending, or none. A disk that fills up would otherwise leave half
 * a line, which makes a whole script unreadable.
 */
export function appendWhole(descriptor: number, bytes: Uint8Array): void {
  let written = 0;
  try {
    while (written < bytes.length) written += writeSync(descriptor, bytes, written);
  } catch (error) {
    if (written > 0) ftruncateSync(descriptor, fstatSync(descriptor).size - written);
    throw error;
  }
}
