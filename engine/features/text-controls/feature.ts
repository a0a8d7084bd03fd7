/** Controls that show an expression, step a number, or edit several lines. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'text-controls', bindings };
