/** `save` over a file that a person wrote, and a saved copy over a file that a site ships. */
import t from 'tap';
import { FileSystem } from '../../console/files/file-system.js';
import { MemoryMount } from '../../console/files/memory-mount.js';
import { watchSavedCopies } from '../../console/files/saved-copies.js';
import { start } from '../support/engine.js';

const LEVEL = `// The yard.
function addCrate(%i) { Yard.add(new ScriptObject() { number = %i; }); }
function addCrates() { for (%i = 0; %i < 2; %i++) addCrate(%i); }
$size = 4;
new SimGroup(Yard) {
   // In the middle.
   new ScriptObject(Well) { depth = 2 * $size; };
};
addCrates();
// Called by the game.
function onYardLoaded() { return "loaded"; }
$runs++;
`;

await t.test('the first save keeps the script around a level, and stores the rest beside it', async (t) => {
  const game = await start(t, 'exec("yard.mis"); Well.depth = 9;', { files: { 'yard.mis': LEVEL } });
  const { files } = game.console;
  t.match(
    game.problemOf('Yard.save("yard.mis");'),
    /^yard.mis was written by hand.* comments .*Yard.*at line 9\); the old file is yard.mis.bak$/,
  );
  t.equal(files.readText('yard.mis.bak'), LEVEL);
  const saved = files.readText('yard.mis');
  t.ok(saved.startsWith(LEVEL.slice(0, LEVEL.indexOf('new SimGroup'))));
  t.ok(saved.endsWith(LEVEL.slice(LEVEL.indexOf('// Called'))));
  t.equal(game.eval('Yard.delete(); exec("yard.mis"); return Yard.getCount() SPC Well.depth SPC $runs;'), '3 9 2');
  t.equal(game.problemOf('Yard.save("yard.mis");'), '', 'later saves have nothing to lose');
  t.equal(files.readText('yard.mis'), saved);
});

await t.test('whatever else a save cannot keep is stored beside the file too', async (t) => {
  const marked = (line: string) => `//--- OBJECT WRITE BEGIN --- \n${line}\n//--- OBJECT WRITE END ---\n$after = 1;\n`;
  const cases = {
    'edited.mis': ['$before = 1;\nnew SimGroup(yard);', /was written by hand/],
    'other.mis': ['new SimGroup(Other);', /replaced as a whole/],
    'broken.mis': ['new SimGroup(Yard); if (', /replaced as a whole/],
    'commented.mis': [marked('new SimGroup(Yard); // mine'), /without the comments that were between/],
  } as const;
  const game = await start(t, 'new SimGroup(Yard);');
  const { files } = game.console;
  for (const [path, [text, warning]] of Object.entries(cases)) {
    files.write(path, Buffer.from(text));
    t.match(game.problemOf(`Yard.save("${path}");`), warning, path);
    t.equal(files.readText(`${path}.bak`), text);
  }
  t.match(files.readText('edited.mis'), /^\$before = 1;\n/);
  t.match(files.readText('commented.mis'), /\n\$after = 1;\n$/);
  files.write('link.mis', Buffer.from(marked('new SimGroup(Yard) { link = "http://example.com"; };')));
  t.equal(game.problemOf('Yard.save("link.mis");'), '');
});

/** One visit to a site. Each file's contents stand for its hash too. */
function visit(storage: MemoryMount, site: Record<string, string>) {
  const files = new FileSystem();
  const warnings: string[] = [];
  files.mount('', new MemoryMount(site));
  files.mountWritable('', storage);
  const shipped = Object.entries(site).map(([path, hash]) => ({ path, hash, size: hash.length }));
  watchSavedCopies(files, storage, shipped, (message) => warnings.push(message));
  return { files, warnings };
}

await t.test("a site's newer level replaces the saved one, and the player's data stays", async (t) => {
  const storage = new MemoryMount();
  const site = { 'My Level.mis': 'one', 'keys.cs': 'one' };
  const { files } = visit(storage, site);
  for (const path of ['my level.mis', 'later.mis']) files.writeSource(path, Buffer.from('mine'));
  files.write('keys.cs', Buffer.from('mine'));
  const same = visit(storage, site);
  t.same([same.files.readText('My Level.mis'), same.warnings], ['mine', []]);

  const newer = { 'My Level.mis': 'two', 'keys.cs': 'two', 'later.mis': 'two' };
  const next = visit(storage, newer);
  t.same(
    ['My Level.mis', 'My Level.mis.bak', 'later.mis', 'keys.cs'].map((path) => next.files.readText(path)),
    ['two', 'mine', 'two', 'mine'],
  );
  t.match(next.warnings, [
    /newer My Level.mis, which is used now/,
    /keys.cs .* hides the site's, which is newer/,
    /later/,
  ]);
  next.files.write('keys.cs', Buffer.from('again'));
  t.same(visit(storage, newer).warnings, []);
});

await t.test('a copy from before copies were recorded stays in use, with a warning', async (t) => {
  const { files, warnings } = visit(new MemoryMount({ 'a.mis': 'mine', 'own.cs': '' }), { 'a.mis': 'two' });
  t.equal(files.readText('a.mis'), 'mine');
  t.match(warnings.join('\n'), /^the copy of a.mis .* may be newer; fileDelete\("a.mis"\) goes back to the site's$/);
});
