import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { readLayers } from '../../../console/bindgen/generate.js';
import { writeBindings } from '../../../console/bindgen/write-bindings.js';
import { writeExports } from '../../../console/bindgen/write-exports.js';
import { writeReference } from '../../../console/bindgen/write-reference.js';

/** Lowest first. */
const LAYERS = ['console', 'net', 'gfx', 'sfx', 'gui', 'engine'];

/** Only Peggy's command line writes type declarations. */
export function generateParser(): void {
  const peggy = createRequire(import.meta.url).resolve('peggy/bin/peggy.js');
  const options = ['--format=es', '--dts', '--allowed-start-rules=Program,LoneExpression'];
  const files = ['--output=console/compiler/parser.generated.js', 'console/compiler/grammar.peggy'];
  execFileSync(process.execPath, [peggy, ...options, ...files], { stdio: 'inherit' });
}

export function generateBindings(): void {
  const models = readLayers(LAYERS.map((layer) => resolve(layer)));
  const layers = new Map(models.map((model, index) => [LAYERS[index] ?? '', model]));
  for (const [layer, model] of layers) {
    const file = resolve(layer, 'bindings.generated.ts');
    writeFileSync(file, writeBindings(model, file));
  }
  const exportsFile = resolve('engine/host/library/classes.generated.ts');
  writeFileSync(exportsFile, writeExports(models, exportsFile));
  writeFileSync('docs/reference.md', writeReference(layers));
}
