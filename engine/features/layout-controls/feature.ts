/** Controls that arrange, fold or scroll their members. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'layout-controls', bindings };
