/** Curves through points, and arithmetic on rotations. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'math-objects', bindings };
