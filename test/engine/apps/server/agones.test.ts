import { EventEmitter, once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import t from 'tap';
import { sidecarAt } from '../../../../engine/apps/server/agones-sidecar.js';
import { Agones } from '../../../../engine/apps/server/agones.js';
import { startServer } from '../../../support/command.js';
import { Session, start } from '../../../support/engine.js';
import { folderWith } from '../../../support/folders.js';

const STATE_AFTER = { '/ready': 'Ready', '/allocate': 'Allocated', '/shutdown': 'Shutdown' };

/** Answers as the REST interface of Agones' SDK server is published to. */
async function startSidecar(t) {
  const sidecar = Object.assign(new EventEmitter(), {
    state: 'Scheduled',
    labels: {},
    isUp: true,
    posts: [],
    port: '',
  });
  const server = createServer(async (request, response) => {
    const { method, url } = request;
    const body = await text(request);
    if (!sidecar.isUp) return request.socket.destroy();
    if (method === 'GET' && url === '/gameserver')
      return response.end(
        JSON.stringify({ object_meta: { name: 'one', labels: sidecar.labels }, status: { state: sidecar.state } }),
      );
    if (method !== 'POST' || body !== '{}' || !(url in STATE_AFTER || url === '/health'))
      return response.writeHead(404).end();
    sidecar.state = STATE_AFTER[url] ?? sidecar.state;
    sidecar.posts.push(url);
    response.end('{}');
    sidecar.emit(url);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => server.close().closeAllConnections());
  sidecar.port = String(server.address().port);
  return sidecar;
}

async function startInFleet(t, script = '') {
  const [sidecar, server] = [await startSidecar(t), await start(t, script)];
  const [agones, session] = [server.console.service(Agones), new Session(server)];
  agones.attach(sidecarAt(sidecar.port));
  async function pass(seconds: number) {
    for (let second = 0; second < seconds; second++) {
      session.tick(32);
      await agones.settled();
    }
  }
  return { sidecar, server, session, pass };
}

await t.test('a server waits for its sidecar and its game, is allocated, and quits when nobody comes', async (t) => {
  const { sidecar, server, pass } = await startInFleet(
    t,
    'function onServerAllocated() { $modes = $modes @ getAgonesLabel(mode); }',
  );
  sidecar.isUp = false;
  await pass(3);
  t.match(server.takeProblems(), /^the sidecar does not answer: [^\n]*$/);
  sidecar.isUp = true;
  await pass(2);
  t.same(sidecar.posts.splice(0), ['/health', '/health'], 'it is not ready while it takes no players');
  server.eval('allowConnections(true);');
  await pass(70);
  t.same(
    sidecar.posts.filter((path) => path !== '/health'),
    ['/ready'],
  );
  t.same([server.eval('$Agones::State'), server.console.exitStatus], ['Ready', undefined]);

  Object.assign(sidecar, { state: 'Allocated', labels: { mode: 'duel' } });
  await pass(55);
  t.same([server.eval('$modes @ getAgonesLabel(constructor)'), server.console.exitStatus], ['duel', undefined]);
  await pass(10);
  t.equal(server.console.exitStatus, 0);
});

await t.test('a player who comes by the link allocates the server, and keeps it', async (t) => {
  const { sidecar, server, session, pass } = await startInFleet(t, '$Agones::IdleTimeout = 3000;');
  const client = await session.join(await start(t));
  await pass(10);
  t.same([sidecar.state, server.console.exitStatus], ['Allocated', undefined]);
  client.eval('ServerConnection.delete();');
  await pass(4);
  t.equal(server.console.exitStatus, 0);
});

await t.test('the real server finds its sidecar, and asks to be replaced, and then waits for SIGTERM', async (t) => {
  const sidecar = await startSidecar(t);
  const ready = once(sidecar, '/ready');
  const server = await startServer(
    t,
    folderWith({ 'main.cs': 'allowConnections(true);' }),
    `AGONES_SDK_HTTP_PORT=${sidecar.port}`,
  );
  await ready;
  server.type('quit();');
  await server.printed(/waits for SIGTERM/);
  t.equal(sidecar.posts.at(-1), '/shutdown');
  t.ok(server.child.kill('SIGTERM'));
  t.same(await server.exited, [0, null]);
});
