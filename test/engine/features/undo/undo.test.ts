import t from 'tap';
import { expectAll, start } from '../../../support/engine.js';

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
