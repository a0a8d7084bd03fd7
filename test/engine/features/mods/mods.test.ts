import { strToU8, zipSync } from 'fflate';
import t from 'tap';
import { MAX_ZIP_ENTRIES } from '../../../../console/files/zip-mount.js';
import { encodeText } from '../../../../console/files/text-encoding.js';
import { CleanupRegistry } from '../../../../console/runtime/cleanup-registry.js';
import { SimSet } from '../../../../console/sim/sim-set.js';
import { PublicFiles } from '../../../../engine/apps/server/public-files.js';
import { ShapeLoader } from '../../../../engine/assets/shape-loader.js';
import { FileFeed } from '../../../../engine/game/content/file-feed.js';
import { postModel } from '../../../support/art.js';
import { expectAll, expectRefusals, start, startSession } from '../../../support/engine.js';

function mod(name: string, scripts: Record<string, string | Uint8Array> = {}, manifest = {}, folder = `mods/${name}/`) {
  const files = { 'mod.json': JSON.stringify({ name, version: '1.2.0', ...manifest }), ...scripts };
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [folder + path, text]));
}
const noting = (name: string, dependencies = {}) =>
  mod(
    name,
    {
      'server/main.cs': `function onModEnabled() { echo("+${name}"); } function onModDisabled() { echo("-${name}"); }`,
    },
    { dependencies },
  );
const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text as string)])));
const notes = (game) =>
  game
    .takeOutput()
    .match(/^[+-]\w+$/gm)
    ?.join(' ');

await t.test('mods load after what they need, and go before it', async (t) => {
  const files = {
    ...noting('top', { left: '^1.0.0', right: '1.x || 2.x' }),
    ...noting('left', { base: '>=1.1 <2' }),
    ...noting('right', { BASE: '*' }),
    ...noting('base'),
  };
  const game = await start(t, 'enableMod(top); enableMod(left);', { files });
  t.equal(notes(game), '+base +left +right +top');
  expectAll(t, game, {
    'disableMod(left) SPC disableMod(left) SPC isModEnabled(right)': '1 0 1',
    'getRecord(getModList(), 0)': 'base\t1.2.0\tenabled\t',
  });
  t.equal(notes(game), '-top -left');
});

await t.test('what keeps a mod from loading is named, and nothing of it stays', async (t) => {
  const game = await start(t, 'function greet() { return "hello"; }', {
    files: {
      ...noting('egg', { hen: '*' }),
      ...noting('hen', { egg: '*' }),
      ...noting('base'),
      ...noting('lonely', { base: '1', friend: '^2.0.0' }),
      ...noting('picky', { base: '^2' }),
      'mods/garbled/mod.json': '{\n  "name": "garbled",\n  "version" "1.0.0"\n}',
      'mods/vague/mod.json': '\ufeff{\r\n"name": "vague",\r\n"version": 1 }',
      ...mod('ranged', {}, { dependencies: { base: 'newest' } }),
      ...mod('typo', { 'server/main.cs': '$typo = 1;', 'client/main.cs': '\nif (' }),
      ...mod(
        'faulty',
        { 'server/main.cs': 'function greet() { return "bye"; } new SimObject(Left); absent();' },
        { dependencies: { base: '1' } },
      ),
      ...mod('wordy', { 'client/book.txt': 'x'.repeat(2 ** 20 + 1) }),
      ...mod('twin'),
      'mods/other.zip': zipOf(mod('twin', {}, {}, '')),
      'mods/cut.zip': zipOf(mod('cut', {}, {}, '')).slice(0, 60),
      'mods/bare.zip': zipOf({ 'readme.txt': '' }),
      'mods/sly.zip': zipOf({ ...mod('sly', {}, {}, ''), '../main.cs': '' }),
      'mods/many.zip': zipOf(Object.fromEntries(Array.from({ length: MAX_ZIP_ENTRIES + 1 }, (_, at) => [at, '']))),
    },
  });
  expectRefusals(t, game, {
    'enableMod(egg);': /cycle: egg > hen > egg/,
    'enableMod(lonely);': /lonely needs friend \^2.0.0, which is missing/,
    'enableMod(picky);': /picky needs base \^2, and the one here is 1.2.0/,
    'enableMod(bass);': /there is no mod "bass".*base/,
    'enableMod(garbled);': /mods\/garbled\/mod.json:3: it is not JSON/,
    'enableMod(vague);': /mods\/vague\/mod.json:3: "version" must be like/,
    'enableMod(ranged);': /the dependency "base" needs a range/,
    'enableMod(typo);': /mods\/typo\/client\/main.cs:2:5: error/,
    'enableMod(faulty);': /main.cs:1:\d+: error: unknown function absent[^]*faulty is skipped/,
    'enableMod(wordy);': /book.txt is larger than 1048576 bytes/,
    'enableMod(twin);': /both mods\/other.zip and mods\/twin are named twin/,
    'enableMod(cut);': /mods\/cut.zip cannot be read/,
    'enableMod(bare);': /mods\/bare.zip has no mod.json/,
    'enableMod(sly);': /outside the game folder/,
    'enableMod(many);': /more than 20000 entries/,
  });
  expectAll(t, game, { 'greet() SPC isObject(Left) SPC isModEnabled(base) @ $typo': 'hello 0 0' });
});

await t.test('a zip, or a folder of another name, is seen under the name of its mod', async (t) => {
  const scripts = { 'Server/Main.CS': 'exec("./more");', 'Server/more.tscript': 'echo($Con::File);' };
  const game = await start(t, '', {
    files: {
      'mods/flat-1.2.zip': zipOf(mod('flat', scripts, {}, '')),
      'mods/Wrapped.ZIP': zipOf({ ...mod('wrapped', scripts, {}, 'wrapped-main/'), '__MACOSX/._wrapped-main': '' }),
      ...mod('moved', scripts, {}, 'mods/moved copy/'),
    },
  });
  expectAll(t, game, {
    'enableMod(flat) + enableMod("Wrapped.zip") + enableMod(moved) SPC getRecordCount(getModList())': '3 3',
  });
  t.same(
    game.takeOutput().match(/^mods.*/gm),
    ['moved', 'wrapped', 'flat'].map((name) => `mods/${name}/Server/more.tscript`),
  );
  expectAll(t, game, { 'disableMod(flat) SPC isFile("mods/flat/mod.json")': '1 0' });
});

await t.test('disabling takes away what a mod has done, and leaves what the game has', async (t) => {
  const changing = (name: string, size: number) =>
    mod(name, {
      'server/main.cs': `
        package ${name} { function spawn() { new SimObject(${name}Own).clone(); schedule(500, 0, error, "late"); return Parent::spawn() @ " ${name}"; } };
        activatePackage(${name});
        function plain() { return ${name}; } function strlen() { return ${size}; }
        datablock StaticShapeData(Rock) { mass = ${size}; }; Rock.hue = ${name}; $size = ${size}; Paint.roughness[1] = ${size};
        datablock StaticShapeData(${name}Data) { mass = 1; };
        Keys.bind(keyboard, k, ${name}); Keys.unbind(keyboard, u);`,
    });
  const game = await start(
    t,
    `function spawn() { new SimObject(Games); schedule(500, 0, echo, "+due"); return "game"; } function plain() { return "game"; }
    datablock StaticShapeData(Rock) { mass = 5; }; $size = 5; new Material(Paint) { roughness[1] = 5; };
    new ActionMap(Keys); Keys.bind(keyboard, k, walk); Keys.bind(keyboard, u, use);`,
    { files: { ...changing('One', 1), ...changing('Two', 2) } },
  );
  const state =
    'plain() SPC strlen("abcde") @ Rock.mass @ $size @ Paint.roughness[1] SPC Rock.hue SPC Keys.getCommand(keyboard, k) SPC Keys.getCommand(keyboard, u)';
  expectAll(t, game, {
    'enableMod(One); enableMod(Two); new StaticShape(User) { dataBlock = OneData; }; return spawn();': 'game One Two',
    [state]: 'Two 2222 Two Two ',
    [`disableMod(One); return ${state};`]: 'Two 2222 Two Two ',
    [`disableMod(Two); return ${state};`]: 'game 5555  walk use',
    'isObject(OneOwn) + isObject(OneOwn1) + isObject(TwoData) + isObject(User) + isPackage(One) SPC isObject(Games)':
      '0 1',
    [`enableMod(One); $size = 9; Keys.bind(keyboard, k, mine); disableMod(One); return ${state};`]:
      'game 5595  mine use',
  });
  game.tick(20);
  t.equal(notes(game), '+due');
});

await t.test("clients get a server's mods without their server parts, as they join and later", async (t) => {
  const parts = (name: string) => ({
    'shared/main.cs': `$shared${name} = 1;`,
    'client/main.cs': `function clientCmd${name}() { echo("+${name}"); } function onClientModDisabled() { echo("-${name}"); }`,
    'server/main.cs': `datablock StaticShapeData(${name}Post) { shapeFile = "../art/post.glb"; }; function onModEnabled() { foreach (%c in ClientGroup) commandToClient(%c, '${name}'); }`,
  });
  const art = { 'art/post.glb': await postModel() };
  const files = {
    ...mod('early', { ...parts('early'), ...art }),
    ...mod('late', { ...parts('late'), ...art }),
    ...mod('sour', { 'client/main.cs': 'new SimObject(Half); absent();' }),
  };
  const { session, server } = await startSession(t, 'enableMod(early);', { files });
  const client = await session.join(await start(t));
  t.same(server.console.service(PublicFiles).list(), [], "the page's manifest has none of them");
  t.same(
    ['early/art/post.glb', 'early/server/main.cs', 'late/client/main.cs'].map(
      (path) => !!server.console.service(PublicFiles).find(`mods/${path}`),
    ),
    [true, false, false],
  );
  expectAll(t, client, {
    '$sharedEarly SPC isFile("mods/early/server/main.cs") SPC getShapeAssets()':
      /^1 0 mods\/early\/art\/post.glb\tready/,
  });

  for (const end of [server.object('$client1'), client.engine.network.serverConnection])
    end.console.scripts.evaluateAtPrompt(`${end.id}.setSimulatedNetParams(0.3, 50)`);
  server.eval('enableMod(late); disableMod(early); enableMod(sour);');
  await session.settle(80);
  t.equal(notes(client), '+late -early');
  for (const each of session.clients) t.match(each.takeProblems(), /unknown function absent[^]*sour is skipped/);
  expectAll(t, client, {
    'isObject(earlyPost) @ $sharedEarly SPC isObject(latePost) SPC isObject(Half)': '0 1 0',
    'ServerConnection.delete(); return isFunction(clientCmdLate) @ $sharedLate;': '0',
  });
});

await t.test('disabling also restores what a mod has set after it loaded', async (t) => {
  const files = mod('late', {
    'server/main.cs': `function onModEnabled() { Rock.mass *= 2; Post.hue = red; $row[2] = 1; Post.position = "1 2 3"; schedule(32, 0, later); }
      function later() { Rock.mass *= 2; $size = 1; Post.setFieldValue(tag, 1); setVariable("$named", 1); $kept = 1;
        datablock StaticShapeData(Rock) { density = 9; }; eval("Paint.roughness[1] = 1;"); }`,
  });
  const script = `datablock StaticShapeData(Rock) { mass = 5; density = 2; }; new StaticShape(Post) { dataBlock = Rock; };
    new Material(Paint) { roughness[1] = 0.5; }; $size = 7; enableMod(late);`;
  const game = await start(t, script, { files });
  game.tick(2);
  const state =
    'Rock.mass SPC Rock.density SPC $size SPC Paint.roughness[1] SPC Post.position.z SPC $kept @ Post.hue @ Post.tag @ $row2 @ $named';
  expectAll(t, game, {
    [state]: '20 9 1 1 3 1red111',
    [`$kept = 2; disableMod(late); return ${state};`]: '5 2 7 0.5 0 2',
  });
});

await t.test('a feature registers what must be undone for it when a mod is disabled', async (t) => {
  const files = mod('tidy', { 'server/main.cs': 'new SimSet(Own); new SimObject(Plain); echo("+noted");' });
  const game = await start(t, 'new SimSet(Games);', { files });
  const cleanup = game.console.service(CleanupRegistry);
  const calls: string[] = [];
  cleanup.beforeDeleting(SimSet, (sets) => calls.push(...Array.from(sets, (set) => `${set.name} ${set.isRegistered}`)));
  game.console.log.written.connect(({ text }) => text.startsWith('+') && cleanup.noteUndo(() => calls.push(text)));
  game.eval('enableMod(tidy); echo("+by the game");');
  t.same(calls, []);
  game.eval('disableMod(tidy);');
  t.same(calls, ['Own true', '+noted']);
});

await t.test("every format that the engine can load counts as a mod's art, whatever its size", async (t) => {
  const large = new Uint8Array(1.5 * 2 ** 20).fill(255);
  const paths = ['flac', 'OPUS', 'bmp', 'kmz', 'dts', 'dsq', 'own'].map((extension) => `art/large.${extension}`);
  const files = mod('loud', Object.fromEntries(paths.map((path) => [path, large])));
  const { session, server, client } = await startSession(t, '', { files });
  t.match(server.problemOf('enableMod(loud);'), /large.own is larger than 1048576 bytes, which only art may be/);
  server.console.service(ShapeLoader).importers.add({ extensions: ['.own'], read: () => undefined });
  t.equal(server.eval('enableMod(loud)'), '1');
  await session.settle(6);
  t.ok(Buffer.from(await client.console.files.load('mods/loud/art/large.flac')).equals(large));
});

await t.test('a file that is new to an enabled mod reaches a late joiner before the mod starts', async (t) => {
  const files = mod('grown', { 'client/main.cs': '$had = isFile("./new.cs");' }, {}, 'mods/other name/');
  const { session, server } = await startSession(t, 'enableMod(grown);', { files });
  server.console.files.write('mods/other name/client/new.cs', encodeText(''));
  server.console.service(FileFeed).sendEdit('mods/grown/client/new.cs');
  t.equal((await session.join(await start(t))).eval('$had'), '1');
});
