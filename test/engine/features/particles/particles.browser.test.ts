import t from 'tap';
import { near } from '../../../support/engine.js';
import { pngOf, solid, WHITE } from '../../../support/pictures.js';
import { block, flat, openStudio } from '../../../support/studio.js';

const { game, show, after } = await openStudio(t, {
  'art/pair.png': pngOf([[0, 1, 2, 3, 4, 5, 6, 7].map((x) => (x < 4 ? [255, 0, 0, 255] : [0, 0, 255, 255]))]),
  'art/white.png': solid(WHITE),
});

/** Grey on the left, and a dull red on the right. */
const CARDS =
  'new PostFXSettings();' +
  flat('Grey', '0.4 0.4 0.4') +
  flat('Rust', '0.5 0.25 0.25') +
  block('Grey', '-10 10.5 0', '20 1 40') +
  block('Rust', '10 10.5 0', '20 1 40');

await t.test('particles fly, change and blend as their datablocks say', async (t) => {
  await game.eval(`
    datablock ParticleData(Dot) { textureName = "art/white"; lifetimeMS = 4000; useInvAlpha = true; gravityCoefficient = 0.1; times[1] = 1; colors[0] = "0.6 0 0 1"; colors[1] = "0 0 0.6 1"; sizes[1] = 3; };
    datablock ParticleEmitterData(One) { particles = Dot; lifetimeMS = 50; ejectionVelocity = 3; velocityVariance = 0; thetaMax = 0; };
    datablock ParticleData(Glow : Dot) { useInvAlpha = false; gravityCoefficient = 0; colors[0] = "0 0.002 0 1"; colors[1] = "0 0.002 0 1"; };
    datablock ParticleEmitterData(Many : One) { particles = Glow; lifetimeMS = 100; ejectionPeriodMS = 1; ejectionVelocity = 0; };`);
  await show('', 1);
  await game.eval('new ParticleEmitterNode() { emitter = One; position = "-4 10 0"; rotation = "0 1 0 -90"; };');
  for (let tick = 0; tick < 20 && (await game.eval('$Scene::particles')) === '0'; tick++) await after('', { ticks: 1 });
  const seen = (await after('', { ticks: 61 })).all().filter(({ color }) => color[0] > 20);
  const meanOf = (pick) => seen.reduce((sum, pixel) => sum + pick(pixel), 0) / seen.length;
  near(
    t,
    [20 * meanOf(({ u }) => u) - 10, 10 - 20 * meanOf(({ v }) => v), (20 * Math.sqrt(seen.length)) / 128],
    [2, -1.96, 2],
    0.2,
    'its place and size after 2 s',
  );
  near(t, seen[0].color, [76, 0, 76], 4);
  await after('', { ticks: 70 });
  t.equal(await game.eval('$Scene::particles'), '0');

  const added = await show(
    `${CARDS} new ParticleEmitterNode() { emitter = Many; position = "-3 5 0"; }; new ParticleEmitterNode() { emitter = Many; position = "3 15 0"; };`,
  );
  near(
    t,
    [...added.of(-3, 5, 0), ...added.of(3, 15, 0)],
    [102, 153, 102, 127, 64, 64],
    5,
    '100 add up, and a wall hides others',
  );
  t.match(await game.eval('getRenderPassStats()'), /^particles\t1$/m, 'in one call');
});
