/** Message queues, and the objects that listen to them. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'messaging', bindings };
