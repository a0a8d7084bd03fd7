import { repeated } from '../../../console/runtime/script-types.js';
import { MAX_STATES } from '../../game/images/image-data.js';
import type { Amount } from '../../math/field-types.js';
import type { ParticleEmitterData } from './particle-data.js';

/** The particles of an image's states. @mixin */
export class ImageEmitters {
  /** In a Torque game: the emitter that starts when the state is entered. @script */
  stateEmitter: (ParticleEmitterData | undefined)[] = repeated(MAX_STATES, undefined);

  /** How many seconds `stateEmitter` runs. @script */
  stateEmitterTime: Amount[] = repeated(MAX_STATES, 0);

  /** The node that `stateEmitter` emits from. The default is "muzzlePoint". @script */
  stateEmitterNode: string[] = repeated(MAX_STATES, '');
}

declare module '../../game/images/image-data.js' {
  interface ShapeBaseImageData extends ImageEmitters {}
}
