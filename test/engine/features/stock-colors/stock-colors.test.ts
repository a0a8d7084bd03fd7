import t from 'tap';
import { expectAll, start } from '../../../support/engine.js';

await t.test('a colour can be named wherever one is taken', async (t) => {
  expectAll(t, await start(t), {
    'getStockColorCount() SPC getStockColorName(2) SPC isStockColor("tEAL") SPC isStockColor("Tea")':
      '142 AliceBlue 1 0',
    'getStockColorI("TransparentWhite") TAB getStockColorF("Red") TAB getStockColorF("Tea")':
      '255 255 255 0\t1 0 0 1\t',
    'ColorRGBToHEX("CornflowerBlue") SPC ColorFloatToInt("Orange")': '6495ED 255 165 0 255',
  });
});
