/** What becomes of a file whose script does not get to finish it, or whose disk is full. */
import t from 'tap';
import { ScriptError } from '../../console/base/errors.js';
import { MemoryMount } from '../../console/files/memory-mount.js';
import { expectAll, start, type TestEngine } from '../support/engine.js';

const OLD = { 'scores.txt': 'old\n' };
const RUN_AWAY = '$Con::maxCallDepth = 20; function runAway() { runAway(); }';
const WRITERS = {
  FileObject: (path: string) => `new FileObject(F).openForWrite("${path}"); F.writeLine("new");`,
  FileStreamObject: (path: string) => `new FileStreamObject(F).open("${path}", "write"); F.writeLine("new");`,
};

function filesOf({ console: { files } }: TestEngine) {
  return Object.fromEntries(files.list('').map(({ path }) => [path, files.readText(path)]));
}

/** A disk on which an empty file still fits. */
class FullDisk extends MemoryMount {
  override write(path: string, bytes: Uint8Array) {
    if (bytes.length > (this.stat(path)?.size ?? 0)) throw new ScriptError(`${path}: no space left on device`);
    super.write(path, bytes);
  }
}

for (const [name, write] of Object.entries(WRITERS)) {
  await t.test(`a ${name} that is open at the end is closed, with a warning and a backup`, async (t) => {
    const game = await start(t, write('scores.txt'), { files: { ...OLD, 'scores.txt.bak': 'older\n' } });
    game.engine.dispose();
    t.same(filesOf(game), { 'scores.txt': 'new\n', 'scores.txt.bak': 'older\n', 'scores.txt.2.bak': 'old\n' });
    t.match(game.takeProblems(), /^scores.txt was still open when the game quit.* are in scores.txt.2.bak$/);
  });

  await t.test(`a ${name} that a stopped call opened replaces nothing`, async (t) => {
    const game = await start(t, RUN_AWAY, { files: OLD });
    for (const path of ['scores.txt', 'fresh.txt']) {
      t.match(game.problemOf(`${write(path)} runAway();`), `${path} was not written, since the call that opened it`);
      t.equal(game.eval('%ok = F.close(); F.delete(); return %ok;'), '0');
    }
    t.same(filesOf(game), OLD);
  });

  await t.test(`a ${name} that a later call was stopped in keeps its lines beside the file`, async (t) => {
    const game = await start(t, RUN_AWAY + write('scores.txt'), { files: OLD });
    t.match(game.problemOf('F.writeLine("half"); runAway();'), /the call was stopped/);
    t.equal(game.eval('F.close()'), '0');
    t.match(game.takeProblems(), /^scores.txt was not replaced.* is in scores.txt.partial$/);
    t.same(filesOf(game), { ...OLD, 'scores.txt.partial': 'new\nhalf\n' });
  });

  await t.test(`a ${name} is not harmed by a stopped call that did not write to it`, async (t) => {
    const game = await start(t, RUN_AWAY + write('scores.txt'), { files: OLD });
    t.match(game.problemOf('runAway();'), /the call was stopped/);
    t.equal(game.eval('F.close()'), '1');
    t.same(filesOf(game), { 'scores.txt': 'new\n' });
  });
}

await t.test('onExit can finish a file, but deleting it with its group does not count as that', async (t) => {
  const cases = [
    [WRITERS.FileObject('scores.txt'), 'F.close();', false],
    ['', `${WRITERS.FileObject('scores.txt')} F.delete();`, false],
    [`$instantGroup = new SimGroup(Cleanup); ${WRITERS.FileObject('scores.txt')}`, 'Cleanup.delete();', true],
  ] as const;
  for (const [before, onExit, isSuspect] of cases) {
    const game = await start(t, `${before} function onExit() { ${onExit} }`, { files: OLD });
    game.engine.dispose();
    t.same(filesOf(game), { 'scores.txt': 'new\n', ...(isSuspect && { 'scores.txt.bak': 'old\n' }) }, onExit);
    t.equal(game.takeProblems() !== '', isSuspect);
  }
});

await t.test('on a full disk, scripts get false, and no file is changed or left empty', async (t) => {
  const game = await start(t, '$value = 12345; new ActionMap(Keys); BanList::add(1, "IP:192.0.2.1:1", -1);');
  game.console.files.mountWritable('', new FullDisk(OLD));
  for (const path of ['scores.txt', 'fresh.txt']) {
    const attempts = [
      `${WRITERS.FileObject(path)} return F.close();`,
      `${WRITERS.FileStreamObject(path)} return F.close();`,
      `new FileObject(F).openForAppend("${path}"); F.writeLine("new"); return F.close();`,
      `export("$value", "${path}")`,
      `export("$value", "${path}", true)`,
      `Keys.save("${path}")`,
      `BanList::export("${path}")`,
      `new ScriptObject().save("${path}")`,
    ];
    for (const source of attempts) {
      t.equal(game.eval(source), '0', source);
      t.match(game.takeProblems(), /no space left/);
      game.eval('if (isObject(F)) F.delete();');
      t.same(filesOf(game), OLD);
    }
  }
  game.eval(WRITERS.FileStreamObject('scores.txt').replace('new")', 'n")'));
  game.engine.dispose();
  t.match(game.takeProblems(), /scores.txt.bak: no space left/);
  t.same(filesOf(game), OLD, 'without room for a backup, a file that was left open replaces nothing');
});

await t.test('script that is appended starts on a line of its own, in one encoding', async (t) => {
  const files = { 'a.cs': '$old = 1; // no line end', 'b.cs': Buffer.from('\ufeff$old = "é";\r\n', 'utf16le') };
  expectAll(t, await start(t, '', { files }), {
    '$new = 2; return export("$new", "a.cs", true) SPC export("$new", "b.cs", true);': '1 1',
    '$new = 0; exec("a.cs"); return $old SPC $new;': '1 2',
    '$new = 0; exec("b.cs"); return $old SPC $new;': 'é 2',
  });
});

await t.test('a file is not read again for each line that is appended, unless it has changed', async (t) => {
  const game = await start(
    t,
    'function add() { $f = new FileObject(); $f.openForAppend("log.txt"); $f.writeLine("é"); $f.delete(); }',
  );
  const { files } = game.console;
  const reads = t.capture(files, 'read', files.read);
  game.eval('add(); add(); add();');
  t.equal(reads().length, 0);
  files.write('log.txt', Buffer.from('\xfc\n', 'latin1'));
  game.eval('add();');
  t.equal(files.readText('log.txt'), 'ü\né\n');
});

await t.test('a line or a string that is read is held to the limit on strings', async (t) => {
  const files = { 'long.txt': `short\n${'x'.repeat(101)}\n${'я'.repeat(100)}` };
  const game = await start(t, '', { files });
  game.eval('new FileStreamObject(S).open("s.bin", "readwrite"); S.writeLongString(999, strrepeat("x", 101));');
  game.eval('$Con::maxStringLength = 100; new FileObject(F).openForRead("long.txt");');
  t.match(game.problemOf('S.setPosition(0); S.readLongString(999);'), /maxStringLength/);
  game.eval('S.open("long.txt", "read");');
  for (const reader of ['F', 'S']) {
    t.equal(game.eval(`${reader}.readLine()`), 'short');
    t.match(game.problemOf(`${reader}.readLine();`), /a string grew past 100 characters/);
    t.equal(game.eval(`strlen(${reader}.readLine()) SPC ${reader}.isEOF()`), '100 1');
  }
});
