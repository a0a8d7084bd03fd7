/** Writes Torque's terrain files, and computes their heights by Torque's rule. */
export interface TerOptions {
  side?: number;
  version?: number;
  /** In metres. */
  height?: (x: number, y: number) => number;
  /** 255 is a hole. */
  layer?: (x: number, y: number) => number;
  names?: string[];
}

const u32 = (value: number) => Buffer.from(Uint32Array.of(value).buffer);

function string(text: string) {
  const bytes = Buffer.from(text);
  const { length } = bytes;
  return Buffer.concat([length < 255 ? Buffer.of(length) : Buffer.of(255, length & 255, length >> 8), bytes]);
}

/** Before version 7, the side is 256. */
export function terFile({ version = 7, height = () => 0, layer = () => 0, names = ['grass'], ...given }: TerOptions) {
  const side = version < 7 ? 256 : (given.side ?? 8);
  const each = (value: (x: number, y: number) => number) => (_, at: number) => value(at % side, Math.floor(at / side));
  const bytes = (value) => Uint8Array.from({ length: side * side }, each(value));
  const samples = Uint16Array.from(
    { length: side * side },
    each((x, y) => Math.round(32 * height(x, y))),
  );
  const heights = Buffer.from(samples.buffer);
  if (version >= 7)
    return Buffer.concat([
      Buffer.of(version),
      u32(side),
      heights,
      bytes(layer),
      u32(names.length),
      ...names.map(string),
    ]);
  return Buffer.concat([
    Buffer.of(version),
    heights,
    bytes((x, y) => 0x80 | (version === 1 ? layer(x, y) : 0)),
    ...Array.from({ length: 8 }, (_, slot) => string(names[slot] ?? '')),
    ...(version >= 2 ? names.map((_, index) => bytes((x, y) => (layer(x, y) === index ? 150 : 30))) : []),
    ...(version >= 3 ? [u32(5), Buffer.from('paint'), u32(0)] : []),
    ...(version >= 5 ? [string('north.ter'), string('')] : []),
  ]);
}

/** Rough ground on which the two diagonals of a square are metres apart. */
export const rough = (x: number, y: number) => 100 + (((x * 7919 + y * 104729 + x * y * 31) % 641) >> 3) / 4;

/** @param x In squares. */
export function torqueHeight(height: (x: number, y: number) => number, side: number, x: number, y: number) {
  const [column, row] = [x, y].map(Math.floor);
  const [u, v] = [x, y].map((part) => part % 1);
  const [sw, se, nw, ne] = [0, 1, 2, 3].map((corner) =>
    height((column + (corner & 1)) % side, (row + (corner >> 1)) % side),
  );
  if ((column + row) % 2 === 0)
    return u > v ? sw * (1 - u) + se * (u - v) + ne * v : sw * (1 - v) + nw * (v - u) + ne * u;
  return u + v < 1 ? sw * (1 - u - v) + se * u + nw * v : ne * (u + v - 1) + se * (1 - v) + nw * (1 - u);
}
