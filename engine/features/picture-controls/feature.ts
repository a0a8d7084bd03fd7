/** Controls that fade, clip or animate an image, or play a video. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'picture-controls', bindings };
