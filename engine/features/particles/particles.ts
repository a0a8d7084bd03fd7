import { mLerp } from '../../../console/library/math.js';
import { Random } from '../../../console/library/random.js';
import { RADIANS_PER_DEGREE } from '../../../console/math/rotations.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Int, Vec3 } from '../../../console/runtime/script-types.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { View } from '../../../gfx/scene/view.js';
import { Worlds } from '../../client/worlds.js';
import type { ParticleCloud } from './particle-cloud.js';
import type { ParticleData, ParticleEmitterData } from './particle-data.js';
import { ParticlePool } from './particle-pool.js';

/** Runs emitters. A ghost with this method is found automatically; any other object joins `Particles.sources`. */
export interface ParticleSource {
  /** Runs each frame on a client, whether or not the source is in view. */
  emitParticles(seconds: number): void;
}

function isParticleSource(object: object): object is ParticleSource {
  return 'emitParticles' in object;
}

/** The state of an emitter at the moment when it emits a particle. */
export interface Nozzle {
  readonly position: Readonly<Vec3>;
  readonly axis: Readonly<Vec3>;
  readonly velocity: Readonly<Vec3>;
  /** Seconds since its emitter started. */
  readonly clock: number;
}

/**
 * Simulates a client's particles. They do not affect the game, so they are not replicated.
 * @service
 */
export class Particles extends Subsystem {
  /** The most particles that can exist at once. @script $pref::Video::maxParticles */
  limit: Int = 30_000;

  /** Sources that are not ghosts, such as the images that a ghost holds. */
  readonly sources = new Set<ParticleSource>();

  private readonly ghosts = this.console.service(Worlds).client.objects.matching(isParticleSource);
  /** A separate generator, so that the random numbers of scripts do not depend on the frame rate. */
  private readonly random = new Random(this.console);
  private readonly pools = new Map<ParticleEmitterData, Map<ParticleData, ParticlePool>>();
  private total = 0;
  private clouds: ParticleCloud[] = [];

  /** The number of live particles. @script $Scene::particles */
  get count(): Int {
    return this.total;
  }

  private get allPools(): ParticlePool[] {
    return [...this.pools.values()].flatMap((byKind) => [...byKind.values()]);
  }

  between(least: number, most: number): number {
    return mLerp(least, most, this.random.getRandom());
  }

  /** Emits one particle. @param age The seconds since it was due, by which it is moved ahead. */
  emit(data: ParticleEmitterData, kinds: readonly ParticleData[], nozzle: Nozzle, age: number): void {
    const kind = kinds[this.random.getRandom(0, kinds.length - 1)];
    if (!kind || this.total >= this.limit) return;
    const heading = this.chooseHeading(data, nozzle);
    const speed = data.ejectionVelocity + this.between(-1, 1) * data.velocityVariance;
    const lifetime = (kind.lifetimeMS + this.between(-1, 1) * kind.lifetimeVarianceMS) / 1000;
    if (lifetime <= age) return;
    const byKind = this.pools.get(data) ?? new Map<ParticleData, ParticlePool>();
    const pool = byKind.get(kind) ?? new ParticlePool(data, kind);
    this.pools.set(data, byKind.set(kind, pool));
    this.total++;
    pool.add({
      position: vec3.addScaled(
        nozzle.position,
        heading,
        data.ejectionOffset + this.between(0, data.ejectionOffsetVariance),
      ),
      velocity: vec3.addScaled(vec3.scale(heading, speed), nozzle.velocity, kind.inheritedVelFactor),
      spin: kind.spinSpeed * this.between(kind.spinRandomMin, kind.spinRandomMax) * RADIANS_PER_DEGREE,
      heading,
      lifetime,
      age,
    });
  }

  /** Emits many particles at once, outwards from random points in a sphere. */
  burst(data: ParticleEmitterData, position: Readonly<Vec3>, radius: number, count: number): void {
    const { kinds } = data;
    for (let left = Math.min(count, this.limit); left > 0; left--) {
      const offset = this.random.mRandomPointInSphere(radius);
      const axis = radius > 0 ? vec3.normalize(offset) : ([0, 0, 1] as const);
      this.emit(data, kinds, { position: vec3.add(position, offset), axis, velocity: [0, 0, 0], clock: 0 }, 0);
    }
  }

  advance(seconds: number): void {
    const pools = this.total > 0 ? this.allPools : [];
    for (const pool of pools) pool.advance(seconds);
    this.total = pools.reduce((sum, { count }) => sum + count, 0);
    for (const ghost of this.ghosts) ghost.emitParticles(seconds);
    for (const source of this.sources) source.emitParticles(seconds);
  }

  /** Sorts the particles for the view that is about to be rendered. */
  prepareClouds(view: View): void {
    const shown = this.allPools
      .filter(({ count }) => count > 0)
      .map((pool) => ({ cloud: pool.describe(view), depth: pool.depth }));
    this.clouds = shown.sort((a, b) => b.depth - a.depth).map(({ cloud }) => cloud);
  }

  /** The prepared clouds, from back to front. A view that has prepared none, such as a probe's, gets none. */
  takeClouds(): ParticleCloud[] {
    return this.clouds.splice(0);
  }

  clear(): void {
    for (const pool of this.allPools) pool.dispose();
    this.pools.clear();
    this.clouds = [];
    this.total = 0;
  }

  private chooseHeading(
    { thetaMin, thetaMax, phiReferenceVel, phiVariance }: ParticleEmitterData,
    { axis, clock }: Nozzle,
  ): Vec3 {
    const theta = this.between(thetaMin, thetaMax) * RADIANS_PER_DEGREE;
    const phi = (clock * phiReferenceVel + this.between(0, phiVariance)) * RADIANS_PER_DEGREE;
    const side = vec3.normalize(vec3.cross(axis, Math.abs(axis[2]) < 0.9 ? [0, 0, 1] : [0, 1, 0]));
    const outward = vec3.addScaled(vec3.scale(side, Math.cos(phi)), vec3.cross(axis, side), Math.sin(phi));
    return vec3.addScaled(vec3.scale(axis, Math.cos(theta)), outward, Math.sin(theta));
  }
}
