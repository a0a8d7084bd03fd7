/** Chromium turns a JPEG or a PNG by its EXIF orientation as it decodes, so the size on both ends must follow that. */
import jpeg from 'jpeg-js';
import t from 'tap';
import { viewOf } from '../../console/files/bytes.js';
import { sizeOfPicture } from '../../gfx/textures/pictures.js';
import { pngOf } from '../support/pictures.js';

const TEXEL = [0, 0, 0, 255];
const EXIF = {
  bigEndian: (orientation: number) => `4d4d002a00000008 0001 0112 0003 00000001 000${orientation}0000 00000000`,
  littleEndian: (orientation: number) => `49492a0008000000 0100 1201 0300 01000000 0${orientation}000000 00000000`,
};

/** Each is 2 by 1 as it is stored. */
const FORMATS = {
  jpeg(exif: Buffer) {
    const { data } = jpeg.encode({ width: 2, height: 1, data: Buffer.from([...TEXEL, ...TEXEL]) });
    const segment = Buffer.from([0xff, 0xe1, 0, exif.length + 8, ...Buffer.from('Exif\0\0'), ...exif]);
    return Buffer.concat([data.subarray(0, 2), segment, data.subarray(2)]);
  },
  png(exif: Buffer) {
    const data = pngOf([[TEXEL, TEXEL]]);
    const chunk = Buffer.from([0, 0, 0, exif.length, ...Buffer.from('eXIf'), ...exif, 0, 0, 0, 0]);
    return Buffer.concat([data.subarray(0, 33), chunk, data.subarray(33)]);
  },
};

for (const [format, encode] of Object.entries(FORMATS)) {
  await t.test(`a ${format} has the size at which it is shown`, async (t) => {
    const widthOf = (hex: string) => sizeOfPicture(viewOf(encode(Buffer.from(hex.replaceAll(' ', ''), 'hex')))).width;
    for (const [order, exif] of Object.entries(EXIF))
      t.same([1, 2, 3, 4, 5, 6, 7, 8, 9].map(exif).map(widthOf), [2, 2, 2, 2, 1, 1, 1, 1, 2], order);
    t.same(['4d4d', '4d4d002a7fffffff', '4d4d002a00000008ffff'].map(widthOf), [2, 2, 2], 'damaged data is ignored');
  });
}
