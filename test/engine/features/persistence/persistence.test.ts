import fc from 'fast-check';
import t from 'tap';
import { quote } from '../../../../console/base/escapes.js';
import { expectAll, SEED, start } from '../../../support/engine.js';

const SCRIPT = `// Sounds
singleton SFXDescription(Base) { pitch = 2; };
singleton SFXDescription(Soft : Base)
{
\tvolume = "0.50"; // half
\tpriority = 3;
};
singleton SFXProfile(Ping) { description = soft; filename = "./ping"; };
function between() { return "}"; }
new SimGroup(Things) {
   new ScriptObject() { n = 1; };
   new ScriptObject() { n = 2; };
};
new ScriptObject(Bare);
`;

async function startEditing(t, text = SCRIPT) {
  const game = await start(t, 'exec("a/b.cs"); new PersistenceManager(P);', { files: { 'a/b.cs': text } });
  return { game, read: () => Buffer.from(game.console.files.read('a/b.cs')).toString() };
}

await t.test('only the lines of changed fields are touched', async (t) => {
  const { game, read } = await startEditing(t, SCRIPT.replaceAll('\n', '\r\n'));
  const all = 'P.setDirty(Soft); P.setDirty(Ping); P.setDirty(Bare); P.setDirty(Things.getObject(1));';
  t.equal(game.eval(`${all} return P.getDirtyObjectCount() SPC P.saveDirty() SPC P.hasDirty()`), '4 1 0');
  t.equal(read(), SCRIPT.replaceAll('\n', '\r\n'));
  game.eval(`Soft.pitch = 1; P.removeField(Soft, "priority"); Bare.note = "\\""; Ping.setName(Pong);
    Things.getObject(1).n = 5; ${all.replace('Ping', 'Pong')} P.saveDirty();`);
  t.equal(
    read().replaceAll('\r\n', '\n'),
    SCRIPT.replace('\tpriority = 3;', '\tpitch = "1";')
      .replace('(Ping)', '(Pong)')
      .replace('n = 2', 'n = "5"')
      .replace('(Bare);', '(Bare) {\n   note = "\\"";\n};'),
  );
});

await t.test('objects are added and removed, and are found again afterwards', async (t) => {
  const { game, read } = await startEditing(t);
  game.eval(`P.removeObjectFromFile(Things.getObject(0));
    Things.add($new = new ScriptObject()); P.setDirty($new, "a/b.cs"); P.saveDirtyObject($new);
    $new.n = 3; P.setDirty($new); Things.getObject(1).n = 4; P.setDirty(Things.getObject(1));
    P.setDirty(new SimSet(Last), "a/b.cs"); P.saveDirty();`);
  t.match(read(), 'Things) {\n   new ScriptObject() { n = "4"; };\n   new ScriptObject() {\n      n = "3";\n   };\n};');
  t.match(read(), /\(Bare\);\n\nnew SimSet\(Last\) \{\n\};\n$/);
  t.equal(
    game.eval('P.deleteObjectsFromFile("A/b.cs"); return isObject(Last) SPC isObject(Soft) SPC isObject(P)'),
    '0 0 1',
  );
});

await t.test('a file that does not parse is left alone', async (t) => {
  const { game, read } = await startEditing(t);
  game.console.files.write('a/b.cs', Buffer.from('new ('));
  t.match(game.problemOf('P.setDirty(Bare); $saved = P.saveDirty();'), /a\/b.cs:1:/);
  t.same([game.eval('$saved SPC P.isDirty(Bare)'), read()], ['0 1', 'new (']);
  t.match(game.problemOf('P.setDirty(P);'), /was not declared in a file/);
});

await t.test('after any edits, the file makes the objects as they are', async (t) => {
  const { game } = await startEditing(t);
  const targets = ['Bare', 'Things', 'Things.getObject(0)', 'Things.getObject(1)'];
  const fields = ['n', 'a', 'b[1]'];
  const state = () => targets.flatMap((target) => fields.map((field) => game.eval(`${target}.${field}`))).join('|');
  const edit = fc.tuple(
    fc.constantFrom(...targets),
    fc.constantFrom(...fields),
    fc.string({ unit: fc.constantFrom(...'"\\};\n/ é') }),
  );
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 4 }), (edits) => {
      for (const [target, field, value] of edits)
        game.eval(`${target}.${field} = ${quote(value)}; P.setDirty(${target});`);
      const wanted = state();
      game.eval('P.saveDirty(); P.deleteObjectsFromFile("a/b.cs"); exec("a/b.cs");');
      return state() === wanted;
    }),
    { ...SEED, numRuns: 40 },
  );
  t.equal(game.eval('between()'), '}');
});

await t.test('a SimPersistSet finds its members in another run', async (t) => {
  const game = await start(t, 'new SimPersistSet(Set); Set.add(new ScriptObject(Member));');
  expectAll(t, game, {
    'strlen(Member.persistentId) @ Member.clone().persistentId': 36,
    'Set.save("set.cs"); Member.save("member.cs"); Set.delete(); Member.delete(); exec("set.cs"); Set.getCount()': 0,
    'exec("member.cs"); Set.resolvePersistentIds(); Set.getObject(0).getName()': 'Member',
  });
});
