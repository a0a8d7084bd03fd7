import type { FilePath } from '../../../console/files/paths.js';
import { ScriptError } from '../../../console/base/errors.js';
import { repeated, type Color, type Vec2, type Vec3 } from '../../../console/runtime/script-types.js';
import { wordsOf } from '../../../console/base/units.js';
import { SimDataBlock } from '../../../console/sim/sim-datablock.js';
import { ParticleBlendStyle } from '../../../gfx/particles/particle-cloud.js';
import { GameBaseData } from '../../game/game-base.js';
import type { Amount, Finite, Positive } from '../../math/field-types.js';

const KEYS = 4;
const MAX_FRAMES = 256;

/** One kind of particle. @script */
export class ParticleData extends SimDataBlock {
  /** Its picture. Without one, it is a soft dot. @script textureName animTexName */
  textureName: FilePath = '';
  /** Whether it covers what is behind it, and does not add to that. @script */
  useInvAlpha: boolean = false;
  /** How long it lasts. @script */
  lifetimeMS: Positive = 1000;
  /** That is more or less by up to this. @script */
  lifetimeVarianceMS: Amount = 0;
  /** The share of its speed that it loses in a second. @script */
  dragCoefficient: Finite = 0;
  /** Multiplies 9.81, by which it falls. @script */
  gravityCoefficient: Finite = 0;
  /** The share of its emitter's velocity that it starts with. @script */
  inheritedVelFactor: Finite = 0;
  /** It speeds up each second by this share of the velocity that it started with. @script */
  constantAcceleration: Finite = 0;
  /** Multiplies the next two. @script */
  spinSpeed: Finite = 1;
  /** It turns by at least this many degrees a second. @script */
  spinRandomMin: Finite = 0;
  /** And by at most this many. @script */
  spinRandomMax: Finite = 0;
  /** Four moments of its life, from 0 to 1. @script */
  times: Amount[] = [0, 0.33, 0.66, 1];
  /** Its colour at each. A channel above 1 is brighter than white. @script */
  colors: Color[] = repeated(KEYS, [1, 1, 1, 1]);
  /** Its width at each. @script */
  sizes: Amount[] = [1, 1, 1, 1];
  /** The corners of its part of the picture, anticlockwise from the top left. The first and the third count. @script */
  textureCoords: Vec2[] = [
    [0, 0],
    [0, 1],
    [1, 1],
    [1, 0],
  ];
  /** Whether its picture is a sheet of frames. @script */
  animateTexture: boolean = false;
  /** How many of those there are, across and down. @script */
  animTexTiling: Vec2 = [1, 1];
  /** Which are shown in turn, such as "0-7 9". Left empty, all. @script */
  animTexFrames: string = '';
  /** How fast. @script */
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

/** How particles are sent out. Angles are in degrees. @script */
export class ParticleEmitterData extends GameBaseData {
  /** The names of its `ParticleData`s. Each particle is one of them, by chance. @script */
  particles: string = '';
  /** The time from one particle to the next. @script */
  ejectionPeriodMS: Positive = 100;
  /** That is more or less by up to this. @script */
  periodVarianceMS: Amount = 0;
  /** How fast each starts. @script */
  ejectionVelocity: Finite = 2;
  /** That is more or less by up to this. @script */
  velocityVariance: Amount = 1;
  /** How far along its way it starts. @script */
  ejectionOffset: Finite = 0;
  /** That is more by up to this. @script */
  ejectionOffsetVariance: Amount = 0;
  /** Its least angle from the emitter's axis. @script */
  thetaMin: Finite = 0;
  /** Its greatest. @script */
  thetaMax: Finite = 90;
  /** How fast the way that they go turns round that axis, in degrees a second. @script */
  phiReferenceVel: Finite = 0;
  /** How far beyond that way each may go. @script */
  phiVariance: Finite = 360;
  /** How long it goes on; 0 for ever. @script */
  lifetimeMS: Amount = 0;
  /** That is more or less by up to this. @script */
  lifetimeVarianceMS: Amount = 0;

  /** Whether each lies along its way, like a spark. @script */
  orientParticles: boolean = false;
  /** Whether that is the way that it goes now, and not the one that it started on. @script */
  orientOnVelocity: boolean = true;
  /** Whether they face along `alignDirection`, and not the camera. @script */
  alignParticles: boolean = false;
  /** Which way that is. @script */
  alignDirection: Vec3 = [0, 1, 0];
  /** In place of what their `useInvAlpha` says. @script */
  blendStyle: ParticleBlendStyle = ParticleBlendStyle.Undefined;
  /** In place of their own pictures. @script */
  textureName: FilePath = '';
  /** Whether they are drawn from back to front, and not oldest first. @script */
  sortParticles: boolean = false;
  /** Whether that order is turned round. @script */
  reverseOrder: boolean = false;
  /** From 0 for particles that glow to 1 for those that the sun and the sky light. @script */
  ambientFactor: Amount = 0;
  /**
   * Over how many metres they fade into what is behind, where there is ambient occlusion or there are reflections, and
   * with a Torque game's Advanced Lighting.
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
  /** Multiplies how often particles are sent out. @script */
  timeMultiple: Amount = 1;
}
