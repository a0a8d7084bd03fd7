/** Tables of a game's texts in several languages. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'languages', bindings };
