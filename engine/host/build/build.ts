/**
 * `npm run build`: generates the parser, the bindings and the samples' art, and bundles both hosts with their types.
 */
import { rmSync } from 'node:fs';
import { BindingError } from '../../../console/bindgen/tags.js';
import { bundle } from './bundle.js';
import { generateBindings, generateParser } from './generate.js';
import { makeArt } from './sample-art/make-art.js';
import { writeTypes } from './types.js';

try {
  generateParser();
  generateBindings();
  rmSync('dist', { recursive: true, force: true });
  await Promise.all([writeTypes(), bundle(), makeArt('scripts')]);
} catch (error) {
  if (!(error instanceof BindingError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
