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
