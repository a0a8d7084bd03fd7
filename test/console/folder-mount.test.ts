import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import t from 'tap';
import { FileSystem } from '../../console/files/file-system.js';
import { FolderMount } from '../../console/files/platform/folder-mount.js';
import { folderWith } from '../support/folders.js';

const BYTES = Uint8Array.of(1);

function mountFolder(folder: string) {
  const files = new FileSystem();
  files.mountWritable('', new FolderMount(folder));
  return files;
}

/** Passes each listing of a directory through a function, for as long as the test lasts. */
function interceptListings(t, change: (names: string[]) => string[]) {
  const { readdirSync } = fs;
  Object.assign(fs, { readdirSync: (path: string, options?) => change(readdirSync(path, options)) });
  syncBuiltinESMExports();
  t.teardown(() => {
    Object.assign(fs, { readdirSync });
    syncBuiltinESMExports();
  });
}

await t.test('making many files and folders does not list their directory for each', async (t) => {
  const files = mountFolder(folderWith());
  let listings = 0;
  t.capture(performance, 'now', () => 0);
  interceptListings(t, (names) => (listings++, names));
  for (let number = 0; number < 30; number++) {
    files.append(`Many/File${number}`, BYTES);
    files.write(`many/FILE${number}`, BYTES);
    files.write(`many/folder${number}/a`, BYTES);
    files.remove(`many/file${number}`);
  }
  t.ok(listings <= 32, `each of the 32 directories was listed once at most: ${listings}`);
  t.equal(files.list('many').length, 30);
});

await t.test("another program's changes are seen, in any letter case", async (t) => {
  const folder = folderWith({ 'Old.txt': '' });
  fs.utimesSync(folder, 0, 0);
  const files = mountFolder(folder);
  t.same([files.stat('old.txt')?.path, files.stat('new.txt')], ['Old.txt', undefined]);
  fs.renameSync(join(folder, 'Old.txt'), join(folder, 'New.txt'));
  t.same([files.stat('Old.txt'), files.stat('new.txt')?.path], [undefined, 'New.txt']);
});

await t.test('a short (8.3) name, which the disk opens but does not list, reaches no file', async (t) => {
  const folder = folderWith({ 'client/prefs.tscript': 'secret' });
  fs.linkSync(join(folder, 'client/prefs.tscript'), join(folder, 'client/PREFS~1.TSC'));
  fs.writeFileSync(join(folder, 'client/copy~1.txt'), '');
  interceptListings(t, (names) => names.filter((name) => name !== 'PREFS~1.TSC'));
  const files = mountFolder(folder);
  t.equal(files.stat('client/PREFS~1.TSC'), undefined);
  t.throws(() => files.write('client/PREFS~1.TSC', BYTES), /PREFS~1.TSC is an alias/);
  t.ok(files.isFile('client/copy~1.txt'), 'a real name may have a tilde');
});
