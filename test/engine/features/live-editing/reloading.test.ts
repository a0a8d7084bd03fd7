import t from 'tap';
import { Reloader } from '../../../../engine/features/live-editing/reloader.js';
import { gunModel, postModel, tone } from '../../../support/art.js';
import { expectAll, start } from '../../../support/engine.js';
import { edit, save, watch } from './watching.js';

await t.test('only the statements run again whose text or inputs have changed', async (t) => {
  const main = `echo("+start"); $speed = 1; function pace() { return 1; }
    datablock StaticShapeData(Rock) { mass = 10 * $speed; }; echo("+speed", $speed);
    if ($speed) { echo("+inner"); $note = "old"; } else $never = 1;`;
  const game = await watch(t, { 'main.cs': main, 'unused.cs': '$unused = 1;' });
  const rock = game.eval('Rock.getId()');
  edit(
    game,
    'main.cs',
    '$speed = 1; function pace() { return 1;',
    '// A comment\n$speed = 3; function pace() { return 2;',
  );
  edit(game, 'main.cs', '"old";', '"new";');
  edit(game, 'unused.cs', '1', '2');
  t.same(game.takeOutput().match(/^\+.*/gm), ['+start', '+speed1', '+inner', '+speed3']);
  const state = '$note SPC pace() SPC Rock.mass @ $unused SPC Rock.getId()';
  t.equal(game.eval(state), `new 2 30 ${rock}`);

  edit(game, 'main.cs', 'return 2;', 'return 3');
  t.match(game.takeProblems(), /^main.cs:2:\d+: error/);
  t.equal(game.eval(state), `new 2 30 ${rock}`, 'a syntax error leaves all as it was');
  edit(game, 'main.cs', 'return 3', 'return 4;');
  t.equal(game.eval(state), `new 4 30 ${rock}`);
});

await t.test('a deleted line is undone', async (t) => {
  const kept = 'new ActionMap(Keys); Keys.bind(keyboard, k, walk); function greet() { return "hi"; }\n';
  const game = await watch(t, {
    'more.cs': '$more = 1; new ScriptObject(More);',
    'main.cs': `${kept} datablock StaticShapeData(Rock) { mass = 7; hue = red; }; $speed = 2; exec("more.cs");
      function gone() {} function strlen() { return 9; } Keys.bind(keyboard, k, run); Keys.push(); More.clone();
      package Loud { function greet() { return "HI"; } }; activatePackage(Loud); schedule(100, 0, error, "late");`,
  });
  save(game, 'main.cs', `${kept} datablock StaticShapeData(Rock) { drag = 0; };`);
  game.tick(5);
  expectAll(t, game, {
    'Rock.mass @ Rock.hue @ $speed @ $more': game.eval('new StaticShapeData().mass'),
    'isObject(More) + isObject(More1) + isFunction(gone) + isPackage(Loud) + ActiveActionMapSet.getCount()': 0,
    'strlen("ab") SPC greet() SPC Keys.getCommand(keyboard, k)': '2 hi walk',
  });
});

await t.test('an edited declaration makes no second object, whatever its name', async (t) => {
  const main = 'new SimGroup(All) {}; $instantGroup = All; new ScriptObject() { size = 1; }; new ScriptObject(Old);';
  const game = await watch(t, { 'main.cs': main });
  edit(game, 'main.cs', 'size = 1', 'size = 2');
  edit(game, 'main.cs', 'Old', 'Renamed');
  expectAll(t, game, { 'All.getCount() SPC All.getObject(0).size SPC isObject(Old) @ isObject(Renamed)': '2 2 01' });
});

await t.test('the state of play outlasts an edit', async (t) => {
  const game = await watch(t, {
    'main.cs': `$score = 0; $limit = 5; new ScriptObject(Rules) { rounds = 3; }; Rules.round = 1;
      new ActionMap(Keys); Keys.bind(keyboard, k, walk); datablock StaticShapeData(Rock) { mass = 1; };
      function count() { $ticks++; schedule(320, 0, count); } count();
      package A { function who() { return "a"; } }; package B { function who() { return "b"; } }; activatePackage(A);`,
  });
  game.eval(`$score = 4; $limit = 9; Rules.round = 2; Rules.leader = ann; $rules = Rules.getId(); activatePackage(B);
    Keys.bind(keyboard, k, mine); new StaticShape(Thrown) { dataBlock = Rock; };`);
  edit(
    game,
    'main.cs',
    '$limit = 5; new ScriptObject(Rules) { rounds = 3;',
    '$limit = 6; new ScriptObject(Rules) { rounds = 4;',
  );
  edit(game, 'main.cs', '$ticks++', '$ticks += 1 * 1');
  expectAll(t, game, {
    '$score SPC $limit SPC $rules.rounds SPC Rules.round SPC Rules.leader': '4 6 4 2 ann',
    'Keys.getCommand(keyboard, k) SPC who()': 'mine b',
  });
  t.equal(game.console.scheduler.count, 1, 'a loop of events is not started twice');

  edit(game, 'main.cs', '(Rock)', '(Rok)');
  expectAll(t, game, { 'isObject(Thrown) SPC isObject(Rock)': '1 0' });
  edit(game, 'main.cs', '(Rok) { mass = 1', '(Rock) { mass = 8');
  expectAll(t, game, { 'Thrown.getDataBlock().mass SPC isObject(Rok)': '8 0' });
});

await t.test('an edited GUI takes the place of the last, with its guests and its dialogs', async (t) => {
  const game = await watch(t, {
    'main.cs': 'new GuiCanvas(Canvas); exec("hud.gui");',
    'hud.gui': `%guiContent = new GuiControl(Hud) { extent = "400 300";
      new GuiTextCtrl(Label) { text = "old"; position = "300 0"; extent = "50 20"; horizSizing = "left"; };
      new GuiControl() { internalName = "lines"; }; };`,
  });
  game.eval(
    'Canvas.setContent(Hud); Hud-->lines.add(new GuiControl(Guest)); Canvas.pushDialog(new GuiControl(Dialog));',
  );
  const objects = game.console.sim.all().length;
  const gap = 'Canvas.extent.x - Label.position.x';
  edit(game, 'hud.gui', 'old', 'new');
  expectAll(t, game, {
    'Label.getText() SPC Label.isAwake() @ Guest.isAwake() @ Dialog.isAwake()': 'new 111',
    [gap]: 100,
  });
  edit(game, 'hud.gui', '400 300', '500 300');
  expectAll(t, game, { [gap]: 200 });

  for (const [right, wrong] of [
    ['GuiTextCtrl', 'GuiTxtCtrl'],
    ['GuiControl(Hud)', 'GuiContrl(Hud)'],
  ]) {
    edit(game, 'hud.gui', right, wrong);
    t.match(game.takeProblems(), wrong.replace('(Hud)', ''));
    edit(game, 'hud.gui', wrong, right);
    expectAll(t, game, { 'Label.getClassName() SPC Label.isAwake() @ Guest.isAwake()': 'GuiTextCtrl 11' });
  }
  t.equal(game.console.sim.all().length, objects);
});

await t.test('of an edited level, only the edited objects are made anew', async (t) => {
  const game = await watch(t, {
    'main.cs': `datablock StaticShapeData(Rock) { mass = 1; }; function Rock::onAdd(%this, %rock) { %rock.worth = 1; }
      function load() { $instantGroup = new SimGroup(Cleanup); exec("level.mis"); RootGroup.add(MissionGroup); } load();`,
    'level.mis': `new SimGroup(MissionGroup) { new ConvexShape(Wall) { position = "1 0 0"; };
      new StaticShape() { dataBlock = Rock; }; new ConvexShape(Taken); };`,
  });
  game.eval('$rock = MissionGroup.getObject(1); $rock.position = "5 5 5"; Taken.delete();');
  const state =
    'Wall.position.x SPC MissionGroup.getCount() SPC $rock.position.x SPC $rock.worth SPC Cleanup.getCount()';
  edit(game, 'level.mis', '1 0 0', '2 0 0');
  expectAll(t, game, { [state]: '2 2 5 1 0', 'MissionGroup.getObject(0).name': 'Wall' });

  for (const mistake of ['assert(false) @ "2 0 0"', 'absent() @ "2 0 0"']) {
    edit(game, 'level.mis', '"2 0 0"', mistake);
    t.match(game.takeProblems(), /^level.mis:1:\d+: error/);
    expectAll(t, game, { 'isObject(Wall) SPC $rock.position.x': '1 5' });
    edit(game, 'level.mis', mistake, '"2 0 0"');
    expectAll(t, game, { 'Wall.position.x SPC $rock.position.x SPC $rock.worth SPC Cleanup.getCount()': '2 5 1 0' });
  }

  edit(game, 'main.cs', 'worth = 1', 'worth = 2');
  expectAll(t, game, { 'MissionGroup.getObject(1).worth': 2, 'MissionGroup.delete(); return 1;': 1 });
  edit(game, 'level.mis', '2 0 0', '3 0 0');
  t.equal(game.eval('isObject(Wall)'), '0', 'a mission that has ended does not come back');
});

await t.test('an engine that has kept no journal runs what is new, and replaces named objects', async (t) => {
  const gui = '$runs++; new GuiControl(Hud) { new GuiTextCtrl(Label) { text = "old"; }; };';
  const script = 'new GuiCanvas(Canvas); exec("hud.gui"); Canvas.setContent(Hud); Hud.add(new GuiControl(Guest));';
  const game = await start(t, script, { files: { 'hud.gui': gui } });
  edit(game, 'hud.gui', 'old', 'new');
  expectAll(t, game, { '$runs SPC Label.getText() SPC Label.isAwake() SPC Guest.isAwake()': '1 new 1 1' });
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
