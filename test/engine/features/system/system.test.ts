import t from 'tap';
import { tone } from '../../../support/art.js';
import { expectAll, start } from '../../../support/engine.js';

await t.test("a player's own folders, and preferences in them", async (t) => {
  const game = await start(t, '$file = getUserHomeDirectory() @ "/My Games/prefs.cs"; $pref::a = "x y";');
  expectAll(t, game, {
    'isDirectory(getUserDataDirectory()) SPC execPrefs($file)': '1 1',
    'export("$pref::*", $file); $pref::a = ""; execPrefs($file); return $pref::a': 'x y',
    'getTemporaryFileName() $= getTemporaryFileName()': 0,
    'getVersionString() SPC isToolBuild()': '3.10.1 0',
  });
  t.ok(game.console.files.isFile('.home/My Games/prefs.cs'));
});

await t.test('a stopwatch runs on the real clock, and stops once', async (t) => {
  const game = await start(t);
  let now = 1000;
  game.console.gauges.now = () => now;
  game.eval('$timer = startPrecisionTimer();');
  now += 250;
  t.equal(game.eval('stopPrecisionTimer($timer)'), '250');
  t.match(game.problemOf('stopPrecisionTimer($timer);'), /no timer 0 is running/);
});

await t.test('reloadResource takes up a file that a script has replaced', async (t) => {
  const script = '$sound = sfxCreateSource(new SFXDescription(), "a.wav");';
  const game = await start(t, script, { files: { 'a.wav': tone(1), 'b.wav': tone(2) } });
  game.eval('pathCopy("b.wav", "a.wav", false); reloadResource("a.wav");');
  await game.engine.assetsLoaded();
  t.equal(game.eval('$sound.getDuration()'), '2');
});
