/** DDS files, written by the published layout. */

function header(side: number, levels: number, format: number[], isCube: boolean) {
  const words = new Uint32Array(32);
  words.set([0x20534444, 124, 0x21007, side, side, 0, 0, levels]);
  words.set([32, ...format], 19);
  words[28] = isCube ? 0xfe00 : 0;
  return Buffer.from(words.buffer);
}

/** Each mipmap is filled with one RGB565 colour. */
export function dxtOf(kind: 1 | 3 | 5, side: number, colors: number[], alpha = 255) {
  const alphaBytes = { 1: [], 3: new Array(8).fill(17 * (alpha >> 4)), 5: [alpha, alpha, 0, 0, 0, 0, 0, 0] }[kind];
  const levels = colors.map((color, level) => {
    const block = [...alphaBytes, color & 255, color >> 8, 0, 0, 0, 0, 0, 0];
    return Buffer.from(new Array(Math.ceil((side >> level) / 4) ** 2).fill(block).flat());
  });
  return Buffer.concat([header(side, colors.length, [4, Buffer.from(`DXT${kind}`).readUInt32LE()], false), ...levels]);
}

/** One colour of red, green, blue and alpha for each face, stored blue first. */
export function plainDdsOf(faces: number[][], side = 1) {
  const texels = faces.flatMap(([red, green, blue, alpha]) =>
    new Array(side * side).fill([blue, green, red, alpha]).flat(),
  );
  return Buffer.concat([
    header(side, 1, [0x41, 0, 32, 0xff0000, 0xff00, 0xff, 0xff000000], faces.length === 6),
    Buffer.from(texels),
  ]);
}
