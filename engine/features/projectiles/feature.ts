/** Shots that fly, bounce and explode. */
import type { Feature } from '../../kernel/feature.js';
import { feature as explosions } from '../explosions/feature.js';
import { feature as particles } from '../particles/feature.js';
import { feature as sound } from '../sound/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = { name: 'projectiles', bindings, needs: [explosions, particles, sound] };
