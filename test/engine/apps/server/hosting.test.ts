/** The real server, as players, proxies and whoever runs it meet it. */
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import t from 'tap';
import { WebSocket } from 'ws';
import { flywheel, startCommand, startServer } from '../../../support/command.js';
import { folderWith } from '../../../support/folders.js';
import { joinOverSocket } from '../../../support/socket-client.js';

const OPEN_GAME = { 'main.cs': 'loadBans(); allowConnections(true);' };
const SECRET = 'correct horse battery';

await t.test('a password, a player limit, a kick and a ban that outlasts the server', async (t) => {
  const folder = folderWith(OPEN_GAME);
  const server = await startServer(t, folder, '--max-players', '1', 'FLYWHEEL_PASSWORD=sesame');
  const tryToJoin = (url = server.url) => joinOverSocket(t, url, { password: 'sesame', name: 'Ann' });
  t.equal((await joinOverSocket(t, server.url, { password: 'sesam' })).outcome(), 'CHR_PASSWORD');
  const first = await tryToJoin();
  t.equal(first.outcome(), 'joined');
  t.equal((await tryToJoin()).outcome(), 'CR_SERVERFULL');

  server.type('listPlayers(); kick("Nobody"); kick("Ann", "Be nice.");');
  await first.closed;
  t.equal(first.outcome(), 'You have been kicked from this server. Be nice.');
  await server.printed(/\d+\tAnn\tIP:127.0.0.1:\d+\t\d+ ms\n1 of 1 places/);
  await server.printed(/There is no player Nobody/, 'stderr');

  const second = await tryToJoin();
  server.type('ban(Ann);');
  await second.closed;
  t.equal((await tryToJoin()).outcome(), 'CHR_BANNED');

  const next = await startServer(t, folder);
  t.equal((await tryToJoin(next.url)).outcome(), 'CHR_BANNED');
  await next.ask('unban("127.0.0.1")');
  t.equal((await tryToJoin(next.url)).outcome(), 'joined');
});

await t.test('SIGTERM tells clients, runs onExit and flushes files', async (t) => {
  const folder = folderWith({
    'main.cs': `allowConnections(true); new FileObject(Journal).openForWrite("journal.txt");
      function onExit() { Journal.writeLine("players:" SPC ClientGroup.getCount()); }`,
  });
  const server = await startServer(t, folder);
  const client = await joinOverSocket(t, server.url);
  const deaf = await joinOverSocket(t, server.url);
  deaf.socket.pause();
  server.child.kill('SIGTERM');
  t.same(await server.exited, [0, null], 'a client that does not answer cannot hold it up');
  await client.closed;
  deaf.socket.terminate();
  t.equal(client.outcome(), 'The server has shut down.');
  t.match(readFileSync(join(folder, 'journal.txt'), 'utf8'), /^players: 2\r?\n$/);
});

await t.test('the admin link carries a secret that opens the remote console, and stays out of the log', async (t) => {
  const logFile = join(folderWith(), 'server.log');
  const server = await startServer(t, folderWith(OPEN_GAME), '--admin', '--log-file', logFile);
  const [, secret] = await server.printed(/#admin=(\S{24})\n/);
  const client = await joinOverSocket(t, server.url);
  client.eval(`remoteLogin("${secret}"); remoteEval("6 * 7");`);
  await client.until(() => client.output.includes('42'));
  t.match(readFileSync(logFile, 'utf8'), /runs "6 \* 7"/);
  t.notMatch(readFileSync(logFile, 'utf8'), secret);

  const quiet = await startServer(t, folderWith(OPEN_GAME), `FLYWHEEL_ADMIN_SECRET=${SECRET}`);
  const operator = await joinOverSocket(t, quiet.url);
  operator.eval(`remoteLogin("${SECRET}"); remoteEval("quit();");`);
  t.same(await quiet.exited, [0, null]);
  t.notMatch(quiet.output.stdout, /horse/);
  await t.rejects(startServer(t, 'FLYWHEEL_ADMIN_SECRET=short'), /at least 12 characters/);
});

await t.test('files are hashed, cached and compressed', async (t) => {
  const text = '// a line\n'.repeat(1000);
  const folder = folderWith({ ...OPEN_GAME, 'client/big.cs': text });
  const { url } = await startServer(t, folder);
  const { files } = await (await fetch(`${url}manifest.json`)).json();
  const { hash } = files.find(({ path }) => path === 'client/big.cs');
  const address = `${url}files/client/big.cs?${hash}`;

  const response = await fetch(address);
  t.equal(await response.text(), text);
  t.match(Object.fromEntries(response.headers), { 'content-encoding': 'gzip', 'cache-control': /immutable/ });
  t.ok(Number(response.headers.get('content-length')) < 200);
  const plain = await fetch(address, { headers: { 'accept-encoding': 'gzip;q=0' } });
  t.equal(plain.headers.get('content-length'), String(text.length));
  const revisit = { headers: { 'if-none-match': response.headers.get('etag') } };
  t.equal((await fetch(address, revisit)).status, 304);

  writeFileSync(join(folder, 'client/big.cs'), '// new');
  const changed = await fetch(address, revisit);
  t.same([await changed.text(), changed.headers.get('cache-control')], ['// new', 'no-cache']);
  const page = await fetch(url);
  t.equal((await fetch(url, { headers: { 'if-none-match': page.headers.get('etag') } })).status, 304);
});

/** Forwards as a reverse proxy does, and says that each client comes from `clientAddress`. */
async function startProxy(t, target: string, clientAddress: () => string) {
  const { port, host } = new URL(target);
  const forward = ({ url: path, headers }) => ({
    host: '127.0.0.1',
    port,
    path,
    headers: {
      ...headers,
      host,
      'x-forwarded-host': headers.host,
      'x-forwarded-for': [headers['x-forwarded-for'] ?? [], clientAddress()].flat().join(', '),
    },
  });
  const proxy = createServer((incoming, outgoing) => {
    request(forward(incoming), (answer) => answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers))).end();
  });
  proxy.on('upgrade', (incoming, near) => {
    const { path, headers } = forward(incoming);
    const far = connect(Number(port), '127.0.0.1');
    far.write([`GET ${path} HTTP/1.1`, ...Object.entries(headers).map((pair) => pair.join(': ')), '\r\n'].join('\r\n'));
    for (const end of [near, far]) end.on('error', () => (near.destroy(), far.destroy()));
    near.pipe(far).pipe(near);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => proxy.close().closeAllConnections());
  return `http://127.0.0.1:${proxy.address().port}`;
}

await t.test('behind a proxy, under a prefix', async (t) => {
  const flags = ['--base-path', 'games/one', '--trust-proxy', '--allow-origin', 'https://portal.example/'];
  const server = await startServer(t, folderWith(OPEN_GAME), ...flags);
  let address = '203.0.113.7';
  const site = await startProxy(t, server.url, () => address);
  const link = `${site}/games/one/`;
  t.match(server.url, /\/games\/one\/$/);
  t.equal((await fetch(`${site}/games/one`)).url, link);
  for (const [path, status] of Object.entries({
    '/': 404,
    '/games/onex': 404,
    '/healthz': 200,
    '/games/one/files/main.cs': 200,
  }))
    t.equal((await fetch(site + path)).status, status, path);

  const joinFrom = async (headers = {}) => (await joinOverSocket(t, link, { headers })).outcome();
  t.equal(await joinFrom({ origin: site, 'x-forwarded-for': '198.51.100.1' }), 'joined');
  t.match(
    await server.ask('ClientGroup.getObject(0).getAddress()'),
    /^IP:203\.0\.113\.7:/,
    'a client cannot claim an address',
  );
  t.equal(await joinFrom({ origin: 'https://portal.example' }), 'joined');
  await t.rejects(joinFrom({ origin: 'https://other.example' }), /403/);
  await server.printed(/refused: its page is from "https:\/\/other.example"/, 'stderr');

  await server.ask('$Pref::Server::MaxConnectionsPerAddress = 2');
  t.match(await joinFrom(), /too many connections from your address/);
  address = '203.0.113.8';
  t.equal(await joinFrom(), 'joined');
});

await t.test('each kind of bad socket is dropped with one line, and a player plays on', async (t) => {
  const server = await startServer(t, folderWith(OPEN_GAME));
  const player = await joinOverSocket(t, server.url);
  const abuses: Record<string, (socket) => void> = {
    'it sent text in place of a packet': (socket) => socket.send('hello'),
    'it does not speak this protocol': (socket) => socket.send(Uint8Array.of(99, 1, 2)),
    'it sent a message that is too large': (socket) => socket.send(new Uint8Array(2 ** 18 + 1)),
    'it sent a broken frame': (socket) => socket._socket.write(Uint8Array.of(0xff, 0xff, 0xff)),
    'it sent too many pings': (socket) => Array.from({ length: 100 }, () => socket.ping()),
  };
  for (const [reason, abuse] of Object.entries(abuses)) {
    const socket = new WebSocket(server.url).on('error', () => {});
    await once(socket, 'open');
    abuse(socket);
    await Promise.all([
      new Promise((resolve) => socket.on('close', resolve)),
      server.printed(RegExp(reason), 'stderr'),
    ]);
  }
  t.same(
    server.output.stderr
      .replace(/IP:\S+ dropped: /g, '')
      .trim()
      .split('\n'),
    Object.keys(abuses),
  );
  t.same([player.outcome(), await server.ask('ClientGroup.getCount()')], ['joined', '1']);
  t.match(await (await fetch(`${server.url}metrics`)).text(), /^flywheel_peer_faults_total 5$/m);
});

await t.test('bots play the sample game, and /metrics counts them', async (t) => {
  const server = await startServer(t, '--password', 'sesame');
  const script = join(
    folderWith({ 'b.cs': `function GameConnection::think() { commandToServer('Hi', $Bot::Number); }` }),
    'b.cs',
  );
  await server.ask('eval("function serverCmdHi(%client, %number) { echo(sum SPC ($sum += %number)); }")');
  const bots = startCommand(t, ['bots', server.url, '-n', '3', '--password', 'sesame', '--script', script]);
  await bots.printed(
    /seconds +joined +playing +ping ms +ghosts +in kB\/s +out kB\/s +tick ms\n[^]* 3 +3 +\d+ +[1-9]\d+ +[\d.]+ +[\d.]+ +[\d.]+\n/,
  );
  await server.printed(/sum 6/);
  bots.child.kill('SIGINT');
  t.same([await bots.exited, bots.output.stderr], [[0, null], '']);

  const response = await fetch(`${server.url}metrics`);
  const metrics = await response.text();
  t.match(response.headers.get('content-type'), /^text\/plain; version=0.0.4/);
  for (const name of ['tick_seconds_count', 'sent_bytes_total', 'received_bytes_total', 'ghost_updates_total'])
    t.match(metrics, RegExp(`^flywheel_${name} [1-9]\\d+$`, 'm'), name);
  t.match(metrics, /^flywheel_clients \d$[^]*^flywheel_ghosts \d+$/m);

  t.match(flywheel(['bots', server.url, '-n', '2', '--duration', '100']), {
    status: 1,
    stderr:
      /^A bot was turned away: CHR_PASSWORD\n2 times: A bot was turned away: CHR_PASSWORD\nflywheel: 0 of 2 bots were on the server/,
  });
});
