import fc from 'fast-check';
import t from 'tap';
import { viewOf } from '../../console/files/bytes.js';
import { readTga, sizeOfTga } from '../../gfx/textures/tga.js';
import { SEED } from '../support/engine.js';
import { tgaOf } from '../support/pictures.js';

function read(bytes: Uint8Array | number[], halvings = 0) {
  const file = viewOf(Uint8Array.from(bytes));
  const size = sizeOfTga(file);
  return size && [...(readTga(file, size, halvings).faces[0][0] as Uint8Array)];
}

const byte = fc.integer({ min: 0, max: 255 });
const rowOf = (width: number) => fc.array(fc.tuple(byte, byte, byte, byte), { minLength: width, maxLength: width });
const pictures = fc
  .integer({ min: 1, max: 5 })
  .chain((width) => fc.array(rowOf(width), { minLength: 1, maxLength: 5 }));

await t.test('a picture reads back, plain or packed', async (t) => {
  const readsBack = (rows: number[][][], isPacked: boolean) => read(tgaOf(rows, isPacked)).join() === rows.join();
  t.doesNotThrow(() => fc.assert(fc.property(pictures, fc.boolean(), readsBack), SEED));
  const grey = [0, 0, 11, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 2, 0, 8, 0x20, 130, 7, 0, 9];
  t.same(
    read(grey).filter((_, at) => at % 4 === 0),
    [7, 7, 7, 9],
    'a run goes on into the next row',
  );
  t.same(read(grey, 1), [9, 9, 9, 255], 'halved');
  const palette = [0, 1, 1, 4, 0, 1, 0, 16, 0, 0, 0, 0, 1, 0, 1, 0, 8, 0, 0x00, 0x7c, 4];
  t.same(read(palette), [255, 0, 0, 255], 'a palette of 16 bits that starts at 4');
  t.throws(() => read(palette.with(-1, 5)), /not in its palette/);
  t.throws(() => read(grey.with(13, 63).with(15, 63)), /cut short/, 'a huge size with no texels');
});

await t.test('a damaged file is read or refused, with a cause', async (t) => {
  const survives = (rows: number[][][], isPacked: boolean, at: number, value: number, length: number) => {
    const bytes = [...tgaOf(rows, isPacked)];
    try {
      read(bytes.with(at % bytes.length, value).slice(0, length));
    } catch (error) {
      return /cut short|palette/.test(error.message);
    }
    return true;
  };
  const property = fc.property(pictures, fc.boolean(), fc.nat(24), byte, fc.nat(200), survives);
  t.doesNotThrow(() => fc.assert(property, { ...SEED, numRuns: 2000 }));
});
