import { ScriptError } from '../../console/base/errors.js';
import type { Int } from '../../console/runtime/script-types.js';
import type { SFXDistanceModel } from '../device/acoustics.js';
import type { SFXParameter } from './parameter.js';
import { Mixer } from '../device/mixer.js';
import type { SFXSound } from './sound.js';
import type { SFXSource } from './source.js';

const PARAMETER_INTERVAL = 0.1;

function checkFactor(factor: number): number {
  if (!(factor >= 0 && factor < Infinity)) throw new ScriptError('a factor is 0 or more');
  return factor;
}

/**
 * Updates an engine's sources each frame, and gives scripts the mixer's settings and statistics.
 * @service
 */
export class SoundSystem extends Mixer<SFXSource, SFXParameter, SFXSound> {
  /** In milliseconds. */
  readonly timeSpent = { sources: 0, parameters: 0, ambience: 0 };
  private sinceParameters = 0;

  /** The number of sound sources, including groups. @script $SFX::numSources */
  get sourceCount(): Int {
    return this.sources.size;
  }

  /** The number of sources that are single sounds, not groups or playlists. @script $SFX::numSounds */
  get soundCount(): Int {
    return [...this.sources].filter((source) => 'voice' in source).length;
  }

  /** How many sources are playing. @script $SFX::numPlaying */
  get playingCount(): Int {
    return this.playing.sounds.size + this.playing.others.size;
  }

  /** The number of sounds that have a voice on the device. @script $SFX::numVoices */
  get voiceCount(): Int {
    return this.voices.count;
  }

  /** The number of virtual sounds, which are playing without a voice. @script $SFX::numCulled */
  get virtualCount(): Int {
    return this.playing.sounds.size - this.voices.count;
  }

  /** The duration of the last update of all sources, in milliseconds. @script $SFX::sourceUpdateTime */
  get sourceTime(): number {
    return this.timeSpent.sources;
  }

  /**
   * The duration of the last round of `SFXParameter::onUpdate` calls, in milliseconds.
   * @script $SFX::parameterUpdateTime
   */
  get parameterTime(): number {
    return this.timeSpent.parameters;
  }

  /** The duration of the last ambience update, in milliseconds. @script $SFX::ambientUpdateTime */
  get ambienceTime(): number {
    return this.timeSpent.ambience;
  }

  /**
   * Sets how 3D sounds fade with distance. Linear falls from full volume at `referenceDistance` to silence at
   * `maxDistance`. Logarithmic is reference / (reference + rolloff * (distance - reference)), up to `maxDistance`.
   * @script
   */
  sfxSetDistanceModel(model: SFXDistanceModel): void {
    this.distanceModel = model;
  }

  /** Returns how 3D sounds fade with distance. See `sfxSetDistanceModel`. @script */
  sfxGetDistanceModel(): SFXDistanceModel {
    return this.distanceModel;
  }

  /** Sets the strength of the doppler effect: 0 is none, and 1 is realistic. The default is 0.5. @script */
  sfxSetDopplerFactor(factor: number): void {
    this.dopplerFactor = checkFactor(factor);
  }

  /** Returns the strength of the doppler effect. @script */
  sfxGetDopplerFactor(): number {
    return this.dopplerFactor;
  }

  /** Sets how steeply sounds fade in the logarithmic distance model. The default is 1. @script */
  sfxSetRolloffFactor(factor: number): void {
    this.rolloffFactor = checkFactor(factor);
  }

  /** Returns how steeply sounds fade in the logarithmic distance model. @script */
  sfxGetRolloffFactor(): number {
    return this.rolloffFactor;
  }

  advance(seconds: number): void {
    const { playing, parameters } = this;
    this.sinceParameters += seconds;
    if (this.sinceParameters >= PARAMETER_INTERVAL && parameters.size > 0) {
      this.sinceParameters = 0;
      this.measure('parameters', () => [...parameters.values()].forEach((parameter) => parameter.onUpdateCallback()));
    }
    if (this.playingCount === 0) return this.voices.releaseAll();
    this.measure('sources', () => {
      // Iterate over a copy: a callback that always starts another sound would make the loop endless.
      for (const source of [...playing.sounds, ...playing.others]) if (source.isPlaying()) source.advance(seconds);
      for (const sound of playing.sounds) sound.listen();
      this.voices.assign(playing.sounds);
    });
  }

  measure(part: keyof SoundSystem['timeSpent'], work: () => void): void {
    const start = this.console.gauges.now();
    work();
    this.timeSpent[part] = this.console.gauges.now() - start;
  }
}
