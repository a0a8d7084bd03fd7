/** A history of actions that scripts can undo and redo. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'undo', bindings };
