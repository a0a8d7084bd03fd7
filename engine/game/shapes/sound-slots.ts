import { NetMask } from '../../../net/ghosts/sections.js';
import type { UpdateWire } from '../../../net/ghosts/update-wire.js';
import { createSource } from '../../../sfx/playback/playback.js';
import type { SFXSource } from '../../../sfx/sources/source.js';
import { SFXTrack } from '../../../sfx/sources/tracks.js';
import type { SceneObject } from '../../world/scene-object.js';
import { followObject } from '../../features/sound/sound-scene.js';
import { ShapeMask } from './shape-mask.js';

export const SCRIPT_SOUND_SLOTS = 4;
const SLOT_BITS = 4;
const PLAY_COUNT_BITS = 3;

interface Slot {
  track: SFXTrack | undefined;
  /** Tells one playback of a track from the next. */
  playCount: number;
  source?: SFXSource | undefined;
}

/** Sounds that follow an object. The server says what plays, and its ghosts make the sources. */
export class SoundSlots {
  private readonly slots = new Map<number, Slot>();

  constructor(private readonly owner: SceneObject) {}

  get needsTick(): boolean {
    return this.slots.size > 0 && [...this.slots.values()].some(({ source }) => source?.isRegistered);
  }

  /** Without a track, the slot falls silent. */
  play(index: number, track: SFXTrack | undefined): void {
    const slot = this.slots.get(index);
    if (!track && !slot?.track) return;
    const playCount = ((slot?.playCount ?? 0) + 1) % 2 ** PLAY_COUNT_BITS;
    if (this.owner.isGhost) this.restart(index, track, playCount);
    else this.slots.set(index, { track, playCount });
    this.owner.setMaskBits(ShapeMask.Sounds);
  }

  tick(): void {
    for (const { source } of this.slots.values()) if (source) followObject(source, this.owner);
  }

  dispose(): void {
    for (const { source } of this.slots.values()) source?.delete();
  }

  replicate(wire: UpdateWire): void {
    const isNewGhost = wire.flag(wire.isDirty(NetMask.Initial));
    wire.list<[number, Slot]>([...this.slots], 2 ** SLOT_BITS, [0, { track: undefined, playCount: 0 }], (entry) => {
      const index = wire.int(entry[0], SLOT_BITS);
      const track = wire.dataBlock(entry[1].track, SFXTrack);
      const playCount = wire.int(entry[1].playCount, PLAY_COUNT_BITS);
      const known = this.slots.get(index);
      if (wire.isWriting || (known?.playCount === playCount && known.track === track)) return entry;
      // One who comes late must not hear what has long ended.
      const isStale = isNewGhost && !this.owner.isRegistered && !track?.description?.isLooping;
      if (isStale) this.slots.set(index, { track, playCount });
      else this.owner.replica.whenAdded(() => this.restart(index, track, playCount));
      return entry;
    });
  }

  private restart(index: number, track: SFXTrack | undefined, playCount: number): void {
    const previous = this.slots.get(index)?.source;
    if (previous?.isRegistered) previous.stop();
    const source = track && createSource(track, { position: this.owner.renderPose.position });
    this.slots.set(index, { track, playCount, source });
    if (source) source.deletesWhenStopped = true;
    source?.play();
    this.owner.wake();
  }
}
