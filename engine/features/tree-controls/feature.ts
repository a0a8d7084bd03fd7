/** The methods that build and walk a tree of items, and the controls that list files. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'tree-controls', bindings };
