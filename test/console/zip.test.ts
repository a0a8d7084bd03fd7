/** Archives as real tools write them. Those in zips/ are from Info-ZIP and Python, and each holds the same note.txt. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import t from 'tap';
import { ScriptError } from '../../console/base/errors.js';
import { crc32 } from '../../console/files/crc.js';
import { readZip } from '../../console/files/zip-mount.js';
import { expectRefusals, SEED, start } from '../support/engine.js';

const NOTE = 'hello\n'.repeat(20);
const fixture = (name: string) => readFileSync(`test/console/zips/${name}.zip`);
const noteIn = (archive: Uint8Array) => Buffer.from(readZip('a.zip', archive).read('note.txt')).toString();
const namesIn = (archive: Uint8Array) =>
  readZip('a.zip', archive)
    .list('')
    .map(({ path }) => path);

/** An archive whose one name is these bytes, without the flag for UTF-8. */
function withRawName(name: Buffer, extra = {}) {
  const standIn = 'N'.repeat(name.length);
  const archive = Buffer.from(zipSync({ [standIn]: [strToU8('x'), { extra }] }));
  return Buffer.from(archive.toString('latin1').replaceAll(standIn, name.toString('latin1')), 'latin1');
}

await t.test('every layout of an archive is read', async (t) => {
  for (const name of ['zip64', 'streamed', 'commented']) t.equal(noteIn(fixture(name)), NOTE, name);
  t.equal(noteIn(Buffer.concat([Buffer.from('#!/bin/sh\n'), fixture('commented')])), NOTE, 'after a program');
  t.same(namesIn(zipSync({})), []);
  t.same(namesIn(zipSync({ 'a.cs': strToU8(''), '__MACOSX/._a.cs': strToU8('x') })), ['a.cs']);
});

await t.test('names are read in the encoding that the tool used', async (t) => {
  t.same(namesIn(zipSync({ 'grüße.txt': strToU8('x') })), ['grüße.txt'], 'UTF-8 with the flag');
  t.same(namesIn(withRawName(Buffer.from('grüße.txt'))), ['grüße.txt'], 'UTF-8 without it');
  t.same(namesIn(withRawName(Buffer.from('gr\x81\xe1e.txt', 'latin1'))), ['grüße.txt'], 'code page 437');
  const cp866 = Buffer.from('\xac\xa8\xe0.txt', 'latin1');
  const unicodePath = Buffer.concat([Buffer.from([1, 0, 0, 0, 0]), Buffer.from('мир.txt')]);
  unicodePath.writeUInt32LE(crc32(cp866), 1);
  t.same(namesIn(withRawName(cp866, { 0x7075: unicodePath })), ['мир.txt'], "Info-ZIP's extra field");
});

await t.test('an entry that cannot be read says why, and the others still can be', async (t) => {
  const flipped = Buffer.from(zipSync({ 'a.cs': strToU8('$a = 1;'), 'b.cs': strToU8('$b = 1;') }, { level: 0 }));
  flipped.write('2', flipped.indexOf('1;'));
  const files = { 'flipped.zip': flipped, 'locked.zip': fixture('encrypted'), 'bzip2.zip': fixture('bzip2') };
  const game = await start(t, '', { files });
  expectRefusals(t, game, {
    'mountZip("flipped.zip", "f"); exec("f/a.cs"); exec("f/b.cs");': /a.cs in flipped.zip is damaged: its CRC/,
    'mountZip("locked.zip", "l"); exec("l/note.txt");': /note.txt in locked.zip is encrypted/,
    'mountZip("bzip2.zip", "z"); exec("z/note.txt");': /note.txt in bzip2.zip is packed with bzip2/,
  });
  t.equal(game.eval('$a @ "," @ $b'), ',1');
});

await t.test('a changed byte or a cut gives the right contents or an error, and never wrong ones', async (t) => {
  const archives = fc.constantFrom(...['zip64', 'streamed', 'commented'].map(fixture));
  const outcomes = new Set<string>();
  fc.assert(
    fc.property(archives, fc.nat(), fc.nat(255), fc.boolean(), (whole, at, byte, isCut) => {
      const broken = Buffer.from(isCut ? whole.subarray(0, at % whole.length) : whole);
      if (!isCut) broken[at % whole.length] = byte;
      try {
        outcomes.add(noteIn(broken));
      } catch (error) {
        if (!(error instanceof ScriptError)) throw error;
        outcomes.add('refused');
      }
    }),
    { ...SEED, numRuns: 3000 },
  );
  t.same([...outcomes].sort(), [NOTE, 'refused']);
});

await t.test('the directory is parsed once', async (t) => {
  const archive = Buffer.from(zipSync({ 'note.txt': strToU8(NOTE) }));
  const mount = readZip('a.zip', archive);
  archive.fill(0, archive.indexOf('PK\x01\x02'));
  t.equal(Buffer.from(mount.read('note.txt')).toString(), NOTE);
});
