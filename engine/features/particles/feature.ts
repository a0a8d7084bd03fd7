/** Smoke, sparks and the like. Each client simulates its own. */
import { Graphics } from '../../../gfx/device/graphics.js';
import { PassRegistry } from '../../../gfx/scene/pass-registry.js';
import { Painters } from '../../client/painters.js';
import type { Feature } from '../../kernel/feature.js';
import { MainLoop } from '../../kernel/main-loop.js';
import { bindings } from './bindings.generated.js';
import { ParticlePass } from './particle-pass.js';
import { Particles } from './particles.js';

export const feature: Feature = {
  name: 'particles',
  bindings,
  install(console) {
    const particles = console.service(Particles);
    console.service(MainLoop).frame.add('effects', (seconds) => particles.advance(seconds));
    const { device, conventions } = console.service(Graphics);
    console.service(PassRegistry).add(() => new ParticlePass(device, conventions, () => particles.takeClouds()));
    const painters = console.service(Painters);
    painters.add({ isTransient: true, submit: (_list, view) => particles.prepareClouds(view) });
    painters.missionDropped.connect(() => particles.clear());
  },
};
