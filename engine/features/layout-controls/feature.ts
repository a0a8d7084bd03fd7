/** Controls that arrange, collapse or scroll their children. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'layout-controls', bindings };
