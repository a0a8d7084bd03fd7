import t from 'tap';
import { expectAll, expectRefusals, start } from '../../../support/engine.js';
import { startTorque } from '../../../support/torque.js';

const SLIPS = `
  datablock SFXDescription(Loud) {};
  datablock SFXPlayList(List) { description = Loud; random = "OrderedRandom"; track[0] = Nowhere; track[99] = List; };
  List.random = "Shuffled";
  activatePackage(Absent);
  $event = schedule(10, 99999, echo);
  $member = RootGroup.getObject(9999);
  $emitter = new SFXEmitter() { volume = -2; };`;

await t.test('what Torque passes over in silence is passed over, and shown at the debug level', async (t) => {
  const game = await startTorque(t, SLIPS);
  expectAll(t, game, { 'List.random': 'NotRandom', 'List.track[0]': '', $event: 0, $member: -1, '$emitter.volume': 0 });
  t.equal(game.takeOutput(), '');
  game.eval('$Con::logLevel = "debug"; List.random = "Shuffled";');
  t.match(game.takeOutput(), /<input>:1:\d+: debug: "Shuffled" is not a SFXPlayListRandomMode/);
});

await t.test("Flywheel's own games are still told of each of those", async (t) => {
  const game = await start(t);
  game.eval(SLIPS);
  t.equal(game.problems.splice(0).length, 7);
  t.equal(game.eval('List.random'), 'OrderedRandom');
});

await t.test('a mistake is logged once for its line, and every time at the prompt', async (t) => {
  const script =
    'for (%i = 0; %i < 50; %i++) {\n (90000 + %i).jump();\n strlen(); commandToClient(0, Hello); }\n 5.jump();';
  const game = await startTorque(t, '', { files: { 'loop.cs': script.replace('5.', '(5).') } });
  game.eval('exec("loop.cs");');
  t.match(game.problems.splice(0), [
    /^loop.cs:2:\d+: warning: cannot call jump\(\): there is no object "90000"/,
    /^loop.cs:3:\d+: warning: wrong number of arguments/,
    /^loop.cs:4:/,
  ]);
  for (let time = 0; time < 2; time++) t.match(game.problemOf('Nobody.jump();'), /there is no object/);
});

await t.test('a name that is taken follows $Con::redefineBehavior', async (t) => {
  const game = await startTorque(t, '$first = new ScriptObject(Bob);');
  t.match(game.problemOf('$second = new SimGroup(Bob) { new SimSet(Inner); };'), /already an object named Bob/);
  const declare = (behavior: string) =>
    `$Con::redefineBehavior = "${behavior}"; return new ScriptObject(Bob).getName()`;
  expectAll(t, game, {
    '$second SPC isObject(Inner) SPC (Bob.getId() == $first)': '0 0 1',
    [declare('renameNew')]: 'Bob1',
    [declare('unnameNew')]: '',
    [`$Con::redefineBehaviorPostfix = "_b"; ${declare('postfixNew')}`]: 'Bob_b',
    [`${declare('replaceExisting')} SPC isObject($first)`]: 'Bob 0',
  });
});

await t.test('declaring again, and copying', async (t) => {
  const game = await startTorque(t, 'singleton SFXDescription(Base) { volume = 0.5; };');
  expectAll(t, game, {
    'singleton SFXDescription(Copy : Base) {}; Base.volume = 0.25; singleton SFXDescription(Copy : Base) {}; return Copy.volume': 0.5,
    // One that clients are sent, beside the local one.
    'datablock SFXDescription(Base) {}; return DataBlockGroup.getCount() SPC SFXDescriptionSet.getCount()': '1 3',
    'assert($tested = 0, "never"); return "on" @ $tested': 'on',
    'datablock SFXPlayList(Tune) { description = Copy; }; return Tune.description': 'Copy',
    'Tune.track[1] = Tune; Tune.description = $d = new SFXDescription(); return Tune.track[1] SPC (Tune.description == $d)':
      'Tune 1',
    'new ScriptObject(Skylight).getName()': 'Skylight',
    '$Con::objectCopyFailures = 0; datablock SFXDescription(Early : Late) {}; return $Con::objectCopyFailures SPC isObject(Early)':
      '1 0',
    '$a = new ArrayObject() { key["$pref::a"] = 1; key["b"] = "x"; }; return $a.getKey(0) SPC $a.getValue(1)':
      '$pref::a x',
  });
  t.match(game.problemOf('$Con::objectCopyFailures = -1; new SimSet(Early : Late);'), /no object Late to copy from/);
});

await t.test('paths, missing scripts and bytecode', async (t) => {
  const files = {
    'mod/sub/a.cs': '$root = $Con::Root;',
    'mod/only.cs.dso': 'x',
    'bad.cs': '$ran = 1; function f() { return 1 } $ran = 2;',
  };
  const game = await startTorque(t, '', { files });
  expectAll(t, game, {
    'isFile("/mod/sub/a.cs") SPC isFile("^MOD\\\\Sub/A.cs") SPC isFile("/../a.cs")': '1 1 0',
    'exec("mod/sub/a.cs.dso") SPC $root': '1 mod',
  });
  expectRefusals(t, game, {
    'exec("mod/only.cs");': /error: exec: mod\/only.cs is there only as Torque's bytecode/,
    'exec("mod/none.cs");': /warning: exec: there is no file mod\/none.cs/,
    'exec("bad.cs");': /bad.cs:1/,
  });
  expectAll(t, game, { '$ran SPC isFunction(f)': '1 0', $ScriptError: /^bad.cs:1:\d+/, $ScriptErrorHash: 1000 });
  game.tick(125);
  t.equal(game.eval('$Sim::Time'), '4');
  game.eval('$timeScale = 0.25;');
  game.tick(125);
  t.equal(game.eval('$Sim::Time'), '5');
});

await t.test('the range of the frame rate', async (t) => {
  const game = await startTorque(t);
  let now = 0;
  game.console.gauges.now = () => now;
  for (const milliseconds of [0, 20, 220]) {
    now += milliseconds;
    game.engine.render();
    game.tick();
  }
  expectAll(t, game, { '$fps::realMin SPC $fps::realMax': '25 50', 'resetFPSTracker(); return $fps::realMax': 0 });
});

await t.test('a file that is edited while the game runs may declare its names again', async (t) => {
  const game = await startTorque(t, 'exec("a.cs");', { files: { 'a.cs': 'new ScriptObject(A) { n = 1; };' } });
  t.match(game.problemOf('exec("a.cs");'), /already an object named A/);
  game.console.files.write('a.cs', Buffer.from('new ScriptObject(A) { n = 2; };'));
  game.console.scripts.runEdits('a.cs');
  t.equal(game.eval('A.n'), '2');
});
