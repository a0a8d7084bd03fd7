/** The less common kinds of button, and a colour picker. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'button-controls', bindings };
