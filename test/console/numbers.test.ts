import fc from 'fast-check';
import t from 'tap';
import { formatGeneral, formatNumber, parseNumber } from '../../console/base/numbers.js';
import { toNumbers } from '../../console/base/value.js';
import { expectAll, SEED, start } from '../support/engine.js';

const RUNS = { ...SEED, numRuns: 20_000 };

await t.test("the quick ways between numbers and text give what C's do", async (t) => {
  const nearTie = fc.tuple(fc.integer(), fc.nat(14)).map(([digits, places]) => Number(`${digits}5e-${places}`));
  const fraction = fc
    .oneof(fc.double({ min: -1e9, max: 1e9 }), fc.float(), nearTie)
    .filter((n) => !Number.isInteger(n));
  t.doesNotThrow(() =>
    fc.assert(
      fc.property(fraction, (n) => formatNumber(n) === formatGeneral(n)),
      RUNS,
    ),
  );
  const word = fc.string({ unit: fc.constantFrom(...'0011223456789..-e'), maxLength: 18 });
  t.doesNotThrow(() =>
    fc.assert(
      fc.property(word, (text) => parseNumber(text) === (parseFloat(text) || 0)),
      RUNS,
    ),
  );
  t.same([9.9999999996, -0.0001, 99999999.96].map(formatNumber), ['10', '-0.0001', '100000000']);
  t.same(toNumbers(' 1\t-2.5\n\nx 0x10 '), [1, -2.5, 0, 16]);
});

await t.test('joining lists of numbers gives the text that joining their texts would', async (t) => {
  const game = await start(t, '%v = VectorAdd("1 2 3", 0); %n = 0.5; %s = "007"; function bump() { return $n++; }');
  expectAll(t, game, {
    '%v SPC %n SPC "0 0 1"': '1 2 3 0.5 0 0 1',
    '%n SPC "0 -1" SPC %n': '0.5 0 -1 0.5',
    '%n SPC %v SPC %n': '0.5 1 2 3 0.5',
    '%n SPC 1 SPC %s': '0.5 1 007',
    '%n * 2 SPC "0 1" SPC (%n > 0)': '1 0 1 1',
    '%v SPC "1.50" SPC %s': '1 2 3 1.50 007',
    '%v SPC %s SPC %unset SPC "0 1"': '1 2 3 007  0 1',
    '$n SPC bump() SPC $n SPC bump()': ' 1 1 2',
    '%all = 0; for (%i = 0; %i < 9; %i++) %all = %all SPC %v; return getWordCount(%all);': 28,
  });
});
