import type { Vec3 } from '../../console/runtime/script-types.js';
import { Signal } from '../../console/base/signal.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { LAST_DATABLOCK_ID } from '../../console/sim/sim-datablock.js';
import { Delivery, NetEvent } from '../../net/channel/net-event.js';
import type { NetConnection } from '../../net/session/net-connection.js';
import type { Wire } from '../../net/wire/wire.js';
import { playOnce } from '../../sfx/playback/playback.js';
import { SFXTrack } from '../../sfx/sources/tracks.js';
import type { SceneObject } from '../world/scene-object.js';

/** On a client: plays the one-shot sounds that its server sends. */
export class RemoteSounds extends Subsystem {
  readonly received = new Signal<[connection: NetConnection, trackId: number, position: Vec3 | undefined]>();

  play(connection: NetConnection, trackId: number, position: Vec3 | undefined): void {
    this.received.emit(connection, trackId, position);
    const track = this.console.sim.find(trackId);
    if (track instanceof SFXTrack) playOnce(track, position);
  }
}

/** Has a client play a track once. A lost one is not sent again, since it would play too late. */
export class SoundEvent extends NetEvent<NetConnection> {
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

  process(connection: NetConnection): void {
    connection.console.service(RemoteSounds).play(connection, this.trackId, this.position);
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
