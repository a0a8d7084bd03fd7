import { strToU8, unzipSync, zipSync } from 'fflate';
import t from 'tap';
import { expectAll, expectRefusals, start } from '../../../support/engine.js';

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

await t.test('an archive is guarded like any open file', async (t) => {
  const archive = zipSync({ 'a.txt': strToU8('123') }, { level: 0 });
  const damaged = Buffer.from(Buffer.from(archive).toString('latin1').replace('123', '124'), 'latin1');
  const files = { 'a.zip': archive, 'damaged.zip': damaged };
  const game = await start(t, 'new ZipObject(Z); $Con::maxCallDepth = 20; function loop() { loop(); }', { files });
  expectRefusals(t, game, {
    'Z.openArchive("damaged.zip", "readwrite");': /a.txt in damaged.zip is damaged/,
    'Z.openArchive("a.zip", "write"); Z.openFileForWrite("b").writeLine("x"); loop();': /a.zip was not written/,
  });
  t.equal(game.eval('Z.closeArchive() SPC Z.openArchive("a.zip", "readwrite") SPC Z.closeArchive()'), '0 1 1');
  t.same(game.console.files.read('a.zip'), archive);
  game.eval('Z.openArchive("a.zip", "write"); Z.openFileForWrite("b").writeLine("x");');
  game.engine.dispose();
  t.match(game.takeProblems(), /^a.zip was still open when the game quit/);
  t.same(game.console.files.read('a.zip.bak'), archive);
  t.same(Object.keys(unzipSync(game.console.files.read('a.zip'))), ['b']);
});
