/** Controls that fade, clip or animate a picture, or play a film. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'picture-controls', bindings };
