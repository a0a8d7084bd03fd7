import * as vec3 from '../../../console/math/vec3.js';
import type { ObjectClass } from '../../../console/runtime/script-types.js';
import { GameBase } from '../../game/game-base.js';
import type { Finite } from '../../math/field-types.js';
import { ParticleEmitterNodeData, type ParticleEmitterData } from './particle-data.js';
import { ParticleJet } from './particle-jet.js';
import type { ParticleSource } from './particles.js';

/** Emits particles along its z axis. It needs no datablock. @script */
export class ParticleEmitterNode extends GameBase implements ParticleSource {
  /** The emitter that it runs. @script replicated */
  emitter: ParticleEmitterData | undefined = undefined;
  /** Whether the node is emitting particles. @script replicated */
  active: boolean = true;
  /** The speed along its axis that particles can inherit. @script replicated velocity */
  jetSpeed: Finite = 1;

  declare data: ParticleEmitterNodeData;
  private jet: ParticleJet | undefined = undefined;

  protected get dataClass(): ObjectClass<ParticleEmitterNodeData> {
    return ParticleEmitterNodeData;
  }

  /** Starts or stops emitting particles. @script */
  setActive(active: boolean): void {
    this.active = active;
  }

  /** Sets the node's emitter datablock. @script */
  setEmitterDataBlock(emitter: ParticleEmitterData | undefined): void {
    this.emitter = emitter;
  }

  emitParticles(seconds: number): void {
    const emitter = this.active && this.isInScene && this.emitter?.isRegistered ? this.emitter : undefined;
    if (emitter !== this.jet?.data) this.jet = emitter && new ParticleJet(emitter);
    const { position, rotation } = this.renderPose;
    const axis = vec3.rotate([0, 0, 1], rotation);
    this.jet?.run(
      seconds,
      position,
      axis,
      vec3.add(vec3.scale(axis, this.jetSpeed), this.velocity),
      this.data.timeMultiple,
    );
  }

  protected override isDataBlockOptional(): boolean {
    return true;
  }
}
