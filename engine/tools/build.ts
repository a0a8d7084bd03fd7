/**
 * `npm run build`: generates the parser, the bindings and the samples' art, and bundles both hosts with their types.
 * `--only=bindings` stops after the bindings, and `--only=code` makes no art, types or reference.
 */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { BindingError } from '../../console/bindgen/tags.js';
import { bundle } from './bundle.js';
import { generateBindings, generateParser } from './generate.js';
import { makeArt } from './sample-art/make-art.js';
import { writeTypes } from './types.js';

const { only } = parseArgs({ options: { only: { type: 'string' } } }).values;

try {
  generateParser();
  const reference = await generateBindings();
  if (only !== 'bindings') rmSync('dist', { recursive: true, force: true });
  if (only === 'code') await bundle();
  if (only === undefined) {
    rmSync('docs/reference', { recursive: true, force: true });
    mkdirSync('docs/reference');
    for (const [path, text] of reference) writeFileSync(`docs/${path}`, text);
    await Promise.all([writeTypes(), bundle(), makeArt('scripts')]);
  }
} catch (error) {
  if (!(error instanceof BindingError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
