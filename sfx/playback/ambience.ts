import { repeated } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { SimDataBlock } from '../../console/sim/sim-datablock.js';
import { createSource } from './playback.js';
import type { SFXEnvironment } from '../device/reverb.js';
import { SoundSystem } from '../sources/sound-system.js';
import type { SFXSource } from '../sources/source.js';
import type { SFXTrack } from '../sources/tracks.js';
import type { SFXState } from '../playlists/state.js';

/** For a track whose description has no fades of its own, in seconds. */
const CROSS_FADE = 1;

/** What is heard in a place. A `LevelInfo`, a `Zone` or an `SFXSpace` names it. @script */
export class SFXAmbience extends SimDataBlock {
  /** What plays there. @script */
  soundTrack: SFXTrack | undefined = undefined;
  /** The reverb. That of the innermost place that has one counts, and brings the next two. @script */
  environment: SFXEnvironment | undefined = undefined;
  /** For `sfxSetRolloffFactor`. @script */
  rolloffFactor: number = 1;
  /** For `sfxSetDopplerFactor`. @script */
  dopplerFactor: number = 0.5;
  /** The states that are active there. @script */
  states: (SFXState | undefined)[] = repeated(4, undefined);
}

/** Plays the ambiences that the listener is in. A track or a state that two of them share goes on unbroken. */
export class Soundscape extends Subsystem {
  private readonly system = this.console.service(SoundSystem);
  private readonly tracks = new Map<SFXTrack, SFXSource>();
  private states = new Set<SFXState>();
  private acoustics = '';
  /** The factors from before any place set its own. */
  private usualFactors: Pick<SoundSystem, 'rolloffFactor' | 'dopplerFactor'> | undefined = undefined;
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
      // One that is still fading out comes back up from where it is.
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
    const usual = (this.usualFactors ??= { rolloffFactor: system.rolloffFactor, dopplerFactor: system.dopplerFactor });
    const { rolloffFactor, dopplerFactor } = ambience ?? usual;
    Object.assign(system, { rolloffFactor: Math.max(rolloffFactor, 0), dopplerFactor: Math.max(dopplerFactor, 0) });
    if (!ambience) this.usualFactors = undefined;
    system.device.setReverb?.(ambience?.environment);
  }
}
