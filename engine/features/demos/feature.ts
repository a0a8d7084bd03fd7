/** Records what a client is shown, and plays it back without a server. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'demos', bindings };
