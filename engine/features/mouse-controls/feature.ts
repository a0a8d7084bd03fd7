/** Controls that pass mouse input to scripts: raw events, and drag and drop. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'mouse-controls', bindings };
