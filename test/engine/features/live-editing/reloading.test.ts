import t from 'tap';
import { encodeText } from '../../../../console/files/text-encoding.js';
import { Reloader } from '../../../../engine/features/live-editing/reloader.js';
import { gunModel, postModel, tone } from '../../../support/art.js';
import { expectAll, start, type TestEngine } from '../../../support/engine.js';

function edit({ console }: TestEngine, path: string, from: string, to: string) {
  console.files.write(path, encodeText(console.files.readText(path).replace(from, to)));
  return console.service(Reloader).reload(path);
}

await t.test('of an edited script, the declarations and what has changed run again', async (t) => {
  const main = `$runs++; $speed = 1; function pace() { return 1; }
    datablock StaticShapeData(Rock) { mass = 10 * $speed; };
    if ($runs) { $inner++; $note = "old"; } else $never = 1;`;
  const game = await start(t, 'exec("main.cs");', { files: { 'main.cs': main, 'unused.cs': '$unused = 1;' } });
  edit(
    game,
    'main.cs',
    '$speed = 1; function pace() { return 1;',
    '// A comment\n$speed = 3; function pace() { return 2;',
  );
  edit(game, 'main.cs', '"old";', '"new"; $inner++;');
  edit(game, 'unused.cs', '1', '2');
  const state = '$runs SPC $inner SPC $note SPC pace() SPC Rock.mass @ $unused';
  t.equal(game.eval(state), '1 2 new 2 30');

  t.notOk(edit(game, 'main.cs', 'return 2;', 'return 3'));
  t.match(game.takeProblems(), /^main.cs:2:\d+: error/);
  t.equal(game.eval(state), '1 2 new 2 30', 'a syntax error leaves all as it was');
  t.ok(edit(game, 'main.cs', 'return 3', 'return 4;'));
  t.equal(game.eval(state), '1 2 new 4 30');
});

await t.test('an edited GUI or mission takes the place of the last', async (t) => {
  const files = {
    'hud.gui': '%guiContent = new GuiControl(Hud) { new GuiTextCtrl(Label) { text = "old"; }; };',
    'level.mis': 'new SimGroup(MissionGroup) { new ConvexShape(Wall) { position = "1 0 0"; }; new ConvexShape(); };',
  };
  const game = await start(
    t,
    'new GuiCanvas(Canvas); exec("hud.gui"); exec("level.mis"); Canvas.setContent(Hud); Hud.add(new GuiControl(Guest)); $instantGroup = new SimGroup(Cleanup);',
    { files },
  );
  const objects = game.console.sim.all().length;
  edit(game, 'hud.gui', 'old', 'new');
  edit(game, 'level.mis', '1 0 0', '2 0 0');
  expectAll(t, game, {
    'Label.getText() SPC Label.isAwake() SPC Guest.isAwake() SPC Wall.position.x SPC Cleanup.getCount()': 'new 1 1 2 0',
  });
  t.equal(game.console.sim.all().length, objects);
  game.eval('MissionGroup.delete();');
  edit(game, 'level.mis', '2 0 0', '3 0 0');
  t.equal(game.eval('isObject(Wall)'), '0', 'one that has ended does not come back');
});

await t.test('an edited model changes what wears it, unless it cannot be read', async (t) => {
  const game = await start(t, 'new TSStatic(Thing) { shapeName = "thing.glb"; };', {
    files: { 'thing.glb': await postModel() },
  });
  async function widthAfter(bytes: Uint8Array) {
    game.console.files.write('thing.glb', bytes);
    game.console.service(Reloader).reload('thing.glb');
    await game.engine.assetsLoaded();
    return game.numbers('Thing.getWorldBox()')[3].toFixed(2);
  }
  t.equal(await widthAfter(await gunModel()), '0.05');
  t.equal(await widthAfter(new Uint8Array(9)), '0.05');
  t.match(game.takeProblems(), /thing.glb: the shape cannot be loaded/);
  t.equal(await widthAfter(await postModel()), '1.00');
});

await t.test('an edited sound is what plays from then on', async (t) => {
  const script = 'new SFXProfile(Beep) { filename = "beep"; description = new SFXDescription(); }.getSoundDuration();';
  const game = await start(t, script, { files: { 'beep.wav': tone(1) } });
  t.equal(game.eval('Beep.getSoundDuration()'), '1');
  game.console.files.write('beep.wav', tone(2));
  game.console.service(Reloader).reload('beep.wav');
  await game.engine.assetsLoaded();
  t.equal(game.eval('Beep.getSoundDuration()'), '2');
});
