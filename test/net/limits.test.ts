/** What a server does about clients that break its limits. One that keeps them is always there too. */
import t from 'tap';
import { MessageKind, writeMessage } from '../../net/channel/messages.js';
import { ConnectRequest } from '../../net/session/connect-request.js';
import { RemoteConsole } from '../../net/session/remote-console.js';
import { LoopbackTransport } from '../../net/transport/transport.js';
import { expectRefusals, start, startSession } from '../support/engine.js';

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
