import type { FilePath } from '../../../console/files/paths.js';
import { ScriptError } from '../../../console/base/errors.js';
import { repeated, type Color, type Vec2, type Vec3 } from '../../../console/runtime/script-types.js';
import { wordsOf } from '../../../console/base/units.js';
import { SimDataBlock } from '../../../console/sim/sim-datablock.js';
import { ParticleBlendStyle } from './particle-cloud.js';
import { GameBaseData } from '../../game/game-base.js';
import type { Amount, Finite, Positive } from '../../math/field-types.js';

const KEYS = 4;
const MAX_FRAMES = 256;

/** One kind of particle. @script */
export class ParticleData extends SimDataBlock {
  /** The texture. Without one, a particle is a soft dot. @script textureName animTexName */
  textureName: FilePath = '';
  /** Whether the particle is alpha-blended, like smoke. Otherwise it is additive, like fire. @script */
  useInvAlpha: boolean = false;
  /** The particle's lifetime, in milliseconds. @script */
  lifetimeMS: Positive = 1000;
  /** The most that is randomly added to or taken from `lifetimeMS`. @script */
  lifetimeVarianceMS: Amount = 0;
  /** The fraction of its speed that it loses each second. @script */
  dragCoefficient: Finite = 0;
  /** Scales the particle's gravity of 9.81 m/s². A negative value makes it rise. @script */
  gravityCoefficient: Finite = 0;
  /** The fraction of its emitter's velocity that it starts with. @script */
  inheritedVelFactor: Finite = 0;
  /** The particle's acceleration, as a multiple of its starting velocity per second. @script */
  constantAcceleration: Finite = 0;
  /** Scales `spinRandomMin` and `spinRandomMax`. @script */
  spinSpeed: Finite = 1;
  /** The lowest rate of spin, in degrees per second. @script */
  spinRandomMin: Finite = 0;
  /** The highest rate of spin, in degrees per second. @script */
  spinRandomMax: Finite = 0;
  /** Four key times for `colors` and `sizes`, as fractions of the lifetime from 0 to 1. @script */
  times: Amount[] = [0, 0.33, 0.66, 1];
  /** The particle's colour at each of the `times`. A channel above 1 is brighter than white. @script */
  colors: Color[] = repeated(KEYS, [1, 1, 1, 1]);
  /** The particle's width at each of the `times`. @script */
  sizes: Amount[] = [1, 1, 1, 1];
  /**
   * The corners of its region of the texture, anticlockwise from the top left. Only the first and the third are used.
   * @script
   */
  textureCoords: Vec2[] = [
    [0, 0],
    [0, 1],
    [1, 1],
    [1, 0],
  ];
  /** Whether the texture is a grid of animation frames. @script */
  animateTexture: boolean = false;
  /** The number of columns and rows in the grid of frames. @script */
  animTexTiling: Vec2 = [1, 1];
  /** The frames to play, such as "0-7 9". If it is empty, all are played. @script */
  animTexFrames: string = '';
  /** The frame rate of the animation. @script */
  framesPerSec: Amount = 1;

  get frames(): number[] {
    const ranges = this.animTexFrames.trim() || `0-${this.animTexTiling[0] * this.animTexTiling[1] - 1}`;
    const frames = Array.from(ranges.matchAll(/(\d+)(?:-(\d+))?/g), ([, first, last = first]) => {
      const step = Math.sign(Number(last) - Number(first));
      return Array.from(
        { length: Math.min(Math.abs(Number(last) - Number(first)) + 1, MAX_FRAMES) },
        (_, at) => Number(first) + at * step,
      );
    });
    return frames.slice(0, MAX_FRAMES).flat();
  }
}

/** How particles are emitted. Angles are in degrees. @script */
export class ParticleEmitterData extends GameBaseData {
  /** The names of its `ParticleData`s. Each particle uses a random one. @script */
  particles: string = '';
  /** The time from one particle to the next. @script */
  ejectionPeriodMS: Positive = 100;
  /** The most that is randomly added to or taken from `ejectionPeriodMS`. @script */
  periodVarianceMS: Amount = 0;
  /** The starting speed of a particle. @script */
  ejectionVelocity: Finite = 2;
  /** The most that is randomly added to or taken from `ejectionVelocity`. @script */
  velocityVariance: Amount = 1;
  /** The distance from the emitter at which a particle starts. @script */
  ejectionOffset: Finite = 0;
  /** The most that is randomly added to `ejectionOffset`. @script */
  ejectionOffsetVariance: Amount = 0;
  /** The smallest angle between a particle's direction and the emitter's axis. @script */
  thetaMin: Finite = 0;
  /** The largest angle between a particle's direction and the emitter's axis. @script */
  thetaMax: Finite = 90;
  /** How fast the direction of emission rotates around the emitter's axis, in degrees per second. @script */
  phiReferenceVel: Finite = 0;
  /** The largest random angle around the axis that is added to a particle's direction. @script */
  phiVariance: Finite = 360;
  /** How long the emitter runs, or 0 for no limit. @script */
  lifetimeMS: Amount = 0;
  /** The most that is randomly added to or taken from `lifetimeMS`. @script */
  lifetimeVarianceMS: Amount = 0;

  /** Whether each particle is aligned with its direction of travel, like a spark. @script */
  orientParticles: boolean = false;
  /** Whether `orientParticles` uses a particle's current direction, and not its starting one. @script */
  orientOnVelocity: boolean = true;
  /** Whether particles face along `alignDirection`, and not the camera. @script */
  alignParticles: boolean = false;
  /** The direction for `alignParticles`. @script */
  alignDirection: Vec3 = [0, 1, 0];
  /** Overrides the particles' `useInvAlpha`. @script */
  blendStyle: ParticleBlendStyle = ParticleBlendStyle.Undefined;
  /** Overrides the particles' own textures. @script */
  textureName: FilePath = '';
  /** Whether particles are drawn from back to front, and not oldest first. @script */
  sortParticles: boolean = false;
  /** Whether the drawing order is reversed. @script */
  reverseOrder: boolean = false;
  /** How much the sun and the sky light the particles, from 0 (they glow) to 1. @script */
  ambientFactor: Amount = 0;
  /**
   * The distance in metres over which particles fade into the surface behind them. It needs ambient occlusion,
   * reflections, or a Torque game's Advanced Lighting.
   * @script
   */
  softnessDistance: Amount = 1;

  get kinds(): ParticleData[] {
    return wordsOf(this.particles).flatMap((name) => this.console.sim.findAs(ParticleData, name) ?? []);
  }

  protected override validate(): void {
    if (this.kinds.length === 0) throw new ScriptError('its particles must name a ParticleData that has been declared');
  }
}

/** The datablock of a `ParticleEmitterNode`. @script */
export class ParticleEmitterNodeData extends GameBaseData {
  /** Scales the rate of emission. @script */
  timeMultiple: Amount = 1;
}
