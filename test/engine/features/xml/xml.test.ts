import fc from 'fast-check';
import t from 'tap';
import { ScriptError } from '../../../../console/base/errors.js';
import { createElement, formatXml, parseXml } from '../../../../engine/features/xml/tree.js';
import { expectAll, SEED, start } from '../../../support/engine.js';

const SHOP = `<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE shop [ <!ENTITY big "ignored"> ]>
<!-- stock -->
<shop open="1" constructor="a &amp; b &#65;">
  <item price="2.5">Salt &  pepper</item>
  <toString/>
  <item price="7"><![CDATA[<raw>  &amp;]]></item>
</shop>
<second/>`;

await t.test('SimXMLDocument walks a file', async (t) => {
  const game = await start(t, 'new SimXMLDocument(X);', { files: { 'shop.xml': SHOP, 'cut.xml': '<a>\n<b>\n</a>' } });
  expectAll(t, game, {
    'X.loadFile("shop.xml") @ X.readComment(1)': '1 stock ',
    'X.pushFirstChildElement("Shop") SPC X.pushFirstChildElement("shop")': '0 1',
    'X.firstAttribute() SPC X.nextAttribute() SPC X.nextAttribute() @ X.prevAttribute()': 'open constructor ',
    'X.attribute(X.lastAttribute()) SPC X.prevAttribute() SPC X.attributeExists("shut")': 'a & b A open 0',
    'X.pushChildElement(0); return X.attributeF32("price") SPC X.attributeS32("price") SPC X.getText()':
      '2.5 2 Salt & pepper',
    'X.nextSiblingElement("item") SPC X.getData()': '1 <raw>  &amp;',
    'X.nextSiblingElement("item") @ X.elementValue()': 0,
    'X.popElement(); X.pushChildElement(1); X.elementValue()': 'toString',
    'X.popElement(); X.popElement(); X.pushChildElement(1); X.elementValue()': 'second',
    'X.loadFile("cut.xml") SPC X.getErrorDesc()': /^0 cut.xml:3: Expected closing tag 'b'/,
    'X.loadFile("none.xml") SPC X.getErrorDesc()': '0 there is no file none.xml',
    'X.parse(strrepeat("<a>", 300) @ strrepeat("</a>", 300)) SPC X.getErrorDesc()': /^0 XML: .*nested/i,
  });
});

await t.test('SimXMLDocument builds a file', async (t) => {
  const game = await start(t, 'new SimXMLDocument(X);');
  game.eval(`X.addHeader(); X.pushNewElement("a"); X.setAttribute("q", "<\\"");
    X.pushNewElement("b"); X.addText("old"); X.removeText(); X.addText("new"); X.addNewElement("c");
    X.addComment("x--y"); X.saveFile("out.xml");`);
  t.equal(
    game.console.files.readText('out.xml'),
    '<?xml version="1.0" encoding="utf-8" standalone="yes" ?>\n<a q="&lt;&quot;">\n    <b>new</b>\n    <c />\n</a>\n<!--x- -y-->\n',
  );
  t.match(game.problemOf('X.pushNewElement("a><b");'), /is not a name that XML allows/);
});

await t.test('any text survives XML, and damaged XML is refused cleanly', async (t) => {
  const text = fc.string({ unit: fc.constantFrom(...'<>&"\' \n\t;#x1]-é😀\x01'), minLength: 1 });
  fc.assert(
    fc.property(text, text, (value, inner) => {
      const element = createElement('a', { value });
      element.children.push({ kind: 'text', text: inner });
      return formatXml(parseXml(formatXml([element]).join('\n'), '')).join() === formatXml([element]).join();
    }),
    SEED,
  );
  let refused = 0;
  fc.assert(
    fc.property(fc.nat(SHOP.length), fc.nat(12), text, (at, length, noise) => {
      try {
        parseXml(SHOP.slice(0, at) + noise + SHOP.slice(at + length), 'shop.xml');
      } catch (error) {
        if (!(error instanceof ScriptError && error.message.startsWith('shop.xml:'))) throw error;
        refused++;
      }
    }),
    { ...SEED, numRuns: 500 },
  );
  t.ok(refused > 100);
});

await t.test('Settings keeps groups and defaults, and its file', async (t) => {
  const game = await start(t, 'new Settings(S) { file = "s.xml"; };', { files: { 'cut.xml': '<S><Group>' } });
  expectAll(t, game, {
    'S.read()': 0,
    'S.setValue("file", " <top> "); S.beginGroup("Video"); S.setDefaultValue("fov", 75); S.value("fov", 1)': 75,
    'S.beginGroup("Shadows"); S.setValue("size", 2); S.getCurrentGroups()': 'Video/Shadows',
    'S.endGroup(); S.setValue("fov", 90); S.clearGroups(); S.write()': 1,
    'S.findFirstValue("Video") SPC S.findNextValue()': 'Video/fov ',
    'S.findFirstValue("Video", true) SPC S.findNextValue()': 'Video/fov Video/Shadows/size',
    'S.remove("Video/fov"); S.setValue("extra", 1); S.value("Video/fov")': 75,
    'S.read() SPC S.value("video/FOV") SPC S.value("extra", "none") @ S.value("file")': '1 90 none <top> ',
  });
  t.match(game.console.files.readText('s.xml'), /<Group name="Shadows">\s+<Setting name="size">2<\/Setting>/);
  t.match(game.problemOf('S.file = "cut.xml"; S.read();'), /cut.xml:1: /);
  t.equal(game.eval('S.value("Video/fov")'), '90');
});
