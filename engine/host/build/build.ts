/** `npm run build`: generates the parser, the bindings and the sample game's art, and bundles both hosts. */
import { BindingError } from '../../../console/bindgen/tags.js';

import { bundle } from './bundle.js';
import { generateBindings, generateParser } from './generate.js';
import { makeArt } from './sample-art/make-art.js';

try {
  generateParser();
  generateBindings();
  await Promise.all([bundle(), makeArt('scripts')]);
} catch (error) {
  if (!(error instanceof BindingError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
