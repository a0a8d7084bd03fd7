import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';
import { Zoom } from './zoom.js';

export const feature: Feature = {
  name: 'view-control',
  bindings,
  install(console) {
    console.ticker.add(console.service(Zoom));
  },
};
