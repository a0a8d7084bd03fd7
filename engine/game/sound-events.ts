import type { Vec3 } from '../../console/runtime/script-types.js';
import { Signal } from '../../console/base/signal.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import type { SFXTrack } from '../../sfx/sources/tracks.js';
import type { SceneObject } from '../world/scene-object.js';

/** Signals by which game objects ask for sounds. They are silent unless a feature listens and plays the tracks. */
export class SoundEvents extends Subsystem {
  /** On the server: an object has made a one-shot sound, such as a jump or an impact. */
  readonly emitted = new Signal<[object: SceneObject, track: SFXTrack, position: Readonly<Vec3>]>();
  /** On a client: one of a ghost's sound slots has started a track, or has been stopped. */
  readonly slotChanged = new Signal<[ghost: SceneObject, slot: number, track: SFXTrack | undefined]>();
}

/** Asks for a track to be played once, on every client that has a ghost of the object. */
export function emitSound(
  object: SceneObject,
  track: SFXTrack | undefined,
  position: Readonly<Vec3> = object.position,
): void {
  if (track) object.console.service(SoundEvents).emitted.emit(object, track, position);
}
