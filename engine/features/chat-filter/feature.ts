/** Cleans the names and the chat that players type. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'chat-filter', bindings };
