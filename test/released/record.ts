/**
 * `npx tsx test/released/record.ts FOLDER`: writes the fixtures of this folder, with a built checkout of the release.
 * Build this checkout first: it says which feature each name belongs to today.
 */
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { startServerWith } from '../support/command.js';
import { listFlags } from './command-line.js';
import { FIXTURES } from './fixtures.js';
import { readLibrarySurface } from './library-surface.js';
import { recordStoredFiles } from './record-stored-files.js';
import { listBindings, listCoreDeclarations } from './script-surface.js';

const release = resolve(process.argv[2]);
const load = (...path: string[]) => import(pathToFileURL(resolve(...path)).href);
const write = (name: string, lines: string[]) => writeFileSync(join(FIXTURES, name), `${lines.join('\n')}\n`);
const inFeature = (line: string, feature: string | undefined) => (feature ? `${line} @${feature}` : line);

async function recordLibrary() {
  const [released, current] = [await readLibrarySurface(release), await readLibrarySurface('.')];
  const featureOf = (key: string) =>
    /engine\/features\/([^/]+)/.exec(current.get(key)?.declaration?.getSourceFile().fileName ?? '')?.[1];
  return [...released]
    .filter(([, { isInherited }]) => !isInherited)
    .map(([key, { tags }]) => inFeature([key, ...tags].join(' '), featureOf(key.split(/[.:]/)[0]) ?? featureOf(key)));
}

async function recordScripts() {
  const features = new Map<string, string>();
  const nameIn = (line: string) => line.split(' ')[1].toLowerCase();
  for (const feature of readdirSync('engine/features').filter((name) => !name.endsWith('-boot'))) {
    const { bindings } = await load('engine/features', feature, 'bindings.generated.ts');
    const mixedIn = bindings.mixins.map(({ target, fields }) => ({ name: target.name, fields }));
    const mixedInFields = listBindings({ ...bindings, classes: mixedIn }).filter((line) => line.startsWith('field'));
    for (const line of [...listBindings(bindings), ...mixedInFields]) features.set(nameIn(line), feature);
  }
  const engine = await (await load(release, 'dist/node.js')).createNodeEngine(undefined);
  const featureOf = (name: string) => features.get(name.split(/\.|::/)[0]) ?? features.get(name);
  const lines = engine.console.bindings.flatMap(listBindings).map((line) => inFeature(line, featureOf(nameIn(line))));
  return [...lines, ...listCoreDeclarations(release)];
}

async function recordMetrics() {
  const cleanUps = [];
  const server = await startServerWith(
    { teardown: (each) => cleanUps.push(each) },
    join(release, 'dist/flywheel.js'),
    [],
  );
  const text = await (await fetch(new URL('metrics', server.url))).text();
  for (const cleanUp of cleanUps) cleanUp();
  return Array.from(text.matchAll(/^# TYPE (flywheel\w+)/gm), ([, name]) => name);
}

mkdirSync(FIXTURES, { recursive: true });
write('library.txt', await recordLibrary());
write('scripts.txt', await recordScripts());
write('metrics.txt', await recordMetrics());
write('command-line.txt', listFlags(join(release, 'dist/flywheel.js')));
execFileSync(process.execPath, [join(release, 'dist/flywheel.js'), 'bind', join(FIXTURES, 'program/native')]);
// Git ignores a file with the generated name.
renameSync(...['bindings.generated.ts', 'bindings.txt'].map((name) => join(FIXTURES, 'program/native', name)));
await recordStoredFiles(release);
process.exit();
