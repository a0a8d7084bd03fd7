import fc from 'fast-check';
import { quat } from 'gl-matrix';
import t from 'tap';
import { createPose } from '../../engine/math/pose.js';
import { encodePose, readPose } from '../../engine/world/motion-code.js';
import { BitStream } from '../../net/wire/bit-stream.js';
import { MotionBoard } from '../../net/ghosts/motion-board.js';
import { MotionList, Part } from '../../net/ghosts/motion-list.js';
import { NetMask } from '../../net/ghosts/sections.js';
import { Motion } from '../../net/ghosts/short-motion.js';
import { expectAll, expectRefusals, near, SEED, start, startSession } from '../support/engine.js';

const POST = 'datablock StaticShapeData(Post) {};';
/** Slides every member of the set Movers along x, at 5 m/s. */
const MOVERS = `new SimSet(Movers);
  function slide() { foreach (%it in Movers) %it.position = VectorAdd(%it.position, "0.16 0 0"); $slide = schedule(32, 0, slide); }`;

await t.test('the short form of a pose is read right, whichever updates are lost', async (t) => {
  const coordinate = fc.oneof(...[0, 50, 2000, 1e6].map((most) => fc.integer({ min: 0 - most, max: most })));
  const angle = fc.integer({ min: -180, max: 180 });
  const step = fc.record({
    by: fc.tuple(coordinate, coordinate, coordinate),
    turn: fc.oneof(fc.tuple(angle, angle, angle), fc.tuple(fc.constant(0), fc.constant(0), angle)),
    detail: fc.constantFrom(0, 0, 1, 511),
    fate: fc.constantFrom('lost', 'unconfirmed', 'confirmed'),
  });
  const property = fc.property(fc.array(step, { maxLength: 30 }), (steps) => {
    const [writer, reader, truth, shown] = [new MotionBoard(), new Motion(), createPose(), createPose()];
    const row = writer.claim();
    let confirmed = writer.stampOf(row);
    return steps.every(({ by, turn, detail, fate }) => {
      by.forEach((centimetres, axis) => (truth.position[axis] = Math.fround(truth.position[axis] + centimetres / 100)));
      quat.fromEuler(truth.rotation, ...turn);
      writer.update(row, encodePose(new Motion(), truth, detail));
      const stream = new BitStream();
      writer.write(row, stream, confirmed);
      const [list, batched, wanted] = [new MotionList(), new BitStream(), new BitStream()];
      for (const heading of [5, 2]) {
        list.add(heading, row, confirmed);
        wanted.writeInt(heading, 3);
        writer.write(row, wanted, confirmed);
      }
      writer.writeAll(list, 0, batched, 3);
      if (batched.position !== wanted.position || batched.bytes().join() !== wanted.bytes().join()) return false;
      if (fate === 'lost') return true;
      if (fate === 'confirmed') confirmed = list.get(1, Part.Stamp);
      readPose(new BitStream(stream.bytes()), reader, shown);
      const degrees = (360 / Math.PI) * Math.acos(Math.min(Math.abs(quat.dot(shown.rotation, truth.rotation)), 1));
      const isNear = truth.position.every((part, axis) => Math.abs(part - shown.position[axis]) <= 0.004);
      return degrees < 0.5 && isNear && reader.detail === detail;
    });
  });
  t.doesNotThrow(() => fc.assert(property, { ...SEED, numRuns: 400 }));
});

await t.test(
  'packets keep to their budget, the near are sent most, none starves, and the idle cost nothing',
  async (t) => {
    const { session, server, client } = await startSession(t, MOVERS);
    const { traffic } = server.engine.network;
    const bytesPerTick = (ticks: number) => {
      const before = traffic.bytesSent;
      session.tick(ticks);
      return (traffic.bytesSent - before) / ticks;
    };
    session.tick(140);
    const empty = bytesPerTick(10);
    server.eval('for (%i = 0; %i < 300; %i++) Movers.add(new SceneObject() { position = 0 SPC 3 * %i SPC 0; });');
    session.tick(40);
    near(t, bytesPerTick(10), empty, 0.01);

    const updates = new Map();
    client.engine.network.serverConnection.ghostReceiver.updated.connect(({ id }) =>
      updates.set(id, (updates.get(id) ?? 0) + 1),
    );
    server.eval('$client0.packetSize = 150; slide();');
    t.ok(bytesPerTick(200) < 170);
    const counts = [...Array(300).keys()].map((index) =>
      updates.get(Number(session.ghostOf(`Movers.getObject(${index})`))),
    );
    t.ok(Math.min(...counts) >= 4, 'the farthest is still sent', { counts });
    t.ok(counts[0] > 3 * counts[299], 'the nearest is sent far more', { counts });
  },
);

await t.test('with room for all, each mover is sent every tick, before and after a squeeze', async (t) => {
  const { session, server, client } = await startSession(t, MOVERS);
  server.eval('for (%i = 0; %i < 60; %i++) Movers.add(new SceneObject() { position = 0 SPC %i SPC 0; }); slide();');
  let updates = 0;
  client.engine.network.serverConnection.ghostReceiver.updated.connect(() => updates++);
  const updatesAfter = (script: string) => {
    server.eval(script);
    session.tick(20);
    updates = 0;
    session.tick(10);
    return updates / 10;
  };
  t.equal(updatesAfter(''), 60);
  t.ok(updatesAfter('$client0.packetSize = 100;') < 30);
  t.equal(updatesAfter('$client0.packetSize = 0;'), 60);
  t.equal(updatesAfter('Movers.getObject(0).delete(); Movers.remove(Movers.getObject(0));'), 58);
  t.equal(updatesAfter('cancel($slide);'), 0);
});

await t.test('a ghost that is hurried goes in the next packet, from the back of the queue', async (t) => {
  const { session, server, client } = await startSession(t, MOVERS);
  server.eval('for (%i = 0; %i < 300; %i++) Movers.add($far = new SceneObject() { position = 0 SPC 3 * %i SPC 0; });');
  session.tick(40);
  server.eval('$client0.packetSize = 100; slide();');
  session.tick(60);
  const [{ ghostSender }] = server.engine.network.connections;
  const far = ghostSender.objectAt(Number(server.eval('return $client0.getGhostID($far);')));
  const ghost = Number(session.ghostOf('$far'));
  let updates = 0;
  client.engine.network.serverConnection.ghostReceiver.updated.connect(({ id }) => (updates += +(id === ghost)));
  ghostSender.hurry(far, NetMask.Motion);
  session.tick(2);
  t.ok(updates > 0);
});

await t.test('a mover ends up exactly where it stopped, though its last steps were lost', async (t) => {
  const { session, server, client } = await startSession(t, `${MOVERS} Movers.add(new SceneObject(Last)); slide();`);
  session.tick(20);
  for (const lostTicks of [1, 2, 5]) {
    server.eval(
      '$client0.setSimulatedNetParams(1, 0); Last.position = VectorAdd(Last.position, "0 0.123 0"); cancel($slide);',
    );
    session.tick(lostTicks);
    server.eval('$client0.setSimulatedNetParams(0, 0);');
    session.tick(10);
    near(t, client.numbers(`${session.ghostOf('Last')}.position`), server.numbers('Last.position'), 1e-5);
  }
});

await t.test('scope follows rooms, and a rule for each client', async (t) => {
  const { session, server } = await startSession(
    t,
    `${POST} new Zone() { scale = "20 20 10"; }; new Zone() { position = "0 20 0"; scale = "20 20 10"; };
    new StaticShape(Here) { dataBlock = Post; team = 1; }; new StaticShape(Spy) { dataBlock = Post; team = 2; };
    new StaticShape(NextDoor) { dataBlock = Post; position = "0 20 0"; };`,
  );
  await session.join(await start(t));
  server.eval('$client1.setControlObject(new Camera()); $client0.team = 1; $client1.team = 2;');
  const seenAfter = (script: string) => {
    server.eval(script);
    session.tick(15);
    return [0, 1].map((index) =>
      ['Here', 'Spy', 'NextDoor'].filter((name) => session.ghostOf(name, index) !== '0').join(' '),
    );
  };
  t.same(seenAfter(''), ['Here Spy', 'Here Spy']);
  t.same(seenAfter('new Portal() { position = "0 10 0"; scale = "2 0.25 2"; };'), [
    'Here Spy NextDoor',
    'Here Spy NextDoor',
  ]);
  t.same(
    seenAfter('function GameConnection::isInScope(%client, %it) { return !%it.team || %it.team == %client.team; }'),
    ['Here NextDoor', 'Spy NextDoor'],
  );
  t.same(seenAfter('Spy.setScopeAlways();'), ['Here Spy NextDoor', 'Spy NextDoor']);
});

await t.test('a replicated field reaches ghosts, with a callback', async (t) => {
  const { session, server, client } = await startSession(
    t,
    `${POST} new StaticShape(Base) { class = Flag; dataBlock = Post; replicatedFields = "owner"; owner = "red"; secret = 1; };`,
    {},
    'function Flag::onFieldReplicated(%this, %name, %value, %old) { echo(%name SPC %old @ ">" @ %value); }',
  );
  const heardAfter = (script: string) => (server.eval(script), session.tick(4), client.takeOutput());
  t.equal(heardAfter(''), 'owner >red');
  t.equal(heardAfter('Base.owner = "x"; Base.OWNER = "青\\";quit();";'), 'owner red>青";quit();');
  t.equal(heardAfter('Base.secret = 2; Base.owner = Base.owner;'), '');
  t.equal(
    heardAfter('Base.replicateField("held2"); Base.held[2] = 0.1; Base.owner = "";'),
    'owner 青";quit();>\nheld2 >0.1',
  );
  expectAll(t, client, { [`${session.ghostOf('Base')}.secret`]: '', [`${session.ghostOf('Base')}.held[2]`]: 0.1 });
  expectRefusals(t, server, {
    'Base.replicateField(position);': /position is a field of its class/,
    'for (%i = 0; %i < 63; %i++) Base.replicateField("f" @ %i);': /64 fields at most/,
  });
});

async function startWatching(t, jitter: number) {
  const started = await startSession(
    t,
    `${MOVERS} Movers.add(new ConvexShape(Target) { position = "0 10 0"; }); slide();`,
  );
  started.server.eval(`setRandomSeed(1); $client0.setSimulatedNetParams(${jitter ? 0.1 : 0}, 100, ${jitter});`);
  started.client.eval(`setRandomSeed(2); ServerConnection.setSimulatedNetParams(0, 100, ${jitter});`);
  started.session.tick(200);
  return { ...started, ghost: started.client.object(started.session.ghostOf('Target')) };
}

await t.test(
  "a ghost is shown moving evenly through jitter and loss, and the client knows the server's time",
  async (t) => {
    const { server, client, ghost } = await startWatching(t, 60);
    const shown = Array.from({ length: 400 }, (_, frame) => {
      if (frame % 2 === 0) server.tick();
      client.engine.advance(16);
      return ghost.renderPose.position[0];
    });
    const steps = shown.slice(1).map((x, frame) => x - shown[frame]);
    t.ok(steps.filter((step) => Math.abs(step - 0.08) > 0.02).length < 12, 'it keeps its speed', { steps });
    near(t, client.numbers('ServerConnection.getServerTime()'), server.numbers('getSimTime()'), 40);
  },
);

await t.test('a shot at where a target was shown hits it, as far back as the server allows', async (t) => {
  const { session, server, client, ghost } = await startWatching(t, 0);
  server.eval(`datablock CameraData(Sight) {}; Watcher.setDataBlock(Sight);
    function Sight::onTrigger(%this, %camera, %trigger, %isDown) {
      if (!%isDown) return;
      %mask = $TypeMasks::StaticObjectType;
      echo(!!containerRayCast($aim SPC "0 0", $aim SPC "20 0", %mask) SPC !!$client0.castRayAsSeen($aim SPC "0 0", $aim SPC "20 0", %mask));
      $miss = $client0.getTransformAsSeen(Target).x - $aim;
    }`);
  const shoot = () => {
    session.tick(20);
    server.eval(`$aim = ${ghost.renderPose.position[0]};`);
    client.eval('$mvTriggerCount0 += 2;');
    session.tick(20);
    return server.takeOutput();
  };
  t.equal(shoot(), '0 1');
  near(t, server.numbers('$miss'), 0, 0.03);
  server.eval('$Pref::Server::MaxRewind = 50;');
  t.equal(shoot(), '0 0');
});
