/** What scripts of version 0.1 could name, and what it stored. `record.ts` made the fixtures. */
import { readFileSync } from 'node:fs';
import t from 'tap';
import { StoredMount } from '../../console/files/stored-mount.js';
import { startGame } from '../support/arena.js';
import { expectAll, Session, start } from '../support/engine.js';
import { FIXTURES, readFixture } from './fixtures.js';
import { listCoreDeclarations } from './script-surface.js';

const GAME = { folder: `${FIXTURES}/game`, withCore: true };

await t.test('every function, class, field, callback and variable of the release exists', async (t) => {
  const { console } = await start(t);
  const key = (...names: string[]) => names.filter(Boolean).join('::').toLowerCase();
  const byName = (kind: string) =>
    new Map(console.bindings.flatMap((layer) => layer[kind].map((each) => [key(each.namespace, each.name), each])));
  const [functions, callbacks] = [byName('functions'), byName('callbacks')];
  const variables = console.bindings.flatMap((layer) => layer.variables.map(({ property }) => property));
  const core = listCoreDeclarations('.').map((line) => line.slice('core '.length).toLowerCase());
  /** A method may have moved to an ancestor. */
  const find = (table: Map<string, object>, name: string) => {
    const [member, owner = ''] = name.split(/::(?!.*::)/).reverse();
    const parent = console.classes.find(owner)?.parent;
    return table.get(key(name)) ?? (parent && find(table, key(parent.name, member)));
  };
  const allows = (property, access: string) => property && (access === 'readonly' || property.write !== undefined);
  const exists = {
    function: (name, least, most) => find(functions, name)?.minArgs <= least && find(functions, name).maxArgs >= most,
    callback: (name) => find(callbacks, name),
    class: (name, parent) => console.classes.find(name)?.inherits(console.classes.require(parent)),
    field: (name, access) =>
      allows(console.classes.find(name.split('.')[0])?.fields.get(key(name.split('.')[1])), access),
    variable: (name, access) =>
      allows(
        variables.find((each) => key(each.name) === key(name)),
        access,
      ),
    core: (name) => core.includes(key(name)) || functions.has(key(name)),
  };
  const lost = readFixture('scripts.txt').filter(([kind, ...words]) => !exists[kind](...words));
  t.same(
    lost.map((words) => words.join(' ')),
    [],
  );
});

await t.test("the release's starter game plays, with its mods and its list of bans", async (t) => {
  const {
    server,
    clients: [client],
  } = await startGame(t, GAME.folder, 1);
  expectAll(t, server, {
    '$client0.player.getClassName()': 'Player',
    'BanList::isBanned(7, "") SPC BanList::isBanned(0, "192.0.2.7:1") SPC BanList::isBanned(0, "IP:2001:db8::1:9")':
      '1 1 1',
    'BanList::isBanned(8, "192.0.2.8")': 0,
    'exec("server/prefs.tscript")': 1,
    '$Pref::Score[0] SPC $Pref::Best::time': 'Bö "the best" 12.5',
  });
  t.equal(client.eval('ServerConnection.getControlObject().getClassName()'), 'Player');
  if (server.eval('isFunction(enableMod)') === '0') return;
  expectAll(t, server, { 'enableMod(moon)': 1, '$Loaded @ Walker.jumpForce': 'base 1440' });
});

await t.test('a mission and a prefab that it saved', async (t) => {
  const game = await start(t, 'exec("server/game.tscript"); exec("levels/saved.mis");', { folder: GAME.folder });
  expectAll(t, game, {
    'MissionGroup.getCount()': 11,
    'MissionGroup.getObject(7).dataBlock.name SPC MissionGroup.getObject(5).scale': 'Box 3 3 2',
    'NorthHut.getChildGroup()->door.position SPC NorthHut.getChildGroup()->lamp.radius': '1 50 1 17',
    'Notes.class SPC Notes.list[2] SPC Notes.text': 'Diary two é "quoted"\tand\nbroken',
  });
});

await t.test('an object of every class that it saved has the same fields', async (t) => {
  const game = await start(t, 'exec("every-class.tscript");', { folder: GAME.folder });
  // The classes of a feature that has been deleted are reported, and left out here.
  const fields = readFixture('every-class.txt').filter(([name]) => game.eval(`isClass(${name})`) === '1');
  const changed = fields.filter(([name, field, ...value]) => {
    const now = game.object(`Saved${name}`).getField(field);
    return [now].flat().join(' ') !== value.join(' ');
  });
  t.ok(fields.length > 500);
  t.same(changed, []);
  t.same(
    game.problems.splice(0).filter((text) => !/unknown class/.test(text)),
    [],
  );
});

await t.test("preferences and a key map that it left in a browser's storage", async (t) => {
  const entries = JSON.parse(readFileSync(`${FIXTURES}/local-storage.txt`, 'utf8'));
  const keys = Object.keys(entries);
  const storage = { length: keys.length, key: (index: number) => keys[index], getItem: (key: string) => entries[key] };
  const page = await start(t, '', GAME);
  page.console.files.mountWritable('', new StoredMount(storage, 'game'));
  new Session(await start(t)).wire(page);
  page.engine.startGame({ isDedicated: false });
  page.tick();
  expectAll(t, page, {
    '$pref::SFX::masterVolume SPC $pref::Player::Name': '0.25 Zoë',
    'exec("prefs/keys.tscript")': 1,
    'moveMap.getCommand(keyboard, w) SPC moveMap.getCommand(keyboard, "ctrl k")': /^moveForward echo\("down"\);/,
    'moveMap.getScale(gamepad, thumblx) SPC moveMap.getDeadZone(gamepad, thumblx)': '2 -0.2 0.2',
  });
});
