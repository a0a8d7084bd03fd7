import type { FilePath } from '../../../console/files/paths.js';
import { mSaturate } from '../../../console/library/math.js';
import * as vec3 from '../../../console/math/vec3.js';
import { repeated, type Color, type Vec3 } from '../../../console/runtime/script-types.js';
import type { SFXTrack } from '../../../sfx/sources/tracks.js';
import { ModelData } from '../../game/shapes/model-data.js';
import type { Amount, FiniteVec3 } from '../../math/field-types.js';
import type { ParticleEmitterData } from '../particles/particle-data.js';

/** The look and sound of an `Explosion`. It does no damage: scripts apply that. @script */
export class ExplosionData extends ModelData {
  /** A model. It plays its "ambient" sequence, and fades out over the second half of the lifetime. @script */
  explosionShape: FilePath = '';

  /** The scale of the model. @script */
  explosionScale: FiniteVec3 = [1, 1, 1];

  /** The speed of the model's sequence. @script */
  playSpeed: Amount = 1;

  /** The sound that plays when it goes off. @script */
  soundProfile: SFXTrack | undefined = undefined;

  /** The explosion's duration, in milliseconds. @script */
  lifetimeMS: Amount = 1000;

  /** The time from its creation until it goes off. @script */
  delayMS: Amount = 0;

  /** The most that is randomly added to or taken from `delayMS`. @script */
  delayVariance: Amount = 0;

  /**
   * How far the explosion is moved in a random direction, if a projectile, a shape or another explosion creates it.
   * @script
   */
  offset: Amount = 0;

  /** Four key times for `sizes`, as fractions of the lifetime from 0 to 1. @script */
  times: Amount[] = [0, 1, 1, 1];

  /** The model's size at each of the `times`. @script */
  sizes: FiniteVec3[] = Array.from({ length: 4 }, () => [1, 1, 1]);

  /** Other explosions that go off with this one. Their own `subExplosion`s are ignored. @script */
  subExplosion: (ExplosionData | undefined)[] = repeated(5, undefined);

  /** Particle emitters that run for the explosion's whole lifetime. @script */
  emitter: (ParticleEmitterData | undefined)[] = repeated(4, undefined);

  /** The emitter of one burst of particles, when it goes off. @script */
  particleEmitter: ParticleEmitterData | undefined = undefined;

  /** The number of particles in the burst. @script */
  particleDensity: Amount = 10;

  /** The radius of the sphere in which the burst's particles start. @script */
  particleRadius: Amount = 1;

  /** The radius of its light at the start. @script */
  lightStartRadius: Amount = 0;

  /** The radius of its light at the end. @script */
  lightEndRadius: Amount = 0;

  /** The colour of its light at the start. @script */
  lightStartColor: Color = [1, 1, 1, 1];

  /** The colour of its light at the end. @script */
  lightEndColor: Color = [1, 1, 1, 1];

  /** The brightness of its light at the start, in the units of a `PointLight`. @script */
  lightStartBrightness: Amount = 1;

  /** The brightness of its light at the end. @script */
  lightEndBrightness: Amount = 1;

  /** Whether the explosion shakes nearby cameras. @script */
  shakeCamera: boolean = false;

  /** The frequency of the shake on each of the camera's axes, in hertz. @script */
  camShakeFreq: FiniteVec3 = [10, 10, 10];

  /** The amplitude of the shake on each of the camera's axes, in metres. @script */
  camShakeAmp: FiniteVec3 = [1, 1, 1];

  /** How many seconds the shake lasts. @script */
  camShakeDuration: Amount = 1.5;

  /** The greatest distance at which a camera is shaken. @script */
  camShakeRadius: Amount = 10;

  /** How fast the shake weakens over time. @script */
  camShakeFalloff: Amount = 10;

  get modelFiles(): readonly string[] {
    return [this.explosionShape];
  }

  sizeAt(progress: number): Vec3 {
    const next = Math.max(
      this.times.findIndex((time, key) => key > 0 && (time >= progress || key === this.times.length - 1)),
      1,
    );
    const start = this.times[next - 1] ?? 0;
    const end = this.times[next] ?? 1;
    const from = this.sizes[next - 1] ?? this.explosionScale;
    const to = this.sizes[next] ?? from;
    return vec3.multiply(
      vec3.lerp(from, to, end > start ? mSaturate((progress - start) / (end - start)) : 1),
      this.explosionScale,
    );
  }
}
