/** The methods that this feature adds to connections and shapes. */
import { ScriptError } from '../../../console/base/errors.js';
import type { Int } from '../../../console/runtime/script-types.js';
import type { NetConnection } from '../../../net/session/net-connection.js';
import type { SFXTrack } from '../../../sfx/sources/tracks.js';
import type { ShapeBase } from '../../game/shapes/shape-base.js';
import { SCRIPT_SOUND_SLOTS } from '../../game/shapes/sound-slots.js';
import type { FiniteVec3 } from '../../math/field-types.js';
import { checkRange } from '../../math/limits.js';
import { SoundEvent } from './remote-sounds.js';

/** @mixin */
export class ConnectionSounds {
  /** On the server: has the client play a track. @script */
  play2D(this: NetConnection, track: SFXTrack): boolean {
    return sendSound(this, track, undefined);
  }

  /** On the server: has the client play a track at a position or a transform. @script */
  play3D(this: NetConnection, track: SFXTrack, position: FiniteVec3): boolean {
    return sendSound(this, track, position);
  }
}

declare module '../../game/connection/game-connection.js' {
  interface GameConnection extends ConnectionSounds {}
}

declare module '../../game/connection/controller.js' {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Merged interfaces must repeat their type parameters.
  interface Controller<Shape> extends ConnectionSounds {}
}

function sendSound(connection: NetConnection, track: SFXTrack, position: FiniteVec3 | undefined): boolean {
  if (!connection.isToClient) throw new ScriptError('only the server can do this, with its own objects');
  if (!track.isNetworked)
    throw new ScriptError(`${track.describe()} is not sent to clients; declare it with "datablock"`);
  connection.postEvent(new SoundEvent(track.id, position));
  return true;
}

/** Plays a track in one of the shape's 4 sound slots. The sound follows the shape. @script ShapeBase::playAudio */
export function playAudio({ sounds }: ShapeBase, slot: Int, track: SFXTrack | undefined): boolean {
  sounds.play(checkRange('a sound slot', slot, 0, SCRIPT_SOUND_SLOTS - 1), track);
  return true;
}

/** Stops the sound in a slot. @script ShapeBase::stopAudio */
export function stopAudio(shape: ShapeBase, slot: Int): boolean {
  return playAudio(shape, slot, undefined);
}
