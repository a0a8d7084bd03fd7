import t from 'tap';
import { isLightSource } from '../../../engine/client/client-world.js';
import { Painters } from '../../../engine/client/painters.js';
import { isPushable } from '../../../engine/world/movable.js';
import { startSession } from '../../support/engine.js';

await t.test('each world lists its own objects by interface, and keeps the list current', async (t) => {
  const { session, server, client } = await startSession(
    t,
    'datablock RigidShapeData(Block) {}; new GroundPlane(); new PointLight(Bulb);',
  );
  const { worlds } = client.engine;
  const pushable = worlds.client.objects.matching(isPushable);
  const classesIn = (objects) => [...objects].map(({ classInfo }) => classInfo.name);
  t.same(classesIn(pushable), []);
  t.same(classesIn(worlds.client.lights), ['PointLight']);
  t.same(classesIn(worlds.server.objects.matching(isLightSource)), [], "a ghost is not in its engine's server world");
  t.same(classesIn(server.engine.worlds.client.lights), [], 'a server object gives no light');

  server.eval('new RigidShape(Crate) { dataBlock = Block; position = "5 0 1"; }; Bulb.delete();');
  session.tick(4);
  t.same([classesIn(pushable), classesIn(worlds.client.lights)], [['RigidShape'], []]);
  server.eval('Crate.delete();');
  session.tick(4);
  t.same(classesIn(pushable), []);
});

await t.test("a painter draws in each frame, and hears when the mission's ghosts are gone", async (t) => {
  const { client } = await startSession(t, 'new GroundPlane();');
  const painters = client.console.service(Painters);
  const events: string[] = [];
  const remove = painters.add({ submit: () => events.push('submit') });
  painters.missionDropped.connect(() => events.push('dropped'));
  client.eval('new GuiCanvas(Canvas); Canvas.setContent(new GameTSCtrl());');
  client.engine.render();
  remove();
  client.engine.render();
  client.eval('ServerConnection.delete();');
  t.same(events, ['submit', 'dropped']);
});
