/** The command line and the HTTP routes of version 0.1. */
import t from 'tap';
import { FLYWHEEL, startServer } from '../support/command.js';
import { listFlags } from './command-line.js';
import { FIXTURES, readFixture } from './fixtures.js';

/** With the start of each one's content type. */
const ROUTES = {
  '': 'text/html',
  'index.html': 'text/html',
  'page.js': 'text/javascript',
  'embed.js': 'text/javascript',
  'library.js': 'text/javascript',
  'convert-shape.js': 'text/javascript',
  'manifest.json': 'application/json',
  'files/main.tscript': 'application/octet-stream',
  healthz: 'text/plain',
  metrics: 'text/plain',
};

await t.test('every command and flag of the release exists', async (t) => {
  const flags = listFlags(FLYWHEEL);
  const released = readFixture('command-line.txt').map((words) => words.join(' '));
  t.same(
    released.filter((flag) => !flags.includes(flag)),
    [],
  );
});

await t.test('every route of the release answers, with the same metrics and manifest', async (t) => {
  const { url } = await startServer(t, `${FIXTURES}/game`);
  const get = (route: string) => fetch(new URL(route, url));
  for (const [route, type] of Object.entries(ROUTES)) {
    const { status, headers } = await get(route);
    t.same([status, headers.get('content-type').split(';')[0]], [200, type], `/${route}`);
  }
  t.equal((await get('files/server/banlist.tscript')).status, 404);
  const { game, files } = await (await get('manifest.json')).json();
  t.match([game, files.find(({ path }) => path === 'main.tscript')], ['game', { size: Number, hash: String }]);
  const metrics = await (await get('metrics')).text();
  t.same(
    readFixture('metrics.txt').filter(([name]) => !metrics.includes(`# TYPE ${name} `)),
    [],
  );
});
