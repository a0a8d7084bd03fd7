/** The functions that the conformance cases leave out. */
import t from 'tap';
import { expectAll, near, start } from '../support/engine.js';

await t.test('text', async (t) => {
  expectAll(t, await start(t), {
    'strlen("né😀") SPC getSubStr("né😀x", 2, 1) SPC strpos("😀x", "x")': '3 😀 1',
    'strreplace("aXbXc", "X", "$&")': 'a$&b$&c',
    'strrepeat("ab", 3, "-")': 'ab-ab-ab',
    'getTrailingNumber("slot12") SPC stripTrailingNumber("slot12")': '12 slot',
    'collapseEscape(expandEscape("a\\t\\"b\\"\\n")) $= "a\\t\\"b\\"\\n"': 1,
    'strformat("%05.1f", 3.14159) SPC strformat("%x", 255)': '003.1 ff',
    'strnatcmp("file9", "file10") < 0': 1,
    'startsWith("Torque", "tor") SPC endsWith("Torque", "QUE", true)': '1 0',
    'strIsMatchExpr("*.c?", "Main.CS") SPC strIsMatchMultipleExpr("*.a *.b", "x.b")': '1 1',
    'isInt("-12") SPC isInt("1.5") SPC isFloat("1.5") SPC isValidPort("70000") SPC isValidIP("10.0.0.1")': '1 0 1 0 1',
    'getToken("a,b;c", ",;", 2) SPC getTokenCount("a,b;c", ",;") SPC setToken("a,b", ",", 1, "x")': 'c 3 a,x',
    'getRecord("a\\tb\\nc", 0) $= "a\\tb" && getField("a b\\tc", 0) $= "a b"': 1,
    'buildTaggedString(\'%1 hit %2\', "Ann", "%1")': 'Ann hit %1',
    'ColorRGBToHEX("255 128 0") SPC ColorHEXToRGB("0080FF")': /^FF8000 0 128 255/,
    'generateUUID()': /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/,
  });
});

await t.test('numbers, vectors and matrices', async (t) => {
  const game = await start(t);
  expectAll(t, game, {
    'mWrap(11, 0, 10) SPC mIsPow2(64) SPC countBits(7) SPC mDecToBin(5) SPC mBinToDec("110")': /^[01] 1 3 0*101 6$/,
    'mMulS32(65536, 65536) SPC mAddS32(2147483647, 1)': '0 -2147483648',
    'mSolveQuadratic(1, -3, 2)': '2 1 2',
    'VectorReflect("1 0 -1", "0 0 1") SPC VectorMidPoint("0 0 0", "2 4 6")': '1 0 1 1 2 3',
    'setRandomSeed(5); %a = getRandom(); setRandomSeed(5); return %a == getRandom();': 1,
  });
  near(t, game.numbers('mSolveCubic(1, -6, 11, -6)'), [3, 1, 2, 3], 1e-6);
  near(
    t,
    game.numbers('%m = "1 2 3 0 0 1 0.7"; return MatrixMulPoint(MatrixInverse(%m), MatrixMulPoint(%m, "4 5 6"));'),
    [4, 5, 6],
    1e-6,
  );
});

await t.test('ArrayObject', async (t) => {
  const game = await start(
    t,
    `
    $a = new ArrayObject();
    $a.add("pear", 10); $a.add("apple", 9); $a.add("fig", 100); $a.add("fig", 2);
    function keys() { for (%i = 0; %i < $a.count(); %i++) %all = %all SPC $a.getKey(%i); return trim(%all); }
    function byLength(%a, %b) { return strlen(%a) - strlen(%b); }
  `,
  );
  expectAll(t, game, {
    '$a.countKey("FIG") SPC $a.getIndexFromValue(9)': '2 1',
    '$a.uniqueKey(); $a.sortka(); return keys();': 'apple fig pear',
    '$a.sortnd(); return keys();': 'fig pear apple',
    '$a.sortna(); $a.sortfk(byLength); return keys();': 'fig pear apple',
    '$a.push_front("nut"); $a.erase(1); $a.pop_back(); return keys();': 'nut pear',
    '$a.moveFirst() SPC $a.moveNext() SPC $a.moveNext()': '0 1 -1',
  });
});

await t.test('sets and copies', async (t) => {
  const game = await start(
    t,
    `
    new SimGroup(Team) { new ScriptObject(Ann) { rank = 2; }; new SimGroup(Reserve) { new ScriptObject(Bo) { rank = 1; }; }; };
    function byRank(%a, %b) { return %a.rank - %b.rank; }
  `,
  );
  expectAll(t, game, {
    'Team.getFullCount() SPC Bo.isChildOfGroup(Team) SPC (nameToID("Team/Reserve/Bo") == Bo.getId())': '3 1 1',
    'Team.sort(byRank); return Team.getObject(0).name;': 'Reserve',
    '%copy = Team.deepClone(); Team.getObject(0).getObject(0).rank = 5; return %copy.name SPC %copy.getObject(0).getObject(0).rank;':
      'Team1 1',
    'pushInstantGroup(Reserve); %o = new ScriptObject(); popInstantGroup(); return %o.getGroup().name;': 'Reserve',
    'Team.delete(); return isObject(Ann) SPC isObject(Bo);': '0 0',
  });
});

await t.test('variables are exported, and come back', async (t) => {
  const game = await start(
    t,
    '$pref::a = "say \\"hi\\"\\n"; $pref::list[2] = 1234567; $other = 1; export("$pref::*", "prefs.cs"); deleteVariables("$pref::a"); deleteVariables("$pref::l*");',
  );
  expectAll(t, game, {
    'isDefined("$pref::a")': 0,
    'exec("prefs.cs"); return $pref::a @ $pref::list2;': 'say "hi"\n1234567',
  });
  t.notMatch(game.console.files.readText('prefs.cs'), /other/);
});
