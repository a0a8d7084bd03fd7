/** Information about the engine and the machine, and folders for a player's own files. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'system', bindings };
