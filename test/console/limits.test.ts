import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import t from 'tap';
import { SEED, start } from '../support/engine.js';

await t.test('a runaway call is stopped with a stack trace, and the engine goes on', async (t) => {
  const runaways = {
    'while (true) {}': /ran for more than 0.2 s \(\$Con::maxCallSeconds\)/,
    'while (true) eval("%x = 1;");': /maxCallSeconds/,
    'runaway();': /maxCallDepth|nested too deep/,
    'eval("runaway();");': /maxCallDepth|nested too deep/,
    'new ScriptObject() { class = Breeder; };': /maxCallDepth|nested too deep/,
    '%s = "x"; while (true) %s = %s @ %s;': /maxStringLength/,
    'strrepeat("x", 2000000000);': /maxStringLength/,
    '%s = "xx"; while (true) %s = strreplace(%s, "x", "xxxxxxxx");': /maxStringLength/,
    'setWord("", 2000000000, "x");': /maxStringLength/,
    '$Con::maxNewObjects = 500; while (true) new ScriptObject();': /more than 500 objects/,
    '$Con::maxListLength = 500; %a = new ArrayObject(); while (true) %a.add(1, 1);': /maxListLength/,
    '$Con::maxListLength = 500; %a = new ArrayObject(); while (true) %a.push_front(1, 1);': /maxListLength/,
    '$Con::maxListLength = 500; %a = new ArrayObject(); while (true) %a.insert(1, 1, 1);': /maxListLength/,
  };
  for (const [body, message] of Object.entries(runaways)) {
    const game = await start(
      t,
      `
      $Con::maxCallSeconds = ${message.source.includes('maxCallSeconds') ? 0.2 : 30}; $Con::maxStringLength = 100000;
      function Breeder::onAdd() { new ScriptObject() { class = Breeder; }; }
      function runaway() { ${body} $after = "ran on"; }
      function later() { $later = "fired"; }
      schedule(1, 0, runaway); schedule(2, 0, later);`,
    );
    game.tick();
    const report = game.takeProblems();
    t.match(report, message, body);
    t.match(report, /\n +at runaway/);
    t.equal(game.eval('$after @ $later'), 'fired');
  }
});

await t.test('endless recursion is stopped while the log still has stack to write with', async (t) => {
  const game = await start(t, '$Con::maxCallDepth = 1000000;');
  const descend = (levels: number): number => (levels > 0 ? 1 + descend(levels - 1) : 0);
  let unfinishedWrites = 0;
  game.console.log.written.connectFirst(() => {
    unfinishedWrites++;
    descend(300);
    unfinishedWrites--;
  });
  for (const body of ['eval("wild();");', 'echo(1); call(wild);', 'echo(1); wild();', 'echo(2); wild();']) {
    const report = game.problemOf(`function wild(%n) { ${body} } wild();`);
    t.match(report, /^<\w+>:1:\d+: error: calls are nested too deep[^]*\n +at wild /, body);
    t.equal(report.match(/error:/g).length, 1);
    t.equal(unfinishedWrites, 0, 'no write was cut short');
  }
});

await t.test('groups cannot be nested past the limit from either end, and what is saved loads again', async (t) => {
  const game = await start(
    t,
    `function wrap(%class, %count) {
      for ($inner = new (%class)(); %count > 0; %count--) { %outer = new (%class)(); %outer.add($inner); if (%outer.getCount()) $inner = %outer; }
    }`,
  );
  t.match(game.problemOf('wrap(SimGroup, 300);'), /groups cannot nest more than 250 deep/);
  t.equal(game.eval('$inner.getFullCount()'), '248');
  game.eval('$inner.setName(Tower); Tower.save("tower.cs"); Tower.delete(); exec("tower.cs");');
  t.equal(game.eval('Tower.getFullCount()'), '248');
  game.eval('Tower.getObject(0).getObject(0).delete(); new SimGroup(Roof).add(Tower);');
  t.equal(game.eval('Roof.getFullCount()'), '2', 'a group that has become shallow fits again');

  for (const count of [300, 10_000]) {
    t.match(game.problemOf(`wrap(SimSet, ${count}); $saved = $inner.save("sets.cs");`), /too deep to be loaded again/);
    t.equal(game.eval('$saved @ isFile("sets.cs")'), '00');
  }
});

await t.test('absurd nesting is a diagnostic', async (t) => {
  const game = await start(t);
  for (const source of [
    `%a = ${'('.repeat(1e5)}1${')'.repeat(1e5)};`,
    `${'if (1) '.repeat(1e5)}%a = 1;`,
    `%a = ${'- '.repeat(1e5)}1;`,
    `${'new SimGroup() {'.repeat(2e4)}${'};'.repeat(2e4)}`,
  ]) {
    t.match(game.problemOf(source), /^<input>:1:\d+: error: .*(nested|deep)/, source.slice(0, 20));
  }
  t.equal(game.eval('1 + 1'), '2');
});

await t.test('the limits are far above real use', async (t) => {
  const game = await start(t, 'function depth(%n) { return %n ? 1 + depth(%n - 1) : 0; }');
  t.equal(game.eval('depth(1000)'), '1000');
  t.equal(game.eval(`%x = "y"; return strlen(${Array(2000).fill('%x').join(' @ ')});`), '2000');
  t.equal(game.eval(`%x = 1; return ${Array(2000).fill('%x').join(' + ')};`), '2000');
  t.equal(
    game.eval(
      `%x = 1999; ${Array.from({ length: 2000 }, (_, n) => `if (%x == ${n}) return "is ${n}";`).join(' else ')}`,
    ),
    'is 1999',
  );

  const entry = `   new ScriptObject() {\n      position = "1.5 2.5 3.5";\n      note = "${'x'.repeat(140)}";\n   };\n`;
  const count = Math.ceil(20e6 / entry.length);
  game.console.files.write('big.mis', Buffer.from(`new SimGroup(Big) {\n${entry.repeat(count)}};`));
  t.equal(game.eval('exec("big.mis"); return Big.getCount();'), String(count), 'a mission of 20 MB');
});

await t.test('a computation of 20 s is within the default limit', async (t) => {
  const game = await start(t, 'function crunch() { for (%i = 0; %i < 200000; %i++) %sum += %i; return %sum; }');
  let [readings, clock] = [0, 0];
  game.console.gauges.now = () => (++readings <= 100 ? (clock += 200) : clock);
  t.equal(game.eval('crunch()'), '19999900000');
  t.equal(clock, 20_000);
});

await t.test('no input causes anything but a diagnostic', async (t) => {
  const game = await start(t, '$Con::maxCallSeconds = 0.02; $Con::maxStringLength = 10000;');
  const samples = ['statements', 'objects', 'operators'].flatMap((name) =>
    readFileSync(`test/console/conformance/${name}.cs`, 'utf8')
      .split('\n')
      .filter((line) => line.startsWith('function')),
  );
  const token = fc.constantFrom(
    ...'( ) { } [ ] ; , . : :: ? @ $= == = += ++ -> --> ! ~ - * / % << SPC %a $b "s" \'t\' " \\ /* // ` ${ 1 0x 1e9 .5 f new if else for foreach in switch case or function package datablock singleton return break Parent constructor __proto__ \n \u2028 \0'.split(
      ' ',
    ),
  );
  const edit = fc.tuple(fc.nat(), fc.nat(8), token);
  const mutant = fc.tuple(fc.constantFrom(...samples), fc.array(edit, { maxLength: 3 })).map(([line, edits]) => {
    const edited = edits.reduce(
      (text, [at, cut, added]) => text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut),
      line,
    );
    return `${edited}\n${/case\d+/.exec(line)?.[0] ?? 'f'}();`;
  });
  fc.assert(
    fc.property(
      fc.oneof(
        mutant,
        mutant,
        fc.array(token, { maxLength: 14 }).map((tokens) => tokens.join(' ')),
        fc.string({ unit: 'binary' }),
      ),
      (source) => {
        return !/internal error/.test(game.problemOf(source));
      },
    ),
    { ...SEED, numRuns: 4000 },
  );
  t.equal(game.eval('1 + 1'), '2');
});

await t.test('no script reaches the JavaScript host', async (t) => {
  const game = await start(t, '$o = new ScriptObject();');
  const prototypeKeys = Object.getOwnPropertyNames(Object.prototype);
  for (const name of [
    'constructor',
    '__proto__',
    'prototype',
    'toString',
    'process',
    'globalThis',
    'arguments',
    'this',
    'stack',
    'links',
    'frame',
    'v0',
    'k0',
    'console',
    'classInfo',
  ]) {
    t.equal(game.eval(`%${name} @ $${name} @ $o.${name} @ isObject(${name}) @ isFunction(${name})`), '00', name);
    t.equal(
      game.eval(
        `function ${name}::${name}(%${name}) { return %${name}; } $o.${name} = 5; $${name}[${name}] = 6; return ${name}::${name}(4) @ $o.${name} @ $${name}${name};`,
      ),
      '456',
    );
  }
  for (const text of [
    '"); globalThis.leak = 1; ("',
    '`${globalThis.leak = 1}`',
    '*/ globalThis.leak = 1; /*',
    '\u2028globalThis.leak = 1;',
    '\\"; globalThis.leak = 1; //',
  ]) {
    const literal = `"${text.replace(/["\\]/g, '\\$&')}"`;
    t.equal(
      game.eval(
        `switch$ (${literal}) { case ${literal}: return new ScriptObject(${literal}) { a[${literal}] = ${literal}; }.a[${literal}]; }`,
      ),
      text,
    );
  }
  t.notOk('leak' in globalThis);
  t.same(Object.getOwnPropertyNames(Object.prototype), prototypeKeys);
});
