import t from 'tap';
import { expectAll, expectRefusals, start } from '../support/engine.js';

await t.test('the less common syntax', async (t) => {
  const game = await start(
    t,
    `
    singleton ScriptObject(Once) { a = 1; };
    singleton ScriptObject(Once) { b = 2; };
    new SimGroup(Outer) { new SimGroup([inner]) { new ScriptObject([leaf]) { TypeS32 size = 3; list[2] = "x"; }; }; };
    datablock SimDataBlock(Base) { speed = 4; };
    datablock SimDataBlock(Tribal) : Base { mass = 5; };
    function takesGlobal($given) { return $given + 1; }
  `,
  );
  expectAll(t, game, {
    'Once.a SPC Once.b': '1 2',
    '(Outer->inner)->leaf.size SPC isObject(Outer->leaf) SPC Outer-->leaf.list[2]': '3 0 x',
    'Outer-->leaf.getFieldType(size)': 'TypeS32',
    'Tribal.speed SPC Tribal.mass': '4 5',
    '%v = "1 2 3"; %v.y = 9; return %v SPC %v.z;': '1 9 3 3',
    "getTaggedString('hello')": 'hello',
    'strlen("\\c3red\\cr\\cp\\co")': 7,
    '%double = function(%x) { return %x * 2; }; return call(%double, 21);': 42,
    'takesGlobal(6) SPC $given': '7 6',
    'new ("Script" @ "Object")(Computed : Once).b': 2,
    '$grid[1, 2] = "cell"; return $grid1_2;': 'cell',
  });
  t.match(game.problemOf('assert(1 == 2, "one is not two");'), /one is not two/);
  t.equal(game.problemOf('assert(1);'), '');
});

await t.test('a parameter can have a default value', async (t) => {
  const game = await start(
    t,
    `
    function greet(%who = "all", %n = 2) { return %who @ %n; }
    function area(%width, %height = %width * $ratio) { return %width * %height; }
    function next(%id = $lastId++) { return %id; }
    function Knight::rank(%this, %rank = %this.title $= "" ? "page" : %this.title) { return %rank; }
    function seen(%a = 1, %b?, %c ?= eval("return %a + 1;")) { return isDefined("%a") @ isDefined("%b") @ %c; }
    function early(%a = %b @ "!", %b = 5) { return %a @ %b; }
    function later(%what = "late") { $later = %what; }`,
  );
  expectAll(t, game, {
    'greet() SPC greet("a") SPC greet("a", 3)': 'all2 a2 a3',
    'greet("", "")': '',
    '$ratio = 2; %first = area(3); $ratio = 3; return %first SPC area(3) SPC area(3, 1);': '18 27 3',
    'next() SPC next(9) SPC next()': '1 9 2',
    'new ScriptObject() { class = Knight; }.rank() SPC new ScriptObject() { class = Knight; title = Sir; }.rank()':
      'page Sir',
    'seen()': '102',
    'early()': '!5',
    'call(function(%n = 4) { return %n; }) @ call(greet, "b")': '4b2',
    '%o = new ScriptObject() { namespace = 1; }; return %o.namespace;': 1,
  });
  game.eval('schedule(1, 0, later); help("greet");');
  game.tick();
  t.equal(game.eval('$later'), 'late');
  t.match(game.takeOutput(), 'greet(%who = "all", %n = 2)');
});

await t.test('a message names the cause of a colon or a name that is taken', async (t) => {
  const game = await start(
    t,
    'datablock RigidShapeData(Box) {}; new ScriptObject() { class = Cat; superClass = Pet; };',
  );
  expectRefusals(t, game, {
    '%x = %c?%d:getMin(1,2);': /expected ":", found "\("; "%d:getMin" was read as one variable's name, so put a space/,
    '%x = $a::b?$c::d:5;': /"\$c::d:5" was read as one/,
    'switch (1) { case %a:echo(1); }': /"%a:echo" was read as one/,
    '%x = %c ? $a::b;': /expected ":", found ";"\n/,
    'new ScriptObject(box);':
      /a RigidShapeData already has Box as its name or class \(names ignore letter case, so box is Box\), so this ScriptObject needs another/,
    'new SimGroup() { class = Cat; };': /a ScriptObject already has Cat as its name or class, so this SimGroup needs/,
    'new ScriptObject() { class = Cat; };': /Cat already inherits from Pet, so it cannot inherit from ScriptObject/,
  });
});

await t.test('faults that Torque has', async (t) => {
  const game = await start(
    t,
    `
    function count() { %n = 999999; for (%i = 0; %i < 1234567; %i++) %n++; return %n; }
    function peek() { %secret = 7; eval("%secret++; %made = 2;"); return %secret SPC %made; }
    function Greeter::hello(%this) { return "hi"; }
    function who() { return "base"; }
    package First { function who() { return "first" SPC Parent::who(); } };
    package Second { function who() { return "second" SPC Parent::who(); } };
    function Fragile::pop(%this) { $popped++; %this.delete(); }
    function fill() { %set = new SimGroup(); for (%i = 0; %i < 6; %i++) %set.add(new ScriptObject() { class = Fragile; }); return %set; }
  `,
  );
  expectAll(t, game, {
    'count()': 2234566,
    'peek()': '8 2',
    '%user = new ScriptObject() { class = Greeter; }; new ScriptObject(Greeter).delete(); return %user.hello();': 'hi',
    'activatePackage(First); deactivatePackage(Second); return who();': 'first base',
    'activatePackage(Second); deactivatePackage(First); return who();': 'second base',
    '$x = "mIxEd"; mixed.y = 1; return new ScriptObject(Mixed).getName();': 'Mixed',
    '%set = fill(); foreach (%each in %set) %each.pop(); return $popped SPC %set.getCount();': '6 0',
    '%set = fill(); %set.callOnChildren(pop); return $popped SPC %set.getCount();': '12 0',
  });
});

await t.test('a declaration among other operands disturbs none of them', async (t) => {
  const game = await start(t, 'function same(%x) { return %x; } function both(%a, %b) { return %a SPC %b.size; }');
  const made = 'new SimGroup() { size = same(5); row[same(1)] = same(6); new ScriptObject() { size = same(7); }; }';
  expectAll(t, game, {
    [`%set = new SimSet(); %set.add(${made}); return %set.getObject(0).size;`]: 5,
    [`both(same(1), ${made})`]: '1 5',
    [`(${made}).size + same(10)`]: 15,
    [`%list[same(2)] = ${made}; return %list[2].size;`]: 5,
    [`%holder = new ScriptObject() { inner[same(3)] = ${made}; }; return %holder.inner[3].size;`]: 5,
    [`%holder.other = ${made}; return %holder.other.row[1];`]: 6,
  });
});

await t.test('cached lookups follow every change', async (t) => {
  const game = await start(
    t,
    `
    function make(%heat) { return new ScriptObject() { class = Ember; heat = %heat; age = 1; }; }
    package Loud { function Ember::onAdd(%this) { $heard = "package"; } };
  `,
  );
  expectAll(t, game, {
    'make(1); return $heard;': '',
    'function Ember::onAdd(%this) { $heard = "plain"; } make(1); return $heard;': 'plain',
    'activatePackage(Loud); make(1); return $heard;': 'package',
    'make("").getDynamicFieldCount() SPC make(3).heat SPC make("").age': '1 3 1',
    '%gone = make(1); %gone.delete(); return isObject(%gone) SPC "[" @ %gone.heat @ "]";': '0 []',
    'getWord("a b c", 2) @ getWord("a b c", 0) @ getWord("x y z", 1) @ getWord("x y z", 7) @ getWord("x y z", 2)':
      'cayz',
  });
});

await t.test('errors name the file, line and column, with the calls that led there', async (t) => {
  const files = {
    'deep.cs':
      'function inner()\n{\n   %x = 1; missng(%x);\n   return "went on";\n}\nfunction missing() {}\nfunction outer() { return inner(); }',
    'broken.cs': 'function inner() { return "new"; }\necho("ran");\n%a = (1 + ;\n',
  };
  const game = await start(t, 'exec("deep.cs");', { files });
  t.equal(game.eval('outer()'), 'went on');
  t.match(
    game.takeProblems(),
    /^deep.cs:3:12: error: unknown function missng.*did you mean .?missing.*\n +at inner \(deep.cs:3:12\)\n +at outer \(deep.cs:7:27\)/,
  );

  t.equal(game.eval('exec("broken.cs")'), '0');
  t.match(game.takeProblems(), /broken.cs:3:11: error: .*\n.*%a = \(1 \+ ;\n.* \^/);
  t.equal(game.takeOutput(), '', 'none of a broken file runs');
  t.equal(game.eval('outer()'), 'went on', 'earlier definitions stay');
  game.takeProblems();
  expectRefusals(t, game, {
    'getWord("a");': /getWord\(string text, int index\)/,
    'Nobody.run();': /cannot call run\(\): there is no object "Nobody"/,
    'new ScriptObjekt();': /unknown class ScriptObjekt.*did you mean/,
    'RootGroup.delete();': /belongs to the engine/,
  });
});

await t.test('a syntax error is reported where it is, whatever it is inside', async (t) => {
  expectRefusals(t, await start(t), {
    'function f() {\n %a = 1\n %b = 2;\n}': /^<input>:3:\d+: error: expected .*";"/,
    'function f() {\n echo(1;\n}': /^<input>:2:8: error: expected "," or "\)", found ";"/,
    'package P {\n function f() { if (1 {} }\n};': /^<input>:2:23: error: expected "\)"/,
    'function f() {\n if (1) {\n}\nfunction g() {}': /^<input>:4:1: error: .*closing brace missing/,
    'function f() {\n return;': /^<input>:2:9: error: expected a statement or "}", found the end/,
    'datablock A(b) {\n c = 1\n};': /^<input>:3:1: error: expected .*";"/,
    'switch (1) {\n case 1: echo("a);\n}': /^<input>:2:\d+: error: this string is not closed/,
  });
});

await t.test('reflection', async (t) => {
  const game = await start(
    t,
    '/// Doubles a number.\nfunction twice(%n) { backtrace(); return %n * 2; }\nnew ScriptObject(Thing) { mood = "fine"; };',
  );
  const outputOf = (source: string) => (game.eval(source), game.takeOutput());
  t.match(outputOf('help("twice");'), /twice\(%n\)\n +Doubles a number/);
  t.match(outputOf('help("VectorAdd");'), /Point3F VectorAdd\(Point3F a, Point3F b\)/);
  t.match(outputOf('help("Player");'), /Player > ShapeBase > GameBase > SceneObject/);
  t.match(outputOf('Thing.dump();'), /mood = "fine"[^]*SimObject::getId/);
  t.match(outputOf('dumpConsoleFunctions(true, false);'), /^twice/);
  t.match(outputOf('dumpConsoleClasses();'), /SimSet::getCount/);
  t.match(
    outputOf('trace(true); twice(4); trace(false);'),
    /Entering twice\(.?4.?\)\nBacktrace:\n +at twice[^]*Leaving twice\(\) - return .?8/,
  );
  t.notMatch(outputOf('twice(4);'), /Entering/);

  game.eval('profilerEnable(true); twice(1); twice(2);');
  game.tick(3);
  const profile = outputOf('profilerDump();');
  t.match(profile, / 2 {2}twice$/m);
  t.match(profile, / 3 {2}\(server tick\)$/m);
});

await t.test('the log has levels and tags, and can go to a file', async (t) => {
  const game = await start(t, '$Con::mutedTags = "noisy"; setLogMode(2);');
  game.eval(
    'logMessage(debug, ai, "thinking"); logMessage(info, noisy, "hush"); $Con::logLevel = debug; logMessage(debug, ai, "decided");',
  );
  t.equal(game.takeOutput(), 'decided');
  t.match(game.console.files.readText('console.log'), /^\d{4}-.*debug.*ai.*decided\n$/i);
});

await t.test('scheduled events fire in order, on time, unless they are cancelled', async (t) => {
  const game = await start(
    t,
    `
    function note(%what) { $log = $log @ %what @ "@" @ getSimTime() @ " "; }
    function Timer::ring(%this) { note("ring"); }
    schedule(50, 0, note, "b"); schedule(10, 0, note, "a"); schedule(50, 0, note, "c");
    cancel(schedule(20, 0, note, "cancelled"));
    new ScriptObject(Timer).schedule(40, ring);
    %doomed = new ScriptObject(); schedule(30, %doomed, note, "orphan"); %doomed.delete();
    $late = schedule(500, 0, note, "late");
    function Metronome::onProcessTick() { $ticks++; }
    new ScriptTickObject(Metronome).setProcessTicks(true);
  `,
  );
  game.tick(2);
  expectAll(t, game, {
    $log: 'a@10 ring@40 b@50 c@50 ',
    'isEventPending($late) SPC getEventTimeLeft($late)': '1 436',
    $ticks: 2,
  });
});

await t.test('engines share nothing', async (t) => {
  const [one, other] = [await start(t, '$a = 1; function f() {} new ScriptObject(Only);'), await start(t)];
  t.equal(one.eval('$a SPC isFunction(f) SPC isObject(Only)'), '1 1 1');
  t.equal(other.eval('$a SPC isFunction(f) SPC isObject(Only)'), ' 0 0');
});
