import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { openGame } from '../../../../engine/apps/cli/game.js';
import { flywheel } from '../../../support/command.js';
import { folderWith } from '../../../support/folders.js';

await t.test('a site has the levels that were saved, and not the data that the game wrote', async (t) => {
  const folder = folderWith({ 'main.cs': '$starts = 1; export("$starts", "starts.cs");', 'notes.txt': 'mine' });
  const { engine } = await openGame(folder, { mod: [] });
  engine.eval(`$best = 9; export("$best", "client/best.cs"); new ScriptObject().save("scores.cs");
    new SimGroup(Yard).save("yard.mis"); mountMemory("scratch"); export("$best", "scratch/a.cs");`);
  engine.dispose();
  const record = join(folder, '.flywheel-written');
  t.notMatch(readFileSync(record, 'utf8'), /scratch/);
  writeFileSync(record, readFileSync(record, 'utf8').replace('"client/best.cs"\n', ''));

  const site = join(folderWith(), 'site');
  const { stdout, status } = flywheel(['build', folder, '--out', site]);
  t.match({ stdout, status }, { status: 0, stdout: /left out.*\.flywheel-written.\n {2}scores.cs\n {2}starts.cs\n/ });
  const paths = ['main.cs', 'notes.txt', 'yard.mis', 'client/best.cs', 'scores.cs', 'starts.cs', '.flywheel-written'];
  t.same(
    paths.filter((path) => existsSync(join(site, 'files', path))),
    paths.slice(0, 4),
  );
  t.notMatch(readFileSync(join(site, 'manifest.json'), 'utf8'), /scores\.cs"|starts\.cs"/);
});
