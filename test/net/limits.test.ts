/** What a server does about clients that break its limits. One that keeps them is always there too. */
import t from 'tap';
import { MessageKind, writeMessage } from '../../net/channel/messages.js';
import { ConnectRequest } from '../../net/session/connect-request.js';
import { RemoteConsole } from '../../net/session/remote-console.js';
import { LoopbackTransport } from '../../net/transport/transport.js';
import { expectRefusals, Session, start, startSession } from '../support/engine.js';

const SECRET = 'correct horse battery';
const COMMANDS = `function serverCmdCount(%client) { %client.count++; } function serverCmdBroken() { nothing(); while (true) {} }
  function GameConnection::onConnectionDropped(%this, %why) { $why = %why; }
  function GameConnection::onConnectRequestRejected(%this, %why) { $why = %why; }`;

async function startWithRogue(t) {
  const { session, server, client } = await startSession(t, COMMANDS, {}, COMMANDS);
  const rogue = await session.join(await start(t, COMMANDS));
  function expectOthersUnharmed() {
    client.eval(`commandToServer('Count');`);
    session.tick(2);
    t.equal(server.eval('$client0.count'), '1', 'the other client is answered at once');
  }
  return { session, server, rogue, expectOthersUnharmed };
}

await t.test('commands past the rate wait their turn, and a flood of them is dropped', async (t) => {
  const { session, server, rogue, expectOthersUnharmed } = await startWithRogue(t);
  server.eval('$Pref::Server::MaxCommandsPerSecond = 10;');
  rogue.eval(`for (%i = 0; %i < 100; %i++) commandToServer('Count');`);
  session.tick(32);
  t.ok(Math.abs(Number(server.eval('$client1.count')) - 60) <= 2);
  expectOthersUnharmed();
  session.tick(160);
  t.equal(server.eval('$client1.count'), '100');
  t.equal(server.takeProblems(), 'test: throttled: it sends more than 10 commands a second');

  rogue.eval(`for (%i = 0; %i < 30000; %i++) commandToServer('Count');`);
  session.tick(300);
  t.equal(server.takeProblems(), 'test: dropped: it sent too many commands');
});

/** Each look at the clock takes a millisecond, so a script's time depends on its work alone. */
function stepClock({ console }) {
  const clock = { now: 0 };
  console.gauges.now = () => clock.now++;
  return clock;
}

await t.test('a command that never ends is stopped early, and its sender waits longer each time', async (t) => {
  const { session, server, rogue, expectOthersUnharmed } = await startWithRogue(t);
  server.eval('function serverCmdSpin() { $spins++; while (true) {} }');
  const clock = stepClock(server);
  rogue.eval(`for (%i = 0; %i < 9; %i++) commandToServer('Spin');`);
  session.tick(2);
  t.ok(clock.now > 500 && clock.now < 600, 'the others waited for half a second');
  t.match(server.takeProblems(), /more than 0.5 s \(\$Pref::Server::MaxCommandSeconds\)[^]*test: throttled: .*Spin/);
  expectOthersUnharmed();
  const spinsAfter = [4, 2, 8, 2].map((seconds) => (session.tick(Math.round(seconds / 0.032)), server.eval('$spins')));
  t.same(spinsAfter, ['1', '2', '2', '3']);
  t.match(server.takeProblems(), /the call was stopped/);
});

await t.test('slow commands get a tenth of the time, and one that loads a file may take longer', async (t) => {
  const { session, server, rogue } = await startWithRogue(t);
  const clock = stepClock(server);
  server.console.log.written.connect(({ text }) => (clock.now += Number(text) || 0));
  server.console.files.write('level.cs', Buffer.from('echo(3000); for (%i = 0; %i < 9999; %i++) {}'));
  server.eval(`function serverCmdSlow() { echo(400); $slow++; }
    function serverCmdLoad() { exec("level.cs"); for (%i = 0; %i < 9999; %i++) {} $loaded = 1; }`);
  rogue.eval(`commandToServer('Load');`);
  session.tick(32);
  t.same([server.eval('$loaded'), server.takeProblems()], ['1', '']);
  rogue.eval(`for (%i = 0; %i < 9; %i++) commandToServer('Slow');`);
  session.tick(32);
  t.equal(server.eval('$slow'), '3');
  session.tick(250);
  t.equal(server.eval('$slow'), '5');
  t.match(server.takeProblems(), /^test: throttled: .*Slow.* takes too much of the server's time$/);
});

await t.test('a throttled client cannot escape by connecting again', async (t) => {
  const server = await start(t, 'allowConnections(true); function serverCmdSpin() { $spins++; while (true) {} }');
  const session = new Session(server);
  stepClock(server);
  for (const address of ['IP:192.0.2.1:1', 'IP:192.0.2.1:2', 'IP:192.0.2.2:1']) {
    const client = await start(t, 'new GameConnection(ServerConnection);');
    const [near, far] = LoopbackTransport.pair(address);
    server.engine.network.accept(far);
    client.object('ServerConnection').connectOver(near);
    session.clients.push(client);
    client.eval(`commandToServer('Spin');`);
    session.tick(5);
  }
  t.equal(server.eval('$spins'), '2');
  t.match(server.takeProblems(), /192.0.2.1:1: throttled[^]*192.0.2.2:1: throttled/);
});

await t.test('a flood of packets is dropped', async (t) => {
  const { session, server, rogue, expectOthersUnharmed } = await startWithRogue(t);
  const { transport } = rogue.engine.network.serverConnection.link;
  const request = writeMessage(MessageKind.Request, (wire) => new ConnectRequest().replicate(wire));
  for (let count = 0; count < 1000; count++) transport.send(request);
  session.tick(2);
  t.equal(server.takeProblems(), 'test: dropped: it sent too many packets');
  t.equal(rogue.eval('$why'), 'it sent too many packets');
  expectOthersUnharmed();
});

await t.test('a client that stops reading is sent nothing more, and then dropped', async (t) => {
  const { session, server, rogue, expectOthersUnharmed } = await startWithRogue(t);
  server.eval('$pref::Net::Timeout = 3000;');
  Object.assign(server.object('$client1').link.transport, { backlog: 100_000, send: () => {} });
  rogue.eval('function GameConnection::onConnectionTimedOut() {}');
  session.tick(100);
  t.equal(server.takeProblems(), 'test: dropped: it has stopped reading');
  expectOthersUnharmed();
});

await t.test('a client that falls too far behind its events is dropped', async (t) => {
  const { session, server, expectOthersUnharmed } = await startWithRogue(t);
  server.eval(`for (%i = 0; %i < 90; %i++) commandToClient($client1, 'Big', strrepeat("x", 200000));`);
  session.tick();
  t.equal(server.takeProblems(), 'test: dropped: it fell too far behind');
  expectOthersUnharmed();
});

await t.test('a broken command harms nothing else, and one past a limit is refused where it is made', async (t) => {
  const { session, server, rogue, expectOthersUnharmed } = await startWithRogue(t);
  server.eval('$Con::maxCallSeconds = 0.05;');
  rogue.eval(`commandToServer('Broken'); commandToServer('Count');`);
  session.tick(2);
  t.match(server.takeProblems(), /unknown function nothing[^]*the call was stopped/);
  t.equal(server.eval('$client1.count'), '1');
  expectRefusals(t, rogue, {
    [`commandToServer('Count', strrepeat("x", 40000));`]: /at most 32768 characters/,
    [`commandToServer('Count'${', 1'.repeat(65)});`]: /at most 64 arguments/,
  });
  expectOthersUnharmed();
});

await t.test('unfinished handshakes are pushed out and time out, and keep nobody from joining', async (t) => {
  const { session, server } = await startSession(t, '$Pref::Server::MaxHandshakes = 3;');
  for (let index = 0; index < 3; index++) server.engine.network.accept(LoopbackTransport.pair(`idle${index}`)[1]);
  await session.join(await start(t));
  t.equal(server.takeProblems(), 'idle0: dropped: too many handshakes are unfinished');
  t.equal(server.eval('ClientGroup.getCount()'), '2');
  session.tick(320);
  t.match(server.takeProblems(), /^idle1: dropped: it did not complete the handshake\nidle2: [^\n]*$/);
});

await t.test('a handshake outlasts a stall of either end', async (t) => {
  const { session, server } = await startSession(t);
  const client = await start(t);
  session.wire(client);
  client.eval('new GameConnection(ServerConnection).connect("test");');
  for (const { engine } of [client, server]) engine.advance(30_000);
  session.tick(2);
  t.equal(server.eval('ClientGroup.getCount()'), '2');
  t.ok(client.object('ServerConnection').isOpen);
});

await t.test('another version, or other classes, are refused with a reason that the player is shown', async (t) => {
  const { session } = await startSession(t);
  const client = await start(t, '', { withCore: true, files: { 'main.cs': '' } });
  client.engine.startGame({ isDedicated: false });
  session.wire(client);
  for (const change of [{ version: 99 }, { fingerprint: 1 }]) {
    client.eval('connectToServer("test");');
    const request = Object.assign(client.engine.network.serverConnection.request, change);
    const { inbox } = [...session.server.engine.network.connections].at(-1).link.transport;
    inbox[0] = writeMessage(MessageKind.Request, (wire) => request.replicate(wire));
    session.tick(2);
    t.match(client.eval('StatusGui-->message.getText()'), /another version of the game/);
    client.takeProblems();
  }
});

await t.test('the remote console is off without a secret, and limits guesses', async (t) => {
  const { session, server, client } = await startSession(t);
  const answerTo = (script: string) => (
    client.eval(script),
    session.tick(3),
    client.takeProblems() + client.takeOutput()
  );
  t.equal(answerTo('remoteLogin("");'), 'The remote console is off.');
  server.console.service(RemoteConsole).secret = SECRET;
  t.equal(answerTo('remoteEval("$x = 1;");'), 'You do not have the remote console.');
  for (const guess of ['', 'c', SECRET.slice(0, -1), SECRET + SECRET, SECRET.toUpperCase()])
    t.equal(answerTo(`remoteLogin("${guess}");`), 'The secret is wrong.');
  t.match(answerTo(`remoteLogin("${SECRET}");`), /Too many wrong secrets/);
  t.equal(server.eval('$x @ $client0.hasRemoteConsole()'), '0');
  t.equal(server.problems.splice(0).length, 5);

  session.tick(1900);
  t.match(answerTo(`remoteLogin("${SECRET}");`), /You have the remote console/);
  t.equal(answerTo('remoteEval("echo(ClientGroup.getCount() + 41);");'), '42');
  t.match(answerTo('remoteEval("nothing();");'), /unknown function nothing/);
  server.takeProblems();
});
