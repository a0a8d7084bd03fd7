/** One-shot sounds that a server has its clients play. */
import type { Vec3 } from '../../../console/runtime/script-types.js';
import { Signal } from '../../../console/base/signal.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import { LAST_DATABLOCK_ID } from '../../../console/sim/sim-datablock.js';
import { Delivery, NetEvent } from '../../../net/channel/net-event.js';
import type { NetConnection } from '../../../net/session/net-connection.js';
import { ProtocolError } from '../../../net/wire/bit-stream.js';
import type { Wire } from '../../../net/wire/wire.js';
import { playOnce } from '../../../sfx/playback/playback.js';
import { SFXTrack } from '../../../sfx/sources/tracks.js';
import type { DemoChannel, DemoWriter } from '../../game/demo-channels.js';
import type { SceneObject } from '../../world/scene-object.js';

function isPoint(value: unknown): value is Vec3 {
  return Array.isArray(value) && value.length === 3 && value.every(Number.isFinite);
}

/** On a client: plays the sounds that arrive, and records them in demos. */
export class RemoteSounds extends Subsystem implements DemoChannel {
  readonly name = 'sound';
  private readonly received = new Signal<[connection: NetConnection, trackId: number, position: Vec3 | undefined]>();

  receive(connection: NetConnection, trackId: number, position: Vec3 | undefined): void {
    this.received.emit(connection, trackId, position);
    const track = this.console.sim.find(trackId);
    if (track instanceof SFXTrack) playOnce(track, position);
  }

  record(connection: NetConnection, write: DemoWriter): () => void {
    return this.received.connect((receiver, trackId, position) => {
      if (receiver === connection) write(trackId, position ?? null);
    });
  }

  play(connection: NetConnection, [trackId, position]: readonly unknown[]): void {
    if (typeof trackId !== 'number' || !(position === null || isPoint(position)))
      throw new ProtocolError('a sound has no valid track or position');
    this.receive(connection, trackId, position ?? undefined);
  }
}

/** Makes a client play a track once. A lost event is not resent, since the sound would be too late. */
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
    connection.console.service(RemoteSounds).receive(connection, this.trackId, this.position);
  }
}

/** Sends a sound to every client that has a ghost of the object. */
export function broadcastSound(object: SceneObject, track: SFXTrack, [x, y, z]: Readonly<Vec3>): void {
  if (!track.isNetworked) return;
  for (const connection of object.ghostIndices.keys()) connection.postEvent(new SoundEvent(track.id, [x, y, z]));
}
