import * as vec3 from '../../../console/math/vec3.js';
import type { Vec3 } from '../../../console/runtime/script-types.js';
import type { ParticleEmitterData } from './particle-data.js';
import { Particles } from './particles.js';

const MIN_PERIOD_MS = 0.1;
/** After a long frame, particles that were due more than this many seconds ago are skipped. */
const MAX_CATCH_UP = 0.5;

/** A running emitter. It spreads particles along its path since the last frame, so a fast one leaves an even trail. */
export class ParticleJet {
  private readonly particles: Particles;
  private readonly lifetime: number;
  private clock = 0;
  private nextAt = 0;
  private last: Readonly<Vec3> | undefined = undefined;

  constructor(readonly data: ParticleEmitterData) {
    this.particles = data.console.service(Particles);
    this.lifetime =
      data.lifetimeMS > 0
        ? (data.lifetimeMS + this.particles.between(-1, 1) * data.lifetimeVarianceMS) / 1000
        : Infinity;
  }

  /** Emits the particles that are due in this frame. @param rate Scales the rate of emission. */
  run(
    seconds: number,
    position: Readonly<Vec3>,
    axis: Readonly<Vec3>,
    velocity: Readonly<Vec3>,
    rate: number = 1,
  ): void {
    const { data, particles, last = position } = this;
    const { kinds } = data;
    this.clock += seconds;
    this.last = [...position];
    this.nextAt = Math.max(this.nextAt, this.clock - (rate > 0 ? MAX_CATCH_UP : 0));
    while (this.nextAt < Math.min(this.clock, this.lifetime)) {
      const age = this.clock - this.nextAt;
      particles.emit(
        data,
        kinds,
        { position: vec3.lerp(position, last, Math.min(age / seconds, 1)), axis, velocity, clock: this.nextAt },
        age,
      );
      this.nextAt +=
        Math.max((data.ejectionPeriodMS + particles.between(-1, 1) * data.periodVarianceMS) / rate, MIN_PERIOD_MS) /
        1000;
    }
  }
}
