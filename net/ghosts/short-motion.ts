/**
 * The short form of motion: three whole-numbered coordinates, a turn and a detail.
 *
 * Only a coordinate's low bits are sent, and the reader takes the nearest value to the last one it read that ends in
 * those bits. To know how many are enough, the writer keeps an odometer. Whichever updates were lost, the client has
 * one at least as new as the last that it confirmed, so it cannot be further off than the odometer has run since. That
 * is as short as a delta, and neither side keeps any history.
 */
import type { BitStream } from '../wire/bit-stream.js';

/** A turn's lowest bit says which of the two lengths follows. */
export const SHORT_TURN_BITS = 10;
export const LONG_TURN_BITS = 29;
export const DETAIL_BITS = 9;
const WIDTH_BITS = 5;
export const HAS_HEIGHT = 1 << WIDTH_BITS;
export const HAS_TURN = 2 << WIDTH_BITS;
export const HAS_DETAIL = 4 << WIDTH_BITS;
export const HEADER_BITS = WIDTH_BITS + 3;
/** With whole coordinates, a long turn and a detail. */
export const MAX_MOTION_BITS = HEADER_BITS + 3 * 32 + 1 + LONG_TURN_BITS + DETAIL_BITS;

export class Motion {
  x = 0;
  y = 0;
  z = 0;
  turn = 0;
  detail = 0;

  /** Changes what has changed. */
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
