/** Object persistence: edits to declaring scripts, binary files, and ids that survive between runs. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'persistence', bindings };
