import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { createSource } from '../../../sfx/playback/playback.js';
import type { SFXSource } from '../../../sfx/sources/source.js';
import type { SFXTrack } from '../../../sfx/sources/tracks.js';
import type { SceneObject } from '../../world/scene-object.js';
import { Worlds } from '../../client/worlds.js';
import { followObject, SoundScene, type SoundFollower } from './sound-scene.js';

/** On a client: sounds that move with a ghost, and end when it is deleted. */
export class AttachedSounds extends Subsystem implements SoundFollower {
  private readonly world = this.console.service(Worlds).client;
  /** Each ghost's sources, by slot. */
  private readonly sources = new Map<SceneObject, Map<number, SFXSource>>();

  constructor(console: ScriptConsole) {
    super(console);
    console.service(SoundScene).followers.add(this);
    this.world.objectRemoved.connect((ghost) => {
      for (const source of this.sources.get(ghost)?.values() ?? []) source.delete();
      this.sources.delete(ghost);
    });
  }

  /** Stops the sound in one of a ghost's slots, and starts `track` there if there is one. */
  play(ghost: SceneObject, slot: number, track: SFXTrack | undefined): void {
    if (ghost.world !== this.world) return;
    const slots = this.sources.get(ghost) ?? new Map<number, SFXSource>();
    const previous = slots.get(slot);
    if (previous?.isRegistered) previous.stop();
    slots.delete(slot);
    const source = track && createSource(track, { position: ghost.renderPose.position });
    if (!source) return;
    this.sources.set(ghost, slots.set(slot, source));
    source.deletesWhenStopped = true;
    source.play();
  }

  followWithSounds(): void {
    for (const [ghost, slots] of this.sources) {
      for (const [slot, source] of slots) {
        if (source.isRegistered) followObject(source, ghost);
        else slots.delete(slot);
      }
      if (slots.size === 0) this.sources.delete(ghost);
    }
  }
}
