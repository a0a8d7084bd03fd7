import fc from 'fast-check';
import t from 'tap';
import { HeadlessWindow } from '../../gui/base/game-window.js';
import { Fonts } from '../../gui/text/fonts.js';
import { MarkupLayout } from '../../gui/text/markup-layout.js';
import { escapeML, parseMarkup, StripMLControlChars } from '../../gui/text/markup.js';
import { shownPiecesOf } from '../../gui/text/pieces.js';
import { expectAll, SEED } from '../support/engine.js';
import { startScreen } from '../support/user.js';

const fonts = new Fonts(new HeadlessWindow().typesetter);
const STYLE = { family: '', size: 20, color: [0, 0, 0, 255] };

/** Each run as "x,y:text", on a page of ten characters. */
function flow(markup: string) {
  const page = {
    width: 100,
    lineSpacing: 0,
    fontOf: fonts.get.bind(fonts),
    sizeOfBitmap: () => ({ width: 30, height: 50 }),
  };
  const { lines } = new MarkupLayout(parseMarkup(markup, STYLE), page);
  return lines.flatMap(({ runs }) => runs.map(({ x, y, text }) => `${x},${y}:${text.trimEnd()}`)).join('|');
}

t.test('markup is wrapped, aligned and styled', async (t) => {
  const cases = {
    'one two three four': '0,0:one two|0,20:three four',
    'abcdefghijklm n': '0,0:abcdefghij|0,20:klm n',
    'a<br>\nb': '0,0:a|0,40:b',
    '<just:right>ab \n<just:center>cd': '80,0:ab|40,20:cd',
    'a<spush><font:x:40>B<spop>c': '0,16:a|10,0:B|30,16:c',
    'one two th<color:ff0000>ree': '0,0:one two|0,20:th|20,20:ree',
    '<lmargin:20><rmargin%:70>abc def': '20,0:abc|20,20:def',
    '<tab:30,70>a\tb\tc': '0,0:a|30,0:b|70,0:c',
    'a<bitmap:pic>b': '0,30:a|10,0:|40,30:b',
    '<clip:60>abcdefgh</clip>!': '0,0:abc...|60,0:!',
    '<b>1<lt>2': '0,0:<b>|30,0:1|40,0:<|50,0:2',
  };
  for (const [markup, expected] of Object.entries(cases)) t.equal(flow(markup), expected, markup);
  t.same(parseMarkup('<color:ff800040>a', STYLE)[0].style.color, [255, 128, 0, 64]);
});

t.test("a player's text is never markup", async (t) => {
  const hostile = fc
    .array(fc.constantFrom(...'< > <br> <a:x> color:ff0000 lt \x03 \n br a'.split(' ')))
    .map((parts) => parts.join(''));
  const isPlain = (markup: string) =>
    parseMarkup(markup, STYLE).every(({ kind, style, link }) => kind === 'text' && style === STYLE && !link);
  const shown = (markup: string) =>
    parseMarkup(markup, STYLE)
      .map(({ text }) => text)
      .join('');
  const property = fc.property(hostile, hostile, (name, line) => {
    const isEscaped =
      isPlain(escapeML(name) + escapeML(line)) &&
      shown(escapeML(name)) === name.replaceAll('\x03', '').replaceAll('\n', ' ');
    return isEscaped && isPlain((StripMLControlChars(name) + StripMLControlChars(line)).replaceAll('\n', ''));
  });
  t.doesNotThrow(() => fc.assert(property, { ...SEED, numRuns: 2000 }));
});

t.test('words of a script that joins are whole, and those that run leftwards change places', async (t) => {
  t.same([...shownPiecesOf('a שלום עולם, e\u0301🇳🇴')], ['a', ' ', 'עולם', ' ', 'שלום', ',', ' ', 'e\u0301', '🇳🇴']);
});

await t.test('a text with markup takes its height, follows links and scrolls to tags', async (t) => {
  const { game, user } = await startScreen(
    t,
    'new GuiScrollCtrl(S) { extent = "200 50"; new GuiMLTextCtrl(M) { extent = "90 5"; text = "see <a:there>this long link</a>"; }; };',
    'function M::onURL(%this, %url) { note(%url); }',
  );
  t.equal(
    user.notes(() => [user.click([5, 5]), user.click([50, 5]), user.click([5, 25])]),
    'there there',
  );
  expectAll(t, game, {
    'M.extent': '90 38',
    'M.addText("\\n<tag:3>a\\nb\\nc\\nd"); M.scrollToTag(3); return M.extent.y SPC S.getScrollPositionY();': '118 40',
  });
});
