import type { Feature } from '../../kernel/feature.js';
import { MainLoop } from '../../kernel/main-loop.js';
import { bindings } from './bindings.generated.js';
import { Zoom } from './zoom.js';

export const feature: Feature = {
  name: 'view-control',
  bindings,
  onDemand: true,
  install(console) {
    const zoom = console.service(Zoom);
    console.service(MainLoop).frame.add('interpolate', (seconds) => zoom.advanceFrame(seconds));
  },
};
