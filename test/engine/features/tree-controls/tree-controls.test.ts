import t from 'tap';
import { Modifier } from '../../../../gui/input/events.js';
import { expectAll } from '../../../support/engine.js';
import { drawn, startTorqueScreen } from '../../../support/torque-gui.js';

/** Script that notes each of an object's callbacks, with its first argument. */
const noting = (name: string, callbacks: string) =>
  callbacks
    .split(' ')
    .map((callback) => `function ${name}::${callback}(%this, %first) { note("${callback}" @ %first); }`)
    .join('');

await t.test('trees of items and of files, and lists that mirror', async (t) => {
  const { game, user } = await startTorqueScreen(
    t,
    `new GuiTreeViewCtrl(Tree) { extent = "300 10"; }; new GuiListBoxCtrl(Mirror) { position = "400 0"; mirrorSet = Pets; makeNameCallback = "return $ThisObject.kind;"; };
    new GuiFileTreeCtrl(Files) { position = "500 0"; rootPath = "maps"; fileFilter = "*.mis"; };
    new GuiDirectoryFileListCtrl(Folder) { position = "600 0"; filePath = "maps"; fileFilter = "*.txt"; };`,
    `${noting('Tree', 'onSelect')} ${noting('Files', 'onSelectPath')} new SimGroup(Pets) { new ScriptObject(Tom) { kind = cat; }; };`,
    { 'maps/a.txt': '', 'maps/deep/b.mis': '' },
  );
  game.eval('Tree.insertItem(0, Top); Tree.insertItem(1, Pear, p); Tree.insertItem(1, Fig, f);');
  drawn(game);
  t.equal(
    user.notes(() => [user.click([5, 5]), user.click([60, 30]), user.click([60, 50], { modifiers: Modifier.Ctrl })]),
    'onSelect2 onSelect3',
  );
  t.equal(
    user.notes(() => game.eval('Files.setSelectedPath("maps/deep/b.mis");')),
    'onSelectPathmaps/deep/b.mis',
  );
  expectAll(t, game, {
    'Tree.getSelectedItemList() SPC Tree.getTextToRoot(3, "/") SPC Tree.findItemByValue(f) SPC Tree.getNextSibling(2)':
      '3 2 Top/Fig 3 3',
    'Tree.sort(1); return Tree.getChild(1) SPC Tree.getParentItem(3);': '3 1',
    'Tree.setFilterText(pe); return Tree.extent.y;': 44,
    'Tree.removeItem(1); return Tree.getItemCount() SPC Tree.getSelectedItem();': '0 -1',
    'Files.getItemCount() SPC Folder.getItemCount() SPC Folder.getItemText(0)': '3 1 a.txt',
    'Mirror.doMirror(); return Mirror.getItemText(0) SPC Mirror.getItemObject(0).name;': 'cat Tom',
    'Mirror.addFilteredItem(cat); Mirror.doMirror(); return Mirror.getItemCount();': 0,
    'Mirror.removeFilteredItem(cat); Tom.delete(); Mirror.doMirror(); return Mirror.getItemCount();': 0,
  });
});
