/** Keeping objects: edits to the scripts that declared them, binary files, and ids that last from run to run. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'persistence', bindings };
