/** Menus for a gamepad, a menu bar, and lists of files. */
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'menu-controls', bindings };
