/** The detail levels that Torque calls imposters, or auto-billboards. */
import { Shapes } from '../../assets/shapes.js';
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';
import { Imposters } from './imposters.js';

export const feature: Feature = {
  name: 'imposters',
  bindings,
  install(console) {
    console.service(Shapes).imposters = console.service(Imposters);
  },
};
