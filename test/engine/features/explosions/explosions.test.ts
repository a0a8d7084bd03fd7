import t from 'tap';
import { expectAll, expectRefusals, startSession } from '../../../support/engine.js';

await t.test("`explosion` is a field of every shape's datablock, for scripts, clients and TypeScript", async (t) => {
  const { session, server, client } = await startSession(
    t,
    `datablock ExplosionData(Bang) {}; datablock ExplosionData(Puff) {};
    datablock StaticShapeData(Post) { explosion = Bang; }; datablock StaticShapeData(Pole : Post) {};
    datablock PlayerData(Person) {};
    function Puff::onAdd() { $puffs++; }`,
  );
  expectAll(t, client, {
    'Pole.explosion.name SPC isObject(Person.explosion) SPC Post.getDynamicFieldCount()': 'Bang 0 0',
  });
  expectRefusals(t, server, { 'Post.explosion = Person;': /ExplosionData/ });
  server.eval('help("ShapeBaseData");');
  t.match(server.takeOutput(), /explosion/);

  t.equal(server.object('Post').explosion, server.object('Bang'));
  server.object('Post').explosion = server.object('Puff');
  await session.settle(3);
  t.equal(client.eval('Post.explosion.name SPC Pole.explosion.name'), 'Puff Bang');
  expectAll(t, server, {
    'new StaticShape(Tower) { dataBlock = Post; }.blowUp(); return $puffs;': 1,
    'Tower.setDamageState(Destroyed); return $puffs;': 2,
  });
});
