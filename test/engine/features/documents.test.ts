/** XML, settings, zips, language tables and binary objects. */
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import t from 'tap';
import { ScriptError } from '../../../console/base/errors.js';
import { createElement, formatXml, parseXml } from '../../../engine/features/xml/tree.js';
import { expectAll, expectRefusals, SEED, start } from '../../support/engine.js';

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

await t.test('ZipObject reads and changes an archive', async (t) => {
  const archive = zipSync({ 'b/Note.txt': strToU8('123456789'), 'gone.txt': strToU8('x') }, { level: 0 });
  const files = { 'a.zip': archive, 'cut.zip': archive.slice(0, 40), 'new.txt': 'new' };
  const game = await start(t, 'new ZipObject(Z);', { files });
  expectAll(t, game, {
    'Z.openArchive("none.zip") SPC Z.openArchive("a.zip") SPC Z.getFileEntryCount()': '0 1 2',
    'Z.getFileEntry(0)': 'b/Note.txt\t9\t9\t0\tcbf43926',
    '$in = Z.openFileForRead("B/note.txt"); return $in.readLine() SPC $in.isEOS()': '123456789 1',
  });
  expectRefusals(t, game, {
    '$in.writeLine("x");': /not open for writing/,
    'Z.deleteFile("gone.txt");': /no archive is open for writing/,
    'Z.openArchive("cut.zip", "readwrite");': /the archive cut.zip cannot be read/,
    'Z.openArchive("a.zip", "ReadWrite"); Z.addFile("new.txt", "../up.txt");': /outside/,
  });
  expectAll(t, game, {
    'Z.addFile("new.txt", "gone.txt", false) SPC Z.addFile("new.txt", "c.txt") SPC Z.deleteFile("gone.txt")': '0 1 1',
    'Z.extractFile("b/note.txt", "out.txt") SPC fileSize("out.txt") SPC isObject($in) SPC fileSize("cut.zip")':
      '1 9 0 40',
  });
  game.eval('Z.openFileForWrite("left/open.txt").writeLine("hi"); Z.delete();');
  const entries = Object.entries(unzipSync(game.console.files.read('a.zip')));
  t.same(Object.fromEntries(entries.map(([name, bytes]) => [name, Buffer.from(bytes).toString()])), {
    'b/Note.txt': '123456789',
    'c.txt': 'new',
    'left/open.txt': 'hi\r\n',
  });
});

await t.test('a language table falls back on its default language', async (t) => {
  const files = {
    'l/en.txt': 'hi = Hello = you\n\nbye = Bye',
    'l/de.txt': '\uFEFFhi = Grüß dich',
    'cut.lso': '\x09\0\0\0ab',
  };
  const game = await start(t, 'CompileLanguage("l/en.txt", true); CompileLanguage("l/de.txt"); new LangTable(T);', {
    files,
  });
  expectAll(t, game, {
    'exec("l/languageMap.cs"); return T.addLanguage("l/en.lso", "English") SPC T.addLanguage("l/de.lso") SPC T.addLanguage("x")':
      '0 1 -1',
    'T.getString($hi) SPC T.getLangName(T.getCurrentLanguage())': 'Hello = you English',
    'T.setCurrentLanguage(1); return T.getString($hi) SPC T.getString($bye) @ T.getString(7)': 'Grüß dich Bye',
    'setCoreLangTable(T); getCoreLangTable().getNumLang()': 2,
  });
  t.match(game.problemOf('T.setCurrentLanguage(T.addLanguage("cut.lso"));'), /cut.lso ends in the middle of text 0/);
  game.console.files.written.connect((path) => t.fail(`${path} was written again`));
  game.eval('CompileLanguage("l/en.txt", true);');
});

await t.test('saveObject and loadObject, and every cut of their file', async (t) => {
  const game = await start(t, 'new SimGroup(G) { new ScriptObject([kid]) { class = Kid; skill[2] = "é"; }; };');
  game.eval('saveObject(G, "g.bin"); G.delete();');
  const bytes = game.console.files.read('g.bin');
  for (let length = 0; length < bytes.length; length++) {
    game.console.files.write('cut.bin', bytes.slice(0, length));
    if (!/cut.bin: it ends too soon/.test(game.problemOf('loadObject("cut.bin");')))
      t.fail(`a cut at ${length} passed`);
  }
  expectAll(t, game, {
    'isObject(G)': 0,
    'loadObject("g.bin").getName() SPC G->kid.class SPC G->kid.skill[2]': 'G Kid é',
  });
  t.match(game.problemOf('G.long = strrepeat("x", 256); saveObject(G, "g.bin");'), /more than the 255 bytes/);
});
