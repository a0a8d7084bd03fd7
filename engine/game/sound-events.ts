import type { Vec3 } from '../../console/runtime/script-types.js';
import { LAST_DATABLOCK_ID } from '../../console/sim/sim-datablock.js';

import { Delivery, NetEvent } from '../../net/channel/net-event.js';
import type { Wire } from '../../net/wire/wire.js';
import { playOnce } from '../../sfx/playback.js';
import { SFXTrack } from '../../sfx/tracks.js';
import type { SceneObject } from '../scene/scene-object.js';
import type { GameConnection } from './connection/game-connection.js';

/** Has a client play a track once. A sound that is lost is not sent again: late, it would be wrong. */
export class SoundEvent extends NetEvent<GameConnection> {
  override delivery = Delivery.Unguaranteed;

  constructor(
    private trackId: number = 0,
    private position?: Vec3,
  ) {
    super();
  }

  replicate(wire: Wire): void {
    this.trackId = wire.count(this.trackId, LAST_DATABLOCK_ID);
    if (wire.flag(this.position !== undefined)) this.position = wire.vec3(this.position ?? [0, 0, 0]);
  }

  process({ console, recorder }: GameConnection): void {
    recorder?.note(['sound', this.trackId, this.position ?? null]);
    const track = console.sim.find(this.trackId);
    if (track instanceof SFXTrack) playOnce(track, this.position);
  }
}

/** Plays a track once, at a point, on every client that has a ghost of the object. */
export function emitSound(
  object: SceneObject,
  track: SFXTrack | undefined,
  [x, y, z]: Readonly<Vec3> = object.position,
): void {
  if (track?.isNetworked)
    for (const connection of object.ghostIndices.keys()) connection.postEvent(new SoundEvent(track.id, [x, y, z]));
}
