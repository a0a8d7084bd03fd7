import t from 'tap';
import { expectAll, start } from '../../../support/engine.js';

await t.test('the word filter sees through spacing, accents and digits', async (t) => {
  expectAll(t, await start(t), {
    'addBadWord("turnip") SPC addBadWord("turnips") SPC addBadWord("two words") SPC addBadWord("")': '1 0 0 0',
    'containsBadWords("a turn") SPC containsBadWords("tuTÚRN1Ps")': '0 1',
    'filterString("😀 t-u-r.n i p, turnip!", "#*")': '😀 #-*-#.* # *, #*#*#*!',
    'strToPlayerName("  <color:ff0000>A.  B_ _c,defghijklmnopq")': 'A B_cdefghijklmn',
  });
});
