/** Whole games on bad links. Every run follows from its seed. */
import fc from 'fast-check';
import t from 'tap';
import { keepNoWorld } from '../../engine/apps/bots/no-world.js';
import { BitStream } from '../../net/wire/bit-stream.js';
import { SEED, start, type Session } from '../support/engine.js';
import { joinZoo, startZoo, statesOnClient, statesOnServer } from '../support/zoo.js';

const COUNTING = `
  function serverCmdOrdered(%client, %n) { %client.ordered = %client.ordered SPC %n; }
  function clientCmdOrdered(%n, %tag) { $ordered = $ordered SPC %n @ detag(%tag); }
  function clientCmdGuaranteed(%n) { $guaranteed = $guaranteed SPC %n; }
  function clientCmdUnguaranteed(%n) { $unguaranteed = $unguaranteed SPC %n; }`;

function worsen({ server, clients }: Session, index: number) {
  server.eval(`$client${index}.setSimulatedNetParams(0.2, 200, 100);`);
  clients[index].eval('ServerConnection.setSimulatedNetParams(0.2, 200, 100);');
}

function expectAgreement(t, { server, clients }: Session) {
  clients.forEach((client, index) => {
    t.same(statesOnClient(client), statesOnServer(server, `$client${index}`), `client ${index} equals the server`);
  });
}

for (const seed of [1, 4, 14, 22]) {
  await t.test(`20% loss, 200 ms and reordering, seed ${seed}`, async (t) => {
    const session = await startZoo(t, seed, 2);
    const { server, clients } = session;
    for (const engine of [server, ...clients]) engine.eval(COUNTING);
    for (const index of [0, 1]) worsen(session, index);
    server.eval('$client1.packetSize = 200;');
    const numbers = [...Array(300).keys()];
    for (const n of numbers) {
      server.eval(`meddle(); meddle(); meddle(); commandToClient($client0, 'Ordered', ${n}, addTaggedString("t${n % 280}"));
        $client0.sendCommand(Guaranteed, Guaranteed, ${n}); $client0.sendCommand(Unguaranteed, Unguaranteed, ${n});`);
      clients[0].eval(`commandToServer('Ordered', ${n});`);
      await session.settle(1);
      if (n === 150) await joinZoo(t, session, seed).then(() => worsen(session, 2));
    }
    await session.settle(500);

    expectAgreement(t, session);
    t.equal(server.eval('trim($client0.ordered)'), numbers.join(' '));
    t.equal(clients[0].eval('trim($ordered)'), numbers.map((n) => `${n}t${n % 280}`).join(' '));
    const [guaranteed, unguaranteed] = ['$guaranteed', '$unguaranteed'].map((name) =>
      clients[0].numbers(`trim(${name})`),
    );
    t.same(
      guaranteed.toSorted((a, b) => a - b),
      numbers,
    );
    t.ok(
      new Set(unguaranteed).size === unguaranteed.length && unguaranteed.length < 270,
      'some are lost, none repeated',
    );
  });
}

await t.test('a transport with small messages carries large commands and updates, on a bad link', async (t) => {
  const session = await startZoo(t, 5, 0);
  session.maxMessageBytes = 500;
  await joinZoo(t, session, 5);
  const [{ server }, [client]] = [session, session.clients];
  const LONG = 'function longText(%n) { return strrepeat("é" @ %n, 10000); }';
  server.eval(`${LONG} function serverCmdTake(%client, %text) { $got = $got @ (%text $= longText(1)); }`);
  client.eval(`${LONG} function clientCmdTake(%n, %text) { $got = $got @ (%text $= longText(%n) ? %n : "x"); }`);
  worsen(session, 0);
  server.eval(`commandToClient($client0, 'Take', 1, longText(1)); commandToClient($client0, 'Take', 2, "");
    $client0.sendCommand(Guaranteed, Take, 3, longText(3));
    new SceneObject(Sign) { replicatedFields = "words"; words = strrepeat("w", 1500); }.setScopeAlways();`);
  client.eval(`commandToServer('Take', longText(1));`);
  for (let tick = 0; tick < 100; tick++) await (server.eval('meddle();'), session.settle(1));
  await session.settle(600);
  t.same([client.eval('$got'), server.eval('$got')], ['1x3', '1']);
  t.equal(client.eval(`strlen((${session.ghostOf('Sign')}).words)`), '1500');
  expectAgreement(t, session);
});

await t.test('every networked class round-trips under random masks', async (t) => {
  const session = await startZoo(t, 5, 1);
  const { server, clients } = session;
  server.eval(
    'for (%i = 0; %i < 300; %i++) meddle(); new SkyBox() { material = Night; }; new SFXSpace(); new SFXEmitter().play();',
  );
  const [near, far] = [server.object('$client0'), clients[0].engine.network.serverConnection];
  const types = server.engine.network.ghosting.classes.ghostClasses.filter((info) => info.blank.isGhostedTo(near));
  const { classes } = server.console;
  const oneOf = (type) => server.console.sim.all().find((each) => each.classInfo === type);
  for (const { name, fields, namespace } of types.filter((type) => !oneOf(type))) {
    const kind =
      fields.has('datablock') &&
      namespace
        .chain()
        .map((level) => classes.find(`${level.name}Data`))
        .find(Boolean);
    if (kind) server.eval(`datablock ${kind.name}(Any${name}) {};`);
    server.eval(`new ${name}() { ${kind ? `dataBlock = Any${name};` : ''} }.setScopeAlways();`);
  }
  await session.settle(400);
  const before = statesOnClient(clients[0]);
  for (const type of types) {
    const object = server.console.sim.all().find((each) => each.classInfo === type && each.ghostIndices.has(near));
    const ghost = far.ghostReceiver.at(near.ghostSender.indexOf(object));
    const readsWhatWasWritten = (mask: number) => {
      const out = new BitStream();

      const postponed = object.packUpdate(near, mask, out);
      const back = new BitStream(out.bytes());
      ghost.unpackUpdate(far, back);
      return postponed === 0 && back.position === out.position;
    };
    t.doesNotThrow(() => fc.assert(fc.property(fc.integer(), readsWhatWasWritten), SEED), type.name);
  }
  t.same(statesOnClient(clients[0]), before);
  expectAgreement(t, session);
});

await t.test('a bot, which reads all of a class into one ghost, follows every update', async (t) => {
  const session = await startZoo(t, 9, 0);
  const bot = await start(t);
  keepNoWorld(bot.engine);
  await session.join(bot);
  session.server.eval('$client0.setControlObject(new Player() { dataBlock = Person; });');
  for (let tick = 0; tick < 500; tick++) await (session.server.eval('meddle(); meddle();'), session.settle(1));
  await session.settle(40);
  t.equal(bot.eval('ServerConnection.getGhostsActive()'), session.server.eval('$client0.getGhostsActive()'));
  t.notMatch(bot.takeProblems(), /dropped|internal/);
});

await t.test('a tab that was frozen for a minute catches up', async (t) => {
  const session = await startZoo(t, 6, 1);
  const { server, clients } = session;
  clients[0].eval(COUNTING);
  const { traffic } = server.engine.network;
  const sentBefore = traffic.bytesSent;
  for (let second = 0; second < 60; second++) {
    server.eval(`meddle(); meddle(); commandToClient($client0, 'Ordered', ${second});`);
    server.tick(32);
    await server.engine.assetsLoaded();
  }
  t.ok(traffic.bytesSent - sentBefore < 5000, 'next to nothing is sent to it');
  clients[0].engine.advance(60 * 32 * 32);
  await session.settle(400);
  expectAgreement(t, session);
  t.equal(clients[0].numbers('trim($ordered)').length, 60);
});

for (const victim of ['server', 'client']) {
  await t.test(`damaged packets never harm a ${victim}`, async (t) => {
    const session = await startZoo(t, 7, 1);
    const { server } = session;
    const damage = fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 255 })), { minLength: 1, maxLength: 3 });
    const damages = fc.sample(fc.tuple(damage, fc.option(fc.nat(), { freq: 2 })), { ...SEED, numRuns: 800 });
    const target = await joinZoo(t, session, 8);
    session.clients.pop();
    const accepted = session.wire(target);
    let drops = 0;
    for (const [flips, cut] of damages) {
      if (!target.engine.network.serverConnection) {
        drops++;
        target.eval('new GameConnection(ServerConnection).connect("test");');
        session.tick(2);
        server.eval(`%c = ${accepted.at(-1).id}; %c.transmitDataBlocks(1); %c.activateGhosting();
          %c.setControlObject(new Player() { dataBlock = Person; position = "0 0 9"; });`);
        // Some are damaged as they load, and some in play.
        session.tick(drops % 12);
      }
      server.eval(
        'meddle(); function GameConnection::onDrop(%c) { if (%c.getControlObject()) %c.getControlObject().delete(); }',
      );
      target.eval(
        `if (isObject(ServerConnection)) commandToServer('Hi', 'a %1', "1 2 3"); $mvForwardAction = getRandom();`,
      );
      const [sender, receiver] = victim === 'server' ? [target, server] : [server, target];
      sender.tick();
      const inbox = [...receiver.engine.network.connections].at(-1)?.link.transport.inbox ?? [];
      if (inbox.length > 0 && (victim === 'client' || server.engine.network.connections.size > 1)) {
        const message = inbox.pop();
        // Past the header, which would stop most of them at once.
        for (const [at, bits] of flips) message[Math.min(5, at % 20) + (at % Math.max(message.length - 5, 1))] ^= bits;
        inbox.push(message.subarray(0, cut !== null && cut % 4 === 0 ? cut % message.length : undefined));
      }
      receiver.tick();
      session.clients[0].tick();
    }
    target.eval('if (isObject(ServerConnection)) ServerConnection.delete();');
    await session.settle(400);
    t.ok(drops > 50, `${drops} connections were dropped`);
    t.notMatch(server.takeProblems() + target.takeProblems(), /internal error/);
    t.same(
      statesOnClient(session.clients[0]),
      statesOnServer(server, '$client0'),
      'another client has noticed nothing',
    );
  });
}
