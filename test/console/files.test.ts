import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import t from 'tap';
import { expectAll, expectRefusals, SEED, start } from '../support/engine.js';
import { folderWith } from '../support/folders.js';

const READ_ALL = `function readAll(%path) {
  %file = new FileObject();
  if (!%file.openForRead(%path)) return "unreadable";
  while (!%file.isEOF()) %all = %all @ "[" @ %file.readLine() @ "]";
  %file.delete();
  return %all;
}
function writeTo(%path) { %file = new FileObject(); %ok = %file.openForWrite(%path); if (%ok) %file.writeLine("new"); %file.delete(); return %ok; }`;

await t.test('text reads the same however it was saved', async (t) => {
  const encodings = {
    utf8: (text) => Buffer.from(text),
    bom: (text) => Buffer.from(`\ufeff${text}`),
    utf16le: (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    utf16be: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    unmarked16: (text) => Buffer.from(text, 'utf16le'),
    windows1252: (text) => Buffer.from(text.replace('€', '\x80'), 'latin1'),
  };
  const game = await start(t, READ_ALL);
  for (const [name, encode] of Object.entries(encodings)) {
    for (const [end, last] of ['\n', '\r\n', '\r'].flatMap((end) => [
      [end, ''],
      [end, end],
    ])) {
      game.console.files.write('a.cs', encode(`// note${end}$v = "café €";${last}`));
      const found = game.eval('$v = ""; exec("a.cs"); return $v @ readAll("a.cs");');
      t.equal(found, 'café €[// note][$v = "café €";]', `${name} ${JSON.stringify([end, last])}`);
    }
  }
});

await t.test('paths ignore case, take either slash, and are relative to the script', async (t) => {
  const folder = folderWith({
    'Mod/Server/Init.CS': 'exec("./more"); $top = expandFilename("~/x"); $up = isFile("../Data.txt");',
    'Mod/Server/more.tscript': '$more = 1;',
    'Mod/Data.txt': 'x',
  });
  expectAll(t, await start(t, READ_ALL, { folder }), {
    'exec("mod\\\\server\\\\init.cs") SPC $more SPC $top SPC $up': '1 1 Mod/x 1',
    'findFirstFile("mod/*.txt") SPC getFileCount("*.cs")': 'Mod/Data.txt 1',
    'writeTo("MOD/data.TXT") SPC readAll("Mod/Data.txt")': '1 [new]',
  });
  t.same(
    readdirSync(join(folder, 'Mod')).sort(),
    ['Data.txt', 'Server'],
    'an overwrite keeps the name that the file has',
  );
});

await t.test('no path leaves the game folder', async (t) => {
  const outer = folderWith({ 'secret.txt': 'secret', 'game/inside.txt': 'fine' });
  const folder = join(outer, 'game');
  symlinkSync(join(outer, 'secret.txt'), join(folder, 'link.txt'));
  symlinkSync(outer, join(folder, 'up'));
  symlinkSync(join(outer, 'unborn.txt'), join(folder, 'dangling.txt'));
  symlinkSync(join(folder, 'inside.txt'), join(folder, 'alias.txt'));
  const game = await start(t, READ_ALL, { folder });
  for (const path of [
    '../secret.txt',
    'a/../../secret.txt',
    '..\\\\secret.txt',
    join(outer, 'secret.txt'),
    'game:/../secret.txt',
    'link.txt',
    'up/secret.txt',
    'dangling.txt',
  ]) {
    t.equal(
      game.eval(
        `readAll("${path}") SPC writeTo("${path}") SPC fileDelete("${path}") SPC pathCopy("${path}", "copy.txt")`,
      ),
      'unreadable 0 0 0',
      path,
    );
  }
  t.match(game.takeProblems(), /outside the game folder[^]*link that leads out/);
  t.same(readdirSync(outer).sort(), ['game', 'secret.txt']);
  t.equal(readFileSync(join(outer, 'secret.txt'), 'utf8'), 'secret');
  t.equal(game.eval('readAll("alias.txt")'), '[fine]', 'a link that stays inside is followed');
});

await t.test('zip and memory mounts', async (t) => {
  const text = (contents) => new TextEncoder().encode(contents);
  const files = {
    'good.zip': zipSync({ 'Lib/a.cs': text('$zipped = 1;') }),
    'evil.zip': zipSync({ '../out.cs': text('x') }),
    'junk.zip': 'not a zip',
  };
  const game = await start(t, READ_ALL, { files });
  expectAll(t, game, {
    'mountZip("good.zip", "mod"); exec("MOD/lib/a.cs"); return $zipped;': 1,
    'mountMemory("scratch"); writeTo("scratch/x.txt"); return readAll("scratch/x.txt");': '[new]',
    'unmountPath("scratch"); return isFile("scratch/x.txt");': 0,
  });
  expectRefusals(t, game, {
    'mountZip("evil.zip", "e");': /outside the game folder/,
    'mountZip("junk.zip", "j");': /junk.zip cannot be read/,
  });
});

await t.test('a file is replaced in one step', async (t) => {
  const folder = folderWith({ 'save.txt': 'old\n' });
  const path = join(folder, 'save.txt');
  chmodSync(path, 0o600);
  const { ino } = statSync(path);
  const game = await start(t, '$f = new FileObject(); $f.openForWrite("save.txt"); $f.writeLine("new");', { folder });
  t.equal(readFileSync(path, 'utf8'), 'old\n', 'the old contents stay until it is closed');
  game.eval('$f.close();');
  t.equal(readFileSync(path, 'utf8'), 'new\r\n');
  t.not(statSync(path).ino, ino, 'it is a new file under the old name');
  t.equal(statSync(path).mode & 0o777, 0o600);
  t.same(readdirSync(folder), ['save.txt']);
  game.eval('$f.openForAppend("save.txt"); $f.writeLine("more");');
  game.engine.dispose();
  t.equal(readFileSync(path, 'utf8'), 'new\r\nmore\r\n', 'what is open at the end is not lost');
});

await t.test('FileStreamObject seeks', async (t) => {
  expectAll(t, await start(t, '$s = new FileStreamObject();'), {
    '$s.open("s.bin", "readwrite"); $s.writeLine("one"); $s.writeString("two"); return $s.getPosition() SPC $s.getStreamSize();':
      '9 9',
    '$s.setPosition(5); return $s.readString() SPC $s.isEOF();': 'two 1',
    '$s.setPosition(0); $s.writeLine("ONE"); $s.close(); $s.open("s.bin", "read"); return $s.readLine() SPC $s.readString();':
      'ONE two',
  });
});

await t.test('any value survives save and export', async (t) => {
  const game = await start(t);
  const awkward = fc.constantFrom(
    '"',
    '\\',
    '\n',
    '\r',
    '\t',
    '\0',
    '\x01',
    '\x02',
    '\x0e',
    ';',
    '};',
    '//',
    '\\c3',
    "'",
    '\u2028',
    '\ufeff',
    '😀',
    '1e5',
    '007',
  );
  const text = fc.array(fc.oneof(awkward, fc.string({ unit: 'binary', maxLength: 4 }))).map((parts) => parts.join(''));
  fc.assert(
    fc.property(text, text, (value, index) => {
      game.console.globals.set('$value', value);
      game.console.globals.set('$index', index);
      game.eval(`
        new ScriptObject(Kept) { internalName = $value; plain = $value; listed[$index] = $value; };
        Kept.save("kept.cs"); Kept.delete(); exec("kept.cs");
        $saved = $value; export("$saved", "saved.cs"); $saved = "x"; exec("saved.cs");`);
      const found = ['Kept.internalName', 'Kept.plain', 'Kept.listed[$index]', '$saved'].map((source) =>
        game.eval(source),
      );
      game.eval('Kept.delete();');
      return found.every((each) => each === value);
    }),
    { ...SEED, numRuns: 300 },
  );
  t.equal(game.takeProblems(), '');
});
