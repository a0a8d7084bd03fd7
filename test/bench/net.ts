/**
 * Compares Flywheel's ghosts with @colyseus/schema, replicating the same movement.
 * @colyseus/schema, on one walk that both are given.
 */
import { Encoder, schema, StateView, t } from '@colyseus/schema';
import { quat } from 'gl-matrix';
import * as vec3 from '../../console/math/vec3.js';
import { TICK_SECONDS } from '../../console/sim/ticker.js';
import { createPose } from '../../engine/math/pose.js';
import { Session } from '../support/engine.js';
import { ratioOf, report, startEngine, time } from './measure.js';

const WALKERS = 1000;
const SPEED = 4;
/** Sixteen bits give a precision of 1 cm over this range. */
const HALF_SIDE = 320;
const VIEW_DISTANCE = 120;
const TICKS = 64;

/** Each walks in its own circle over rolling ground, so that x, y, z and yaw all change in every tick. */
class Walk {
  tick = 0;
  readonly walkers = Array.from({ length: WALKERS }, () => ({ x: 0, y: 0, z: 0, yaw: 0 }));

  constructor() {
    this.step();
  }

  step() {
    const seconds = this.tick++ * TICK_SECONDS;
    this.walkers.forEach((walker, index) => {
      const radius = 5 + (index % 15);
      const yaw = (index + (SPEED * seconds) / radius) % (2 * Math.PI);
      const x = ((index * 0.7548777) % 1) * 600 - 300 + radius * Math.cos(yaw);
      const y = ((index * 0.5698403) % 1) * 600 - 300 + radius * Math.sin(yaw);
      Object.assign(walker, { x, y, z: 3 * Math.sin(x / 9) + 3 * Math.cos(y / 7), yaw });
    });
  }
}

const eyeOf = (client: number) => [(client % 8) * 75 - 262, (client >> 3) * 75 - 262];

/** The clients are 100 ms away. Only the server is timed: moving, scoping, acknowledgements, packing. */
async function startFlywheel(clientCount: number, viewDistance: number) {
  const walk = new Walk();
  const server = await startEngine(
    `$pref::Net::PacketSize = 32768; new LevelInfo() { visibleDistance = ${viewDistance}; };`,
  );
  const session = new Session(server);
  for (let index = 0; index < clientCount; index++) {
    const client = await session.join(await startEngine());
    // With many clients, they only acknowledge. Decoding would evict the server's CPU caches, and Colyseus has no
    // decoders.
    if (clientCount > 1) client.engine.network.serverConnection.readPacket = () => {};
    client.eval('ServerConnection.setSimulatedNetParams(0, 64);');
    server.eval(`$client${index}.setCameraObject(new Camera() { position = "${eyeOf(index).join(' ')} 0"; });`);
  }
  const objects = walk.walkers.map(({ x, y, z }) =>
    server.object(`new SceneObject() { position = "${x} ${y} ${z}"; }`),
  );
  const poses = walk.walkers.map(() => createPose());

  function run(ticks: number, isWalking = true) {
    const bytesBefore = server.engine.network.traffic.bytesSent;
    let milliseconds = 0;
    for (let tick = 0; tick < ticks; tick++) {
      if (isWalking) walk.step();
      walk.walkers.forEach(({ x, y, z, yaw }, index) => {
        vec3.set(poses[index].position, x, y, z);
        quat.setAxisAngle(poses[index].rotation, [0, 0, 1], yaw);
      });
      milliseconds += time(() => {
        for (let index = 0; index < WALKERS && isWalking; index++) objects[index].moveTo(poses[index], false);
        server.tick();
      });
      for (const client of session.clients) client.tick();
    }
    return { milliseconds, bytes: (server.engine.network.traffic.bytesSent - bytesBefore) / ticks };
  }

  /** In centimetres and degrees. */
  function worstError() {
    const pairs = objects.map((object) => [object.pose, session.clients[0].object(session.ghostOf(object.id)).pose]);
    return [
      Math.max(...pairs.map(([a, b]) => 100 * Math.hypot(...a.position.map((part, axis) => part - b.position[axis])))),
      Math.max(
        ...pairs.map(([a, b]) => (360 / Math.PI) * Math.acos(Math.min(Math.abs(quat.dot(a.rotation, b.rotation)), 1))),
      ),
    ];
  }

  run(2 * TICKS);
  return { run, worstError, session, objects };
}

/** Colyseus leaves visibility to the game. Computing it is not timed, but updating the views is. */
function startColyseus(clientCount: number) {
  Encoder.BUFFER_SIZE = 2 ** 21;
  const axis = () => t.quantized({ min: -HALF_SIDE, max: HALF_SIDE, bits: 16 });
  const Walker = schema({ x: axis(), y: axis(), z: axis(), yaw: t.angle() }, 'Walker');
  const state = new (schema({ walkers: clientCount > 1 ? t.map(Walker).view() : t.map(Walker) }, 'World'))();
  const [walk, encoder] = [new Walk(), new Encoder(state)];
  const entities = walk.walkers.map((walker, index) => {
    const entity = Object.assign(new Walker(), walker);
    state.walkers.set(String(index), entity);
    return entity;
  });
  const views = Array.from({ length: clientCount > 1 ? clientCount : 0 }, () => ({
    view: new StateView(),
    seen: new Set(),
  }));

  function changesOfView({ view, seen }, client: number) {
    const [eyeX, eyeY] = eyeOf(client);
    return walk.walkers.flatMap(({ x, y }, index) => {
      const isSeen = Math.hypot(x - eyeX, y - eyeY) < VIEW_DISTANCE * (seen.has(index) ? 1.1 : 1);
      if (isSeen === seen.has(index)) return [];
      seen[isSeen ? 'add' : 'delete'](index);
      return () => view[isSeen ? 'add' : 'remove'](entities[index]);
    });
  }

  function run(ticks: number) {
    let [milliseconds, bytes] = [0, 0];
    for (let tick = 0; tick < ticks; tick++) {
      walk.step();
      const changes = tick % 8 === 0 ? views.flatMap(changesOfView) : [];
      milliseconds += time(() => {
        for (let index = 0; index < WALKERS; index++) {
          const [{ x, y, z, yaw }, entity] = [walk.walkers[index], entities[index]];
          entity.x = x;
          entity.y = y;
          entity.z = z;
          entity.yaw = yaw;
        }
        for (const change of changes) change();
        const cursor = { offset: 0 };
        bytes += encoder.encode(cursor).length;
        const sharedOffset = cursor.offset;
        for (const { view } of views) bytes += encoder.encodeView(view, sharedOffset, cursor).length;
        encoder.discardChanges();
      });
    }
    return { milliseconds, bytes: bytes / ticks };
  }

  run(2 * TICKS);
  return { run };
}

const all = await startFlywheel(1, 1000);
const [ours, theirs] = [all.run(TICKS).bytes, startColyseus(1).run(TICKS).bytes];
const [centimetres, degrees] = all.worstError();
report('1,000 walkers: bytes a tick', ours, `Colyseus: ${theirs.toFixed(0)}`);
report('1,000 walkers: bytes', ours / theirs, 'x Colyseus at 16 bits', { most: 0.5 });
report('worst error of position', centimetres, 'cm', { most: 1 });
report('worst error of angle', degrees, 'degrees', { most: 1 });
all.run(2 * TICKS, false);
const withIdle = all.run(16, false).bytes;
for (const object of all.objects) object.delete();
all.run(16, false);
report('1,000 idle ghosts', withIdle - all.run(16, false).bytes, 'bytes a tick', { most: 0 });

const [flywheel, colyseus] = [await startFlywheel(64, VIEW_DISTANCE), startColyseus(64)];
const cpu = ratioOf(
  () => flywheel.run(TICKS).milliseconds,
  () => colyseus.run(TICKS).milliseconds,
);
report('64 clients with their own views: time', cpu, 'x Colyseus', { most: 1 });
report('64 clients with their own views: bytes', flywheel.run(TICKS).bytes / colyseus.run(TICKS).bytes, 'x Colyseus');
for (const { session } of [all, flywheel])
  for (const { engine } of [session.server, ...session.clients]) engine.dispose();
