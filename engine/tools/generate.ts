import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, resolve } from 'node:path';
import { readLayers } from '../../console/bindgen/generate.js';
import { writeBindings } from '../../console/bindgen/write-bindings.js';
import { writeReference } from '../../console/bindgen/write-reference.js';
import { BOOT_SUFFIX, FEATURES, listFeatures, writeFeatureIndex, writeFeatureList } from './feature-index.js';
import { generateExports } from './library-exports.js';
import { writeHelp } from './page-help.js';

/** Lowest first. */
const LAYERS = ['console', 'net', 'gfx', 'sfx', 'gui', 'engine'];

/** Only Peggy's command line writes type declarations. */
export function generateParser(): void {
  const peggy = createRequire(import.meta.url).resolve('peggy/bin/peggy.js');
  const options = ['--format=es', '--dts', '--allowed-start-rules=Program,LoneExpression'];
  const files = ['--output=console/syntax/parser.generated.js', 'console/syntax/grammar.peggy'];
  execFileSync(process.execPath, [peggy, ...options, ...files], { stdio: 'inherit' });
}

/** Returns the pages of the script reference, by their paths in the manual. */
export async function generateBindings(): Promise<Map<string, string>> {
  const features = listFeatures();
  const folders = [...LAYERS, ...features.map((name) => `${FEATURES}/${name}`)];
  const models = readLayers(folders.map((folder) => resolve(folder)));
  const layers = new Map(models.map((model, index) => [folders[index] ?? '', model]));
  for (const [folder, model] of layers) {
    const file = resolve(folder, 'bindings.generated.ts');
    writeFileSync(file, writeBindings(model, file));
  }
  const exported = [...layers].filter(([folder]) => !folder.endsWith(BOOT_SUFFIX)).map(([, model]) => model);
  generateExports(exported);
  writeFileSync('engine/apps/page/help.generated.ts', writeHelp(models));
  const featureModels = new Map([...layers].slice(LAYERS.length).map(([folder, model]) => [basename(folder), model]));
  const listFile = resolve('engine/api/features.generated.ts');
  writeFileSync(listFile, writeFeatureList(featureModels, listFile));
  writeFileSync('engine/api/feature-index.generated.ts', await writeFeatureIndex(featureModels));
  return writeReference(new Map([...layers].map(([folder, model]) => [basename(folder), model])));
}
