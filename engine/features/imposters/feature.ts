/** The detail levels that Torque calls imposters, or auto-billboards. */
import { IMPOSTERS, Shapes } from '../../assets/shapes.js';
import type { Feature } from '../../kernel/feature.js';
import { MainLoop } from '../../kernel/main-loop.js';
import { bindings } from './bindings.generated.js';
import { Imposters } from './imposters.js';

export const feature: Feature = {
  name: 'imposters',
  bindings,
  onDemand: { topics: [IMPOSTERS] },
  install(console) {
    const imposters = console.service(Imposters);
    console.service(Shapes).imposters = imposters;
    console.service(MainLoop).draw.add('prepare', () => imposters.applyPreference());
  },
};
