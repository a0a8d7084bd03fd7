import { repeated } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { SimDataBlock } from '../../console/sim/sim-datablock.js';
import { createSource } from './playback.js';
import type { SFXEnvironment } from '../device/reverb.js';
import { SoundSystem } from '../sources/sound-system.js';
import type { SFXSource } from '../sources/source.js';
import type { SFXTrack } from '../sources/tracks.js';
import type { SFXState } from '../playlists/state.js';

/** The fade time for a track whose description has none, in seconds. */
const CROSS_FADE = 1;

/** The background sound and reverb of an area. A `LevelInfo`, `Zone` or `SFXSpace` refers to it. @script */
export class SFXAmbience extends SimDataBlock {
  /** The track that plays while the listener is in the area. @script */
  soundTrack: SFXTrack | undefined = undefined;
  /** The area's reverb. The innermost area that has one also sets the rolloff and doppler factors. @script */
  environment: SFXEnvironment | undefined = undefined;
  /** The area's value for `sfxSetRolloffFactor`. It applies only if `environment` is set. @script */
  rolloffFactor: number = 1;
  /** The area's value for `sfxSetDopplerFactor`. It applies only if `environment` is set. @script */
  dopplerFactor: number = 0.5;
  /** The `SFXState`s that are active while the listener is in the area. @script */
  states: (SFXState | undefined)[] = repeated(4, undefined);
}

/** Plays the ambiences around the listener. A track or state that two of them share continues without a break. */
export class Soundscape extends Subsystem {
  private readonly system = this.console.service(SoundSystem);
  private readonly tracks = new Map<SFXTrack, SFXSource>();
  private states = new Set<SFXState>();
  private acoustics = '';
  /** The factors to restore when no ambience overrides them. */
  private savedFactors: Pick<SoundSystem, 'rolloffFactor' | 'dopplerFactor'> | undefined = undefined;
  private entered = new Set<SFXTrack>();

  /** @param ambiences Outermost first. */
  hear(ambiences: readonly SFXAmbience[]): void {
    this.playTracks(new Set(ambiences.flatMap(({ soundTrack }) => (soundTrack?.isRegistered ? soundTrack : []))));
    const before = this.states;
    const states = new Set(ambiences.flatMap((each) => each.states.flatMap((state) => state ?? [])));
    this.states = states;
    for (const state of before) if (!states.has(state)) state.deactivate();
    for (const state of states) if (!before.has(state)) state.activate();
    this.setAcoustics(ambiences.findLast(({ environment }) => environment?.isRegistered));
  }

  private playTracks(wanted: Set<SFXTrack>): void {
    const { tracks, entered } = this;
    this.entered = wanted;
    for (const [track, source] of tracks) {
      if (entered.has(track) && !wanted.has(track)) {
        source.deletesWhenStopped = true;
        source.stop(source.settings.fadeOutTime || CROSS_FADE);
      }
      if (!source.isRegistered) tracks.delete(track);
    }
    for (const track of wanted) {
      // A source that is still fading out fades back in from its current level.
      const source = entered.has(track) ? undefined : (tracks.get(track) ?? createSource(track));
      if (!source) continue;
      tracks.set(track, Object.assign(source, { deletesWhenStopped: false }));
      source.play(source.settings.fadeInTime || CROSS_FADE);
    }
  }

  private setAcoustics(ambience: SFXAmbience | undefined): void {
    const { system } = this;
    const acoustics = ambience ? `${ambience.revision} ${ambience.environment?.revision ?? 0}` : '';
    if (acoustics === this.acoustics) return;
    this.acoustics = acoustics;
    const usual = (this.savedFactors ??= { rolloffFactor: system.rolloffFactor, dopplerFactor: system.dopplerFactor });
    const { rolloffFactor, dopplerFactor } = ambience ?? usual;
    Object.assign(system, { rolloffFactor: Math.max(rolloffFactor, 0), dopplerFactor: Math.max(dopplerFactor, 0) });
    if (!ambience) this.savedFactors = undefined;
    system.device.setReverb?.(ambience?.environment);
  }
}
