import { NetMask } from '../../../net/ghosts/sections.js';
import type { UpdateWire } from '../../../net/ghosts/update-wire.js';
import { SFXTrack } from '../../../sfx/sources/tracks.js';
import type { SceneObject } from '../../world/scene-object.js';
import { SoundEvents } from '../sound-events.js';
import { ShapeMask } from './shape-mask.js';

/** The first slots are for scripts. Each image slot has one of the rest. */
export const SCRIPT_SOUND_SLOTS = 4;
const SLOT_BITS = 4;
const PLAY_COUNT_BITS = 3;

interface Slot {
  readonly track: SFXTrack | undefined;
  /** Rises with each start, so that a ghost notices when the same track starts again. */
  readonly playCount: number;
}

const EMPTY_SLOT: Slot = { track: undefined, playCount: 0 };

/** Replicates which track is in each sound slot of a shape. Ghosts report changes through `SoundEvents`. */
export class SoundSlots {
  private readonly slots = new Map<number, Slot>();

  constructor(private readonly owner: SceneObject) {}

  /** Starts a track in a slot. Without a track, stops the slot. */
  play(index: number, track: SFXTrack | undefined): void {
    const slot = this.slots.get(index) ?? EMPTY_SLOT;
    if (!track && !slot.track) return;
    this.set(index, { track, playCount: (slot.playCount + 1) % 2 ** PLAY_COUNT_BITS });
    this.owner.setMaskBits(ShapeMask.Sounds);
  }

  replicate(wire: UpdateWire): void {
    const isNewGhost = wire.flag(wire.isDirty(NetMask.Initial));
    wire.list<[number, Slot]>([...this.slots], 2 ** SLOT_BITS, [0, EMPTY_SLOT], (entry) => {
      const index = wire.int(entry[0], SLOT_BITS);
      const track = wire.dataBlock(entry[1].track, SFXTrack);
      const playCount = wire.int(entry[1].playCount, PLAY_COUNT_BITS);
      const known = this.slots.get(index);
      if (wire.isWriting || (known?.playCount === playCount && known.track === track)) return entry;
      // A client that gets the ghost late must not play a one-shot sound that may have ended long ago.
      const isStale = isNewGhost && !this.owner.isRegistered && !track?.description?.isLooping;
      if (isStale) this.slots.set(index, { track, playCount });
      else this.owner.replica.whenAdded(() => this.set(index, { track, playCount }));
      return entry;
    });
  }

  private set(index: number, slot: Slot): void {
    const { owner } = this;
    this.slots.set(index, slot);
    if (owner.isGhost) owner.console.service(SoundEvents).slotChanged.emit(owner, index, slot.track);
  }
}
