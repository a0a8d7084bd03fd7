/** The built package against version 0.1. `record.ts` made the fixtures. */
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import t from 'tap';
import { flywheel } from '../support/command.js';
import { folderWith } from '../support/folders.js';
import { FIXTURES, readFixture } from './fixtures.js';
import { readLibrarySurface } from './library-surface.js';

/** Members that were the engine's internals, and in no manual. */
const DROPPED = {
  'GameConnection.recorder': 'Of a class that was not exported. isDemoRecording() tells whether there is one.',
  'GameConnection.demoPlayer': 'Of a class that was not exported. isDemoPlaying() tells whether there is one.',
  'GameConnection.eventTypes': 'No event could be written, as NetEvent was not exported. Use Network.eventTypes.',
  'NetConnection.eventTypes': 'Likewise.',
  'MissingObject::forUnknownClass': "A step of the compiler's `new`.",
  'Network.usesStandIns': "The load test's switch, which made a client forget its ghosts.",
  'Particles.submit': 'It only filled RenderList.clouds.',
  'RenderList.clouds': 'The input of the particle pass, of a type that was not exported.',
  'SceneObject.hasLookChanged': "A flag of the painter's cache, which the painter cleared every frame.",
};

await t.test('every export and member of the release exists, in the shipped types and at run time', async (t) => {
  const surface = await readLibrarySurface('.');
  const released = readFixture('library.txt');
  const lost = released.flatMap(([module, name, ...tags]) => {
    const now = surface.get(`${module} ${name}`)?.tags;
    // A subclass can override neither a protected member with a private one, nor a public one with a protected one.
    const isSame =
      now && tags.every((tag) => now.includes(tag)) && now.includes('protected') === tags.includes('protected');
    return isSame ? [] : [name];
  });
  t.same(
    lost,
    released.map(([, name]) => name).filter((name) => name in DROPPED),
  );
});

await t.test('a program and an extension that were written for the release', async (t) => {
  const home = folderWith({
    'package.json': '{ "type": "module" }',
    'fire.cs': 'echo(new Turret().fire(new TurretData(), 3));',
  });
  cpSync(join(FIXTURES, 'program'), home, { recursive: true });
  renameSync(join(home, 'native/bindings.txt'), join(home, 'native/bindings.generated.ts'));
  mkdirSync(join(home, 'node_modules'));
  symlinkSync(resolve('.'), join(home, 'node_modules/flywheel'), 'junction');
  symlinkSync(resolve('node_modules/@types'), join(home, 'node_modules/@types'), 'junction');
  const run = (...args: string[]) => spawnSync(process.execPath, args, { cwd: home, encoding: 'utf8' });

  // The program uses a member of each of these.
  if (['sound', 'particles', 'demos'].every((name) => existsSync(`engine/features/${name}`))) {
    const options = '--strict --noImplicitOverride --skipLibCheck --module nodenext --target es2022 --types node';
    const compiled = run(resolve('node_modules/typescript/bin/tsc'), ...options.split(' '), 'main.ts');
    t.same([compiled.status, compiled.stdout], [0, ''], 'it compiles, with the bindings that the release generated');
    const { stdout, stderr } = run('main.js');
    t.same([stdout, stderr], [readFileSync(join(home, 'output.txt'), 'utf8'), ''], 'it prints what it did then');
  }
  const { stdout, stderr } = flywheel(['run', '--extension', 'native', 'fire.cs'], { cwd: home });
  t.same([stdout, stderr], ['0 3 0\n', '']);
});
