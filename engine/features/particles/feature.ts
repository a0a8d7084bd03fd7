/** Smoke, sparks and the like. Each client simulates its own. */
import { Painters } from '../../client/painters.js';
import type { Feature } from '../../kernel/feature.js';
import { MainLoop } from '../../kernel/main-loop.js';
import { bindings } from './bindings.generated.js';
import { Particles } from './particles.js';

export const feature: Feature = {
  name: 'particles',
  bindings,
  install(console) {
    const particles = console.service(Particles);
    console.service(MainLoop).frame.add('effects', (seconds) => particles.advance(seconds));
    const painters = console.service(Painters);
    painters.add({ isTransient: true, submit: (list, view) => particles.submit(list, view) });
    painters.missionDropped.connect(() => particles.clear());
  },
};
