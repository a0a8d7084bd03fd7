/** The caches and trees that keep loops linear: that they do, and that they change no result. */
import fc from 'fast-check';
import t from 'tap';
import { OrderedList } from '../../console/base/ordered-list.js';
import { expectAll, SEED, start } from '../support/engine.js';
import { EVERYDAY_LOOPS, scriptOf } from './everyday-loops.js';

/** The built-in methods that the library works with, and what one call of each costs. */
const COSTS: [owner: object, methods: string, cost: (receiver, argument) => number][] = [
  [String.prototype, 'charCodeAt charAt codePointAt', () => 1],
  [String.prototype, 'toLowerCase trim trimStart trimEnd search', (text) => text.length],
  [RegExp.prototype, 'test', (_, text) => text.length],
  [Array.prototype, 'shift splice sort map filter indexOf lastIndexOf', (items) => items.length],
];

/** Counts the work of those methods until the returned function is called. */
function startCounting() {
  let work = 0;
  const restores = COSTS.flatMap(([owner, methods, cost]) =>
    methods.split(' ').map((name) => {
      const original = owner[name];
      owner[name] = function (...args) {
        work += cost(this, args[0]);
        return original.apply(this, args);
      };
      return () => (owner[name] = original);
    }),
  );
  return () => (restores.forEach((restore) => restore()), work);
}

const game = await start({ teardown: () => {} });

await t.test('a long string reads the same as its characters and words do', async (t) => {
  const piece = fc.constantFrom('a', 'ж', '😀', ' ', '\t', '\n', ',', 'word ', 'x😀'.repeat(40), 'b c '.repeat(600));
  const edit = fc.constantFrom(
    '$s @ $t',
    '$t SPC $s',
    '$s @ ""',
    'trim($s SPC $t)',
    'restWords($s)',
    'removeWord($s, $k)',
    'getSubStr($s, 1)',
  );
  const step = fc.tuple(edit, piece, fc.nat(700));
  fc.assert(
    fc.property(fc.array(step, { minLength: 12, maxLength: 12 }), (steps) => {
      game.eval('$s = strrepeat("a ", 2000);');
      for (const [expression, text, k] of steps) {
        game.console.globals.set('$t', text);
        const found = game.eval(`$k = ${k}; $s = ${expression}; return strlen($s) @ "|" @ getWordCount($s) @ "|" @
          getWord($s, $k) @ "|" @ getToken($s, ",c", $k) @ "|" @ getSubStr($s, 7 * $k, 3) @ "|" @
          strpos($s, "x", 5 * $k) @ "|" @ trim($s);`);
        const whole = game.eval('$s');
        const characters = [...whole];
        const words = whole.split(/[ \t\n]/);
        const expected = [
          characters.length,
          words.length - Number(words.at(-1) === ''),
          words[k] ?? '',
          whole.split(/[,c]/)[k] ?? '',
          characters.slice(7 * k, 7 * k + 3).join(''),
          characters.indexOf('x', 5 * k),
          whole.trim(),
        ];
        if (found !== expected.join('|')) return false;
      }
      return true;
    }),
    { ...SEED, numRuns: 20 },
  );
  t.equal(game.takeProblems(), '');
});

await t.test('an OrderedList behaves as an array does', async (t) => {
  const list = new OrderedList<{ leaf: undefined }>();
  const array = [];
  let seed = SEED.seed;
  const picks = Array.from({ length: 60_000 }, () => (seed = (seed * 48_271) % 0x7fffffff));
  let mistakes = 0;
  picks.forEach((pick, step) => {
    // It grows to three levels and empties, twice. Changes are at either end or anywhere.
    const grows = array.length === 0 || pick % 10 < (step % 30_000 < 12_000 ? 9 : 1);
    const last = array.length - Number(!grows);
    const index = [0, last, pick % (last + 1)][(pick >> 8) % 3];
    if (grows) array.splice(index, 0, { leaf: undefined });
    if (grows) list.insert(index, array[index]);
    else if (list.remove(array.splice(index, 1)[0]) !== index) mistakes++;
    const probe = (pick >> 4) % (array.length + 1);
    if (list.at(probe) !== array[probe] || list.length !== array.length) mistakes++;
    if (step % 7 === 0 && array.length > 0 && list.indexOf(array[array.length >> 1]) !== array.length >> 1) mistakes++;
    if (step % 1000 === 0 && !list.toArray().every((item, at) => item === array[at])) mistakes++;
  });
  t.equal(mistakes, 0);
});

await t.test('an ArrayObject finds the same pair as a scan from its cursor does', async (t) => {
  const keys = Array.from({ length: 100 }, (_, index) => `k${index % 40}`);
  game.eval('new ArrayObject(Pairs); for (%i = 0; %i < 100; %i++) Pairs.add("k" @ %i % 40);');
  const key = fc.oneof(
    fc.nat(45).map((n) => `k${n}`),
    fc.constant('K1'),
  );
  const steps = fc.tuple(fc.constantFrom('insert', 'erase', 'setKey'), key, key, fc.nat(), fc.boolean());
  const wrong = fc.sample(steps, { ...SEED, numRuns: 400 }).filter(([method, given, wanted, pick, isExact]) => {
    const index = pick % keys.length;
    keys.splice(index, Number(method !== 'insert'), ...(method === 'erase' ? [] : [given]));
    const args = { insert: `${given}, 0, `, erase: '', setKey: `${given}, ` }[method];
    const cursor = (pick >> 8) % keys.length;
    const found = game.eval(`Pairs.${method}(${args}${index}); Pairs.setCurrent(${cursor});
      if (${index} < 9) Pairs.caseSensitive = ${isExact}; return Pairs.getIndexFromKey(${wanted}) SPC Pairs.countKey(${wanted});`);
    const fold = game.eval('Pairs.caseSensitive') === '1' ? String : (text: string) => text.toLowerCase();
    const matches = keys.flatMap((each, at) => (fold(each) === fold(wanted) ? at : []));
    return found !== `${matches.find((at) => at >= cursor) ?? matches[0] ?? -1} ${matches.length}`;
  });
  t.same(wrong, []);
});

await t.test('names, fields and memberships stay right as they change', async (t) => {
  expectAll(t, game, {
    'new ScriptObject(Ewe); for (%i = 0; %i < 5; %i++) Ewe.clone(); return getUniqueName(ewe);': 'ewe6',
    'Ewe4.delete(); Ewe2.setName(Ram); return Ewe.clone().name SPC Ewe3.clone().name SPC Ewe.clone().name;':
      'Ewe2 Ewe4 Ewe6',
    'for (%i = 0; %i < 4; %i++) $twin[%i] = new ScriptObject(Twin) { n = %i; }; $twin1.delete(); $twin3.delete(); return Twin.n;': 2,
    '$twin2.delete(); %n = Twin.n; $twin0.delete(); return %n @ isObject(Twin);': '00',
    '$o = new ScriptObject() { b = 1; d[1] = 2; }; return $o.getDynamicField(1);': 'd1\t2',
    '$o.b = ""; $o.C = 3; $o.a[1] = 4; $o.d[1] = ""; return $o.getDynamicFieldCount() SPC $o.getDynamicField(1);':
      '2 C\t3',
    'for (%i = 0; %i < 20; %i++) ($set[%i] = new SimSet()).add($o); $set15.remove($o); $set3.remove($o); $set19.add($o);':
      '',
    '$set15.isMember($o) @ $set3.isMember($o) @ $set16.isMember($o) @ $set19.getCount()': '0011',
    '$o.delete(); for (%i = 0; %i < 20; %i++) %sum += $set[%i].getCount(); return %sum;': 0,
    'for (%i = 0; %i < 200; %i++) $set0.add(new ScriptObject()); foreach (%o in $set0) { $set0.pushToBack(%o); %turns++; } return %turns;': 200,
    '$turns = 0; foreach (%o in $set0) { $set0.getObject($set0.getCount() - 1).delete(); %o.delete(); $turns++; } return $turns;': 100,
  });
});

// Last, since replacing built-in methods slows down all that follows.
await t.test('four times the steps are about four times the work', async (t) => {
  let stopCounting;
  let work = 0;
  game.console.log.written.connect(({ text }) => {
    if (text === 'start') stopCounting = startCounting();
    else if (text === 'stop') work = stopCounting();
  });
  for (const [name, loop] of Object.entries(EVERYDAY_LOOPS)) {
    game.eval(scriptOf(loop));
    const [few, many] = [400, 1600].map((size) => ({ done: Number(game.eval(`run(${size})`)), work }));
    t.same([few.done, many.done], [400, 1600], `${name}: the results`);
    t.ok(many.work <= 6 * few.work, name, { few, many });
  }
  t.equal(game.takeProblems(), '');
});

game.engine.dispose();
