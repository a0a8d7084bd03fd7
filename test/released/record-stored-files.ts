/** Has the release write a game, and everything that it stores for one. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FIXTURES } from './fixtures.js';

const GAME = join(FIXTURES, 'game');
const NOT_SAVED = /Connection|Canvas|Missing|Prefab|Explosion$|Projectile$|SFX(Sound|Source|Controller)|ActionMap/;
const SAMPLES = { bool: (old) => Number(!Number(old)), ColorF: () => '0.25 0.5 0.75 1', ColorI: () => '10 20 30 40' };

const MODS = {
  'mods/base/mod.json': '{ "name": "base", "version": "1.2.0" }\n',
  'mods/base/shared/main.tscript': '$Loaded = $Loaded @ "base ";\n',
  'mods/moon/mod.json':
    '{ "name": "moon", "version": "1.0.0", "description": "High jumps", "dependencies": { "base": "^1.0.0" } }\n',
  'mods/moon/server/main.tscript': 'Walker.jumpForce *= 2;\n',
  'mods/moon/client/main.tscript': '$Loaded = $Loaded @ "moon";\n',
};

const ON_SERVER = String.raw`
  new SimGroup(Hut) { new ConvexShape() { internalName = "door"; position = "1 0 1"; }; new PointLight() { internalName = "lamp"; }; };
  Hut.save("levels/hut.prefab", false, "$ThisPrefab = "); Hut.delete();
  MissionGroup.add(new Prefab(NorthHut) { filename = "levels/hut.prefab"; position = "0 50 0"; });
  NorthHut.getChildGroup()->lamp.radius = 17;
  MissionGroup.add(new ScriptObject(Notes) { class = Diary; text = "é \"quoted\"\tand\nbroken"; list[2] = "two"; });
  MissionGroup.save("levels/saved.mis");
  BanList::addAbsolute(7, "192.0.2.7", -1); BanList::addAbsolute(0, "IP:2001:db8::1:5", 2147483000); BanList::export($Server::BanListFile);
  $Pref::Score[0] = "Bö \"the best\""; $Pref::Best::time = 12.5; export("$Pref::Score*", "server/prefs.tscript"); export("$Pref::Best*", "server/prefs.tscript", true);`;

const IN_PAGE = String.raw`
  keepPreference("$pref::SFX::masterVolume", 0.25); keepPreference("$pref::Player::Name", "Zoë");
  moveMap.bindCmd(keyboard, "ctrl k", "echo(\"down\");", ""); moveMap.bind(gamepad, thumblx, "DS", "-0.2 0.2", 2, yaw); moveMap.save("prefs/keys.tscript");`;

export async function recordStoredFiles(release: string) {
  const load = (path: string) => import(pathToFileURL(join(release, path)).href);
  const { createNodeEngine } = await load('dist/node.js');
  const { StoredMount } = await load('console/files/stored-mount.ts');
  const write = (path: string, text: string) => (
    mkdirSync(dirname(path), { recursive: true }),
    writeFileSync(path, text)
  );
  rmSync(GAME, { recursive: true, force: true });
  execFileSync(process.execPath, [join(release, 'dist/flywheel.js'), 'new', GAME]);
  for (const [path, text] of Object.entries(MODS)) write(join(GAME, path), text);

  const server = await createNodeEngine(GAME, { withCore: true });
  server.startGame({ isDedicated: true });
  server.eval(ON_SERVER);

  const page = await createNodeEngine(GAME, { withCore: true });
  const entries = {};
  page.console.files.mountWritable(
    '',
    new StoredMount({ length: 0, setItem: (key, text) => (entries[key] = text) }, 'game'),
  );
  page.startGame({ isDedicated: false });
  page.eval(IN_PAGE);
  write(join(FIXTURES, 'local-storage.txt'), `${JSON.stringify(entries, undefined, 1)}\n`);

  saveEveryClass(await createNodeEngine(GAME));
  const reader = await createNodeEngine(GAME);
  reader.eval('exec("every-class.tscript");');
  write(join(FIXTURES, 'every-class.txt'), `${listFields(reader.console).join('\n')}\n`);
}

/** One object of each class that needs no file, with another value in each field of a simple type. */
function saveEveryClass(engine) {
  const { classes, sim, log } = engine.console;
  let problems = 0;
  log.written.connect(({ level }) => (problems += Number(level === 'error' || level === 'warning')));
  const group = sim.require(engine.eval('new SimGroup(EveryClass)'));
  const concrete = classes.all().filter(({ binding, name }) => !binding.isAbstract && !NOT_SAVED.test(name));
  for (const { name, storedFields, fields } of concrete.sort(
    (a, b) => Number(a.fields.has('datablock')) - Number(b.fields.has('datablock')),
  )) {
    const before = problems;
    const block = fields.has('datablock')
      ? `dataBlock = Saved${name.replace(/^AI|^SpawnSphere/, (old) => (old === 'AI' ? '' : 'MissionMarker'))}Data;`
      : '';
    const object = sim.find(engine.eval(`new ${name}(Saved${name}) { ${block} }`));
    if (!object || problems > before) {
      object?.delete();
      continue;
    }
    for (const field of storedFields.filter((each) => !/^(canSave|hidden|autoSpawn)/.test(each.name))) {
      const sample = /^(int|float)/.test(field.type.name) ? (old) => Number(old) + 1 : SAMPLES[field.type.name];
      if (sample) object.writeClassField(field, 0, sample(field.read(object, 0)));
    }
    group.add(object);
  }
  engine.eval('EveryClass.save("every-class.tscript");');
}

/** The fields that are not at their defaults, as the release reads them back. */
function listFields({ sim }) {
  return sim
    .require('EveryClass')
    .toArray()
    .flatMap((object) =>
      object.classInfo.storedFields
        .filter(
          (field) =>
            !field.type.isObject && String(field.read(object, 0)) !== String(field.read(object.classInfo.blank, 0)),
        )
        .map(({ name }) => `${object.classInfo.name} ${name} ${[object.getField(name)].flat().join(' ')}`),
    );
}
