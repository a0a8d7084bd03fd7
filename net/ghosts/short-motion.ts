/**
 * A short motion update has three integer coordinates, a turn, and nine bits of detail that the class defines.
 *
 * Only a coordinate's low bits are sent. The reader takes the value with those bits that is nearest to the last one it
 * read. To know how many bits are enough, the writer keeps an odometer: the total distance that the object has moved.
 * The client's position is at least as new as the last one that it confirmed, so its error is at most the odometer's
 * advance since then. This is as compact as delta coding, survives loss, and needs no history on either side.
 */
import type { BitStream } from '../wire/bit-stream.js';

/** A turn's lowest bit says whether the short or the long length follows. */
export const SHORT_TURN_BITS = 10;
export const LONG_TURN_BITS = 29;
export const DETAIL_BITS = 9;
const WIDTH_BITS = 5;
export const HAS_HEIGHT = 1 << WIDTH_BITS;
export const HAS_TURN = 2 << WIDTH_BITS;
export const HAS_DETAIL = 4 << WIDTH_BITS;
export const HEADER_BITS = WIDTH_BITS + 3;
/** The size of an update with 32-bit coordinates, a long turn and a detail. */
export const MAX_MOTION_BITS = HEADER_BITS + 3 * 32 + 1 + LONG_TURN_BITS + DETAIL_BITS;

export class Motion {
  x = 0;
  y = 0;
  z = 0;
  turn = 0;
  detail = 0;

  /** Reads an update. Parts that it leaves out keep their values. */
  read(stream: BitStream): void {
    const header = stream.readInt(HEADER_BITS);
    const width = (header & (2 ** WIDTH_BITS - 1)) + 1;
    this.x = readNear(stream, this.x, width);
    this.y = readNear(stream, this.y, width);
    if (header & HAS_HEIGHT) this.z = readNear(stream, this.z, width);
    if (header & HAS_TURN)
      this.turn = stream.readFlag() ? (stream.readInt(LONG_TURN_BITS) << 1) | 1 : stream.readInt(SHORT_TURN_BITS) << 1;
    if (header & HAS_DETAIL) this.detail = stream.readInt(DETAIL_BITS);
  }
}

function readNear(stream: BitStream, last: number, width: number): number {
  return (last + (((stream.readInt(width) - last) << (32 - width)) >> (32 - width))) | 0;
}
