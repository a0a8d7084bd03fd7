/** Message queues, undo, modules, the logger, the word filter, colours and rotations. */
import t from 'tap';
import { expectAll, expectRefusals, near, start } from '../../support/engine.js';
import { startTorque } from '../../support/torque.js';

await t.test('a message goes to the newest listener first, until one stops it', async (t) => {
  const game = await start(
    t,
    `function Ear::onMessageReceived(%this, %queue, %event, %data) {
       $log = $log @ %this.getName() @ ":" @ %queue @ %event @ %data @ " "; return %event !$= "stop"; }
     function Ear::onMessageObjectReceived(%this, %queue, %m) { $log = %m.getType() SPC %m.text; return true; }
     function Ear::onRemoveFromQueue(%this, %queue) { $left = %queue; }
     function Fan::onGoal(%this, %who) { $scorer = %who; }
     registerMessageListener("q", new ScriptMsgListener(A) { class = Ear; });
     registerMessageListener("q", new ScriptMsgListener(B) { class = Ear; });
     registerMessageListener("r", new MessageForwarder() { toQueue = "q"; });
     registerMessageListener("q", new MessageForwarder(Back) { toQueue = "r"; });`,
  );
  expectAll(t, game, {
    'dispatchMessage("Q", "go", 1) SPC $log': '1 B:qgo1 A:qgo1 B:qgo1 A:qgo1 ',
    'Back.delete(); $log = ""; return dispatchMessage("r", "stop") SPC dispatchMessage("q", "stop") SPC $log':
      '1 0 B:qstop B:qstop ',
    'dispatchMessageObject("r", $m = new Message() { class = Note; text = "hi"; }); return $log SPC isObject($m)':
      'Note hi 0',
    '($m = new Message()).addReference(); dispatchMessageObject("q", $m); isObject($m)': 1,
    'new EventManager(E) { queue = "q"; }; E.registerEvent("Goal"); E.subscribe(new ScriptObject(Fan), "Goal")': 1,
    'dispatchMessage("q", "Goal", "Ann"); return $scorer': 'Ann',
    '$log = ""; A.delete(); E.postEvent("Goal", "Bo"); return $scorer SPC $log @ $left': 'Bo B:qGoalBo q',
    'unregisterMessageQueue("r"); isQueueRegistered("r")': 0,
  });
  t.match(game.problemOf('dispatchMessage("r", "go");'), /no message queue named "r"/);
});

await t.test('an UndoManager keeps a bounded history', async (t) => {
  const game = await start(
    t,
    `function Step::undo(%this) { $log = $log @ "-" @ %this.actionName; }
     function Step::redo(%this) { $log = $log @ "+" @ %this.actionName; }
     function step(%name) { ($step[%name] = new UndoScriptAction() { class = Step; actionName = %name; }).addToManager(U); }
     new UndoManager(U) { numLevels = 3; };
     step("a"); step("b"); U.pushCompound("both"); step("c"); step("d"); U.popCompound(); step("e");`,
  );
  expectAll(t, game, {
    'U.getUndoCount() SPC U.getUndoName(0) SPC isObject($step["a"])': '3 b 0',
    'U.undo(); U.undo(); return U.getNextUndoName() SPC U.getNextRedoName() SPC $log': 'b both -e-d-c',
    'U.redo(); return $log': '-e-d-c+c+d',
    'step("f"); return U.getRedoCount() SPC isObject($step["e"])': '0 0',
    '$step["f"].delete(); U.getNextUndoName()': 'both',
    'U.clearAll(); return isObject($step["c"]) SPC U.getUndoAction(0)': '0 -1',
    'new UndoAction().addToManager(); DefaultUndoManager.getUndoCount()': 1,
  });
});

await t.test('modules load after those that they need, and declare assets', async (t) => {
  const module = (id: string, more: string) => ({
    [`${id}/${id}.module.taml`]: `<ModuleDefinition ModuleId="${id}" VersionId="1" ScriptFile="main.cs" CreateFunction="create"
      DestroyFunction="destroy" ${more}><DeclaredAssets Extension="asset.taml" Recurse="true"/></ModuleDefinition>`,
    [`${id}/main.cs`]: `function ${id}::create(%this) { $log = $log @ "+${id}"; %this.add(new ScriptObject(${id}Thing)); }
      function ${id}::destroy() { $log = $log @ "-${id}"; }`,
  });
  const files = {
    ...module('App', 'Group="Game" Dependencies="Base=1"'),
    ...module('Base', ''),
    ...module('Loop', 'Dependencies="Base=*,Loop=1"'),
    ...module('Needy', 'Dependencies="Base=2"'),
    'Base/deep/hat.asset.taml': '<ShapeAsset AssetName="Hat" fileName="hat.dae"/>',
    'cut/module.taml': '<ModuleDefinition',
  };
  const game = await startTorque(t, 'new AssetQuery(Q);', { files });
  expectRefusals(t, game, {
    'ModuleDatabase.scanModules("");': /cut\/module.taml:1: /,
    'ModuleDatabase.loadExplicit("Loop");': /Loop needs Loop, which is a circle/,
    'ModuleDatabase.loadExplicit("Needy");': /Needy needs Base: there is no such module of version 2/,
  });
  expectAll(t, game, {
    'AssetDatabase.findAssetType(Q, "ShapeAsset") @ $log': 0,
    'ModuleDatabase.loadGroup("Game") SPC ModuleDatabase.loadGroup("game") SPC $log': '1 0 +Base+App',
    'AssetDatabase.findAssetType(Q, "ShapeAsset") SPC Q.getAsset(0)': '1 Base:Hat',
    '$hat = AssetDatabase.acquireAsset("base:hat"); return $hat.fileName SPC AssetDatabase.getAssetPath($hat.getAssetId())':
      'hat.dae Base/deep',
    'ModuleDatabase.loadExplicit("Base"); ModuleDatabase.unloadGroup("Game"); return $log SPC isObject(AppThing)':
      '+Base+App-App 0',
    'ModuleDatabase.findModules(true).ModuleId': 'Base',
    'ModuleDatabase.unloadExplicit("Base"); return isObject($hat) SPC AssetDatabase.isDeclaredAsset("Base:Hat")': '0 0',
  });
});

await t.test('a ConsoleLogger copies the log from its level up', async (t) => {
  const game = await start(t);
  game.problemOf(`new ConsoleLogger(L, "l.txt"); echo("a"); L.level = "warning"; echo("b"); warn("c"); L.delete();
    error("d"); new ConsoleLogger(M, "l.txt", true); M.detach(); echo("e"); M.attach(); echo("f");`);
  t.equal(game.console.files.readText('l.txt'), 'a\nc\nf\n');
  expectRefusals(t, game, { 'new ConsoleLogger();': /needs a file name/, 'new SimSet(S, 1);': /takes no arguments/ });
});

await t.test('the word filter sees through spacing, accents and digits', async (t) => {
  expectAll(t, await start(t), {
    'addBadWord("turnip") SPC addBadWord("turnips") SPC addBadWord("two words") SPC addBadWord("")': '1 0 0 0',
    'containsBadWords("a turn") SPC containsBadWords("tuTÚRN1Ps")': '0 1',
    'filterString("😀 t-u-r.n i p, turnip!", "#*")': '😀 #-*-#.* # *, #*#*#*!',
    'strToPlayerName("  <color:ff0000>A.  B_ _c,defghijklmnopq")': 'A B_cdefghijklmn',
  });
});

await t.test('a colour can be named wherever one is taken', async (t) => {
  expectAll(t, await start(t), {
    'getStockColorCount() SPC getStockColorName(2) SPC isStockColor("tEAL") SPC isStockColor("Tea")':
      '142 AliceBlue 1 0',
    'getStockColorI("TransparentWhite") TAB getStockColorF("Red") TAB getStockColorF("Tea")':
      '255 255 255 0\t1 0 0 1\t',
    'ColorRGBToHEX("CornflowerBlue") SPC ColorFloatToInt("Orange")': '6495ED 255 165 0 255',
  });
});

await t.test('curves and rotations', async (t) => {
  const game = await start(t, 'new SimResponseCurve(C); C.addPoint(4, 30); C.addPoint(2, 10);');
  t.equal(game.eval('C.getValue(0) SPC C.getValue(3) SPC C.getValue(9)'), '10 20 30');
  near(t, game.numbers('rotation::Add("10 0 20", "1 2 3")'), [11, 2, 23]);
  near(t, game.numbers('rotation::Subtract("0 0 1 50", "0 0 1 20")'), [0, 0, 30]);
  near(t, game.numbers('rotation::Interpolate("0 0 10", "0 0 50", 0.25)'), [0, 0, 20]);
  near(t, game.numbers('rotation::LookAt("1 1 1", "5 1 1")'), [0, 0, 90]);
  near(t, game.numbers('rotation::getDirection("30 0 90")'), [0.866, 0, 0.5]);
});
