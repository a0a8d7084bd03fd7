/**
 * Each case in conformance/ ends in a comment with its value and where that comes from: "both" for what Torque3D 3.10.1
 * and 4.0.3 print, "3.10" or "4.0" where they differ, and "flywheel" for a rule of docs/differences.md.
 */
import { readdirSync, readFileSync } from 'node:fs';
import t from 'tap';
import { start } from '../support/engine.js';
import { folderWith } from '../support/folders.js';

const FOLDER = 'test/console/conformance';

for (const name of readdirSync(FOLDER)) {
  await t.test(name, async (t) => {
    const source = readFileSync(`${FOLDER}/${name}`, 'utf8');
    const game = await start(t, 'exec("main.cs");', { folder: folderWith({ 'main.cs': source }) });
    game.tick(100);
    const printed = new Map([...game.takeOutput().matchAll(/^@(\d+) (.*)\|$/gm)].map(([, id, value]) => [id, value]));
    const expected = [...source.matchAll(/^say\((\d+), .*?\); \/\/ [\w.]+: (.*)\|$/gm)];
    t.ok(expected.length > 0);
    for (const [, id, value] of expected) t.equal(printed.get(id), value, `case ${id}`);
    t.notMatch(game.takeProblems(), /internal error/);
  });
}

await t.test('scripts can name all that surface.cs lists', async (t) => {
  const game = await start(t, 'exec("surface.cs");', {
    files: { 'surface.cs': readFileSync('test/console/surface.cs') },
  });
  t.match(game.output.at(-1), /^\d{3} passed/);
  t.same(
    game.output.filter((line) => line.startsWith('missing')),
    [],
  );
});
