import fc from 'fast-check';
import t from 'tap';
import { boxesOverlap, segmentEntry } from '../../../engine/math/boxes.js';
import { Container } from '../../../engine/world/container.js';
import { expectAll, near, SEED, start } from '../../support/engine.js';

/** Mostly close together, with a few far enough apart for the grid's keys to wrap. */
const coordinate = fc.oneof(
  { weight: 6, arbitrary: fc.integer({ min: -400, max: 400 }).map((n) => n / 4) },
  fc.constantFrom(16384, -16384, 16390, 3e6),
);
const point = fc.tuple(coordinate, coordinate, coordinate);
const side = fc.oneof({ weight: 5, arbitrary: fc.nat(12) }, fc.nat(300), fc.constantFrom(4e4, 1e10));
const box = fc.tuple(point, side, side, side).map(([[x, y, z], w, d, h]) => [x, y, z, x + w, y + d, z + h]);
const mask = fc.constantFrom(1, 2, 3, -1);

t.test('it agrees with brute force as things come, move and go', async (t) => {
  const change = fc.tuple(fc.nat(199), fc.option(box, { freq: 8 }), fc.nat(3));
  let found = 0;
  fc.assert(
    fc.property(
      fc.array(change, { minLength: 150, maxLength: 400 }),
      fc.array(fc.tuple(box, point, point, mask), { minLength: 10 }),
      (changes, queries) => {
        const container = new Container();
        const items = Array.from({ length: 200 }, (_, id) => ({
          id,
          worldBox: null,
          typeMask: 0,
          cell: undefined,
          cellSlot: 0,
        }));
        for (const [id, worldBox, typeMask] of changes)
          container[worldBox ? 'update' : 'remove'](Object.assign(items[id], { worldBox, typeMask }));
        return queries.every(([area, from, to, mask]) => {
          const candidates = items.filter((item) => item.worldBox && (mask === -1 || item.typeMask & mask));
          const inBox = container.findInBox(area, mask).sort((a, b) => a.id - b.id);
          const hit = (item) => (item.id % 3 ? segmentEntry(item.worldBox, 0, from, to) : Infinity);
          let nearest = Infinity;
          container.trace(from, to, mask, (item) => ((nearest = Math.min(nearest, hit(item))), hit(item)));
          found += inBox.length;
          return (
            nearest === Math.min(...candidates.map(hit)) &&
            inBox.map(({ id }) => id).join() ===
              candidates
                .filter((item) => boxesOverlap(item.worldBox, area))
                .map(({ id }) => id)
                .join()
          );
        });
      },
    ),
    { ...SEED, numRuns: 60 },
  );
  t.ok(found > 500, 'the queries found things');
});

await t.test("scripts' rays and searches agree with asking every object", async (t) => {
  const game = await start(
    t,
    `
    function anywhere() { return getRandom(-60, 60) SPC getRandom(-60, 60) SPC getRandom(-15, 15); }
    setRandomSeed(7);
    new SimGroup(All);
    for ($i = 0; $i < 300; $i++)
      All.add(new ConvexShape() { position = anywhere(); rotation = anywhere() SPC getRandom(360); scale = getRandom(1, 9) SPC getRandom(1, 9) SPC getRandom(1, 30); });
    for ($i = 0; $i < 200; $i++) {
      %from = anywhere(); %to = anywhere(); %radius = getRandom(30); %best = 0; %count = 0;
      foreach (%each in All) {
        %hit = %each.castRay(%from, %to);
        if (%hit && (!%best || getWord(%hit, 7) < getWord(%best, 7))) %best = %hit;
        %count += %each.distanceTo(%from) <= %radius;
      }
      $hits += %best != 0;
      $wrong += firstWord(%best) != firstWord(containerRayCast(%from, %to, -1));
      initContainerRadiusSearch(%from, %radius, -1);
      for (%last = 0; containerSearchNext(); %count--) { $wrong += containerSearchCurrDist() < %last; %last = containerSearchCurrDist(); }
      $wrong += %count != 0;
    }`,
  );
  expectAll(t, game, { $wrong: 0, '$hits > 100': 1 });
});

await t.test('queries', async (t) => {
  const game = await start(
    t,
    `
    datablock PlayerData(Person) { boundingBox = "1 1 2"; };
    new ConvexShape(Wall) { position = "5 0 1"; scale = "1 4 2"; };
    new ConvexShape(Diamond) { position = "0 20 0"; rotation = "0 0 1 45"; scale = "2 2 2"; };
    new Player(Bob) { dataBlock = Person; position = "8 0 0"; };
    function ray(%mask, %exempt) { return firstWord(containerRayCast("0 0 1", "20 0 1", %mask, %exempt)).name; }`,
  );
  near(t, game.numbers('restWords(containerRayCast("0 0 1", "20 0 1", -1))'), [4.5, 0, 1, -1, 0, 0, 4.5], 1e-4);
  expectAll(t, game, {
    'ray(-1) SPC ray($TypeMasks::PlayerObjectType) SPC ray(-1, Wall)': 'Wall Bob Bob',
    'containerBoxEmpty(-1, "0 20 0", 0.1) SPC containerBoxEmpty(-1, "1.2 21.2 0", 0.1)': '0 1',
    'containerFindFirst(-1, "6 0 1", 3, 1, 1).name SPC containerFindNext().name SPC containerFindNext()': 'Wall Bob ',
    'initContainerTypeSearch($TypeMasks::StaticObjectType); return containerSearchNext().name SPC containerSearchNext().name SPC containerSearchNext();':
      'Wall Diamond 0',
    'calcExplosionCoverage("0 0 1", Bob, -1) SPC calcExplosionCoverage("12 0 1", Bob, -1) SPC calcExplosionCoverage("0 0 3.8", Bob, -1)':
      '0 1 0.5',
    'initContainerRadiusSearch("0 0 0", 50, -1); Bob.delete(); return containerSearchNext().name SPC containerSearchNext().name;':
      'Wall Diamond',
  });
});
