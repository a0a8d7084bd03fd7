import { join } from 'node:path';
import t from 'tap';
import { Gaps } from '../../../../console/checker/gaps.js';
import { surveyGame } from '../../../../console/checker/porting/survey.js';
import { TorqueNames } from '../../../../console/checker/porting/torque-names.js';
import { parseProgram } from '../../../../console/syntax/parse.js';
import { Source } from '../../../../console/syntax/source.js';
import { flywheel } from '../../../support/command.js';
import { folderWith } from '../../../support/folders.js';
import { terFile } from '../../../support/terrain.js';
import { startTorque } from '../../../support/torque.js';

// The names that must be missing are those of Torque's editors and VR devices, which Flywheel leaves out for good.
const game = await startTorque(t, '', {
  files: { 'art/cut.ter': terFile({}).subarray(0, 40), 'art/good.ter': terFile({}) },
});
const gaps = game.console.service(Gaps);
const scriptOf = (path: string, text: string) => {
  const source = new Source(path, text);
  return { source, program: parseProgram(source) };
};

function survey(text: string, { paths = [] as string[], tools = '' } = {}) {
  const contents = {
    paths,
    scripts: [scriptOf('scripts/a.cs', text)],
    library: [],
    tools: [scriptOf('tools/b.cs', tools)],
  };
  return surveyGame(game.console, contents).map(
    ({ status, kind, name, places }) => `${status} ${kind} ${name} ${places.length}`,
  );
}

await t.test("the table has Torque's classes with their ancestors and members", async (t) => {
  const torque = new TorqueNames();
  t.same(torque.lineage('playerdata'), ['PlayerData', 'ShapeBaseData', 'GameBaseData', 'SimDataBlock', 'SimObject']);
  t.same(torque.find('AIPlayer', 'SETCLOAKED', 'methods'), { kind: 'methods', owner: 'ShapeBase', name: 'setCloaked' });
  t.match(
    [torque.find('Zone', 'plane', 'fields'), torque.find('', 'getWord', 'methods')],
    [{ owner: 'Zone' }, { owner: '' }],
  );
  t.equal(torque.find('Item', 'setArea', 'methods'), undefined);
});

await t.test('calls are missing, ignored or unknown, wherever a script makes them', async (t) => {
  gaps.ignoreCalls('mAbs SimSet::bringToFront', 'For this test.');
  t.same(
    survey(`ovrResetAllSensors(); OVRRESETALLSENSORS(); mAbs(1); custom(); schedule(1, 0, "later"); eval("inText();");
      new GuiButtonCtrl() { command = "onButton();"; }; GlobalActionMap.bindCmd(keyboard, a, "", "onKey();");
      %any.dropSelection(); %any.frob(); %any.schedule(1, "frob"); new SimGroup(Things); Things.bringToFront(1);`),
    [
      'unknown function custom 1',
      'unknown function inText 1',
      'unknown function later 1',
      'ignored function mAbs 1',
      'unknown function onButton 1',
      'unknown function onKey 1',
      'missing function ovrResetAllSensors 2',
      'unknown method frob 2',
      'ignored method SimSet::bringToFront 1',
      'missing method WorldEditor::dropSelection 1',
    ],
  );
});

await t.test('what scripts define, test for, or use only in a tool build is no finding', async (t) => {
  const script = `function ovrResetAllSensors() {} ovrResetAllSensors(); eval("function made() {}"); made();
    package P { function Thing::frob(%this) { Parent::frob(%this); %this.getName(); %this.onAdd(); } }; %a.frob();
    function work() { if (!isFunction("maybe")) return; maybe(); if (%a.isMethod(perhaps)) %a.perhaps(); }
    if (isToolBuild() && $a) { new WorldEditor(); exec("tools/gone.cs"); } openEditor(); Editor.dropSelection();
    new ScriptObject(Thing) { myOwn = 1; terrainFile = "no/file"; }; Thing.other = 2; new (%computed)();
    function WheeledVehicle::work(%this) { %this.getName(); %this.getDataBlock(); } %a.constructor(); function X::constructor() {}`;
  t.same(survey(script, { tools: 'function openEditor() { unheardOf(); } new WorldEditor(Editor);' }), []);
});

await t.test('classes, fields and callbacks', async (t) => {
  gaps.ignoreFields('SceneObject', 'soundOccluder', 'For this test.');
  gaps.provideFields('TerrainBlock', 'lightMapSize');
  gaps.ignoreClasses('SFXSpace', 'For this test.');
  t.same(
    survey(`new WorldEditor() { dropAtBounds = 1; }; new Homemade(); new SFXSpace() { soundOccluder = 1; };
      new Zone(Hall) { soundOccluder = 1; }; Hall.soundOccluder = 0; %zone = new Zone(); %zone.soundOccluder = 1;
      new TerrainBlock() { baseTexSize = ""; }; new TerrainBlock() { baseTexSize = 512; lightMapSize = 256; };
      datablock PlayerData(Runner) {}; function Runner::onLeaveMissionArea() { echo(1); } function Runner::onImpact() { echo(1); }`),
    [
      'unknown class Homemade 1',
      'ignored class SFXSpace 1',
      'missing class WorldEditor 1',
      'ignored field SceneObject.soundOccluder 3',
      'ignored field TerrainBlock.baseTexSize 1',
    ],
  );
});

await t.test('files are looked for as Torque looks for them, and features examine declarations', async (t) => {
  gaps.lackFormats('.dso .dif', 'For this test.');
  gaps.inspect('ScriptObject', (each) =>
    each.field('Look[1]') ? [{ kind: 'shader', name: `${each.name}:${each.field('look[1]')}`, reason: 'Test.' }] : [],
  );
  const paths = [
    'art/Wall.dds',
    'art/hut.cached.dts',
    'art/ok_n.png',
    'scripts/near.png',
    'scripts/b.cs',
    'scripts/b.cs.dso',
    'c.cs.dso',
  ];
  t.same(
    survey(
      `new Material() { diffuseMap[0] = "art/wall.png"; normalMap[0] = "near"; detailMap[0] = "#target"; diffuseMap[1] = "art/" @ "gone"; };
      new TSStatic() { shapeName = "art/hut.dae"; }; new TSStatic() { shapeName = "~/lost.dts"; };
      new GuiBitmapButtonCtrl() { bitmap = "../art/ok"; }; exec("./b.cs"); exec("./none.cs"); if (isFile("./prefs.cs")) exec("./prefs.cs");
      new TerrainBlock() { terrainFile = "art/cut.ter"; }; new TerrainBlock() { terrainFile = "art/good.ter"; };
      new ScriptTickObject(Sub) { look[1] = "x"; };`,
      { paths: [...paths, 'art/cut.ter', 'art/good.ter', 'tools/a.dif', 'scripts/lost.cs'] },
    ),
    [
      'ignored shader Sub:x 1',
      'missing format .dso 1',
      'ignored file art/cut.ter 1',
      'missing file art/gone 1',
      'missing file scripts/lost.dts 1',
      'missing file scripts/none.cs 1',
    ],
  );
});

await t.test('the command prints the report as text or as JSON', async (t) => {
  const cwd = folderWith({
    'game/main.cs': 'new GuiCanvas(Canvas);\nactivateDirectInput();\necho(%never);',
    'game/levels/a.mis': 'new SimGroup() {\n  new WorldEditor();\n  new WorldEditor();\n};',
    'game/tools/broken.cs': 'not ( a script',
    'game/art/hall.dif': '',
  });
  const text = flywheel(['check', 'game'], { cwd });
  t.match(text, { status: 0, stderr: '2 files, 0 errors, 3 findings' });
  t.match(text.stdout, /^Classes that are missing: 1\n {2}Torque has it.*\n {4}WorldEditor +2 {2}levels\/a.mis:2\n/);
  t.match(
    text.stdout,
    /Functions that are ignored: 1\n.*DirectInput.*\n +activateDirectInput +1 {2}main.cs:2\n[^]*\.dif +1 {2}art\/hall.dif/,
  );

  const json = JSON.parse(flywheel(['check', '--json', join(cwd, 'game')]).stdout);
  t.match(json, { version: 1, boot: 'torque', files: 2 });
  t.match(json.findings[0], {
    kind: 'class',
    name: 'WorldEditor',
    status: 'missing',
    count: 2,
    places: [{ file: 'levels/a.mis', line: 2 }, { line: 3 }],
  });

  const own = flywheel(['check', '--json', '--boot', 'flywheel', 'game'], { cwd });
  t.equal(own.status, 1);
  t.match(JSON.parse(own.stdout).errors, [{ file: 'tools/broken.cs', line: 1 }]);
  t.match(own.stdout, /activateDirectInput has no effect here.*%never is never set/);
});
