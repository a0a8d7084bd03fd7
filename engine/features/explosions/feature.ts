/** Explosions: a model, a light, a sound, particles and a camera shake, shown on every client in range. */
import { ShapeEvents } from '../../game/shapes/shape-events.js';
import type { Feature } from '../../kernel/feature.js';
import { feature as particles } from '../particles/feature.js';
import { bindings } from './bindings.generated.js';
import { explodeShape } from './shape-explosions.js';

export const feature: Feature = {
  name: 'explosions',
  bindings,
  needs: [particles],
  install(console) {
    console.service(ShapeEvents).destroyed.connect(explodeShape);
  },
};
