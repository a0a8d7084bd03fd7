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

  /** How many sources there are. @script $SFX::numSources */
  get sourceCount(): Int {
    return this.sources.size;
  }

  /** How many of those play one file. @script $SFX::numSounds */
  get soundCount(): Int {
    return [...this.sources].filter((source) => 'voice' in source).length;
  }

  /** How many sources are playing. @script $SFX::numPlaying */
  get playingCount(): Int {
    return this.playing.sounds.size + this.playing.others.size;
  }

  /** How many sounds have a voice. @script $SFX::numVoices */
  get voiceCount(): Int {
    return this.voices.count;
  }

  /** How many are playing without one. @script $SFX::numCulled */
  get virtualCount(): Int {
    return this.playing.sounds.size - this.voices.count;
  }

  /** The milliseconds that the last update of the sources took. @script $SFX::sourceUpdateTime */
  get sourceTime(): number {
    return this.timeSpent.sources;
  }

  /** Those that the last round of the parameters' `onUpdate` took. @script $SFX::parameterUpdateTime */
  get parameterTime(): number {
    return this.timeSpent.parameters;
  }

  /** Those that the last look at the listener's surroundings took. @script $SFX::ambientUpdateTime */
  get ambienceTime(): number {
    return this.timeSpent.ambience;
  }

  /**
   * Linear falls from full volume at a sound's `referenceDistance` to none at its `maxDistance`. Logarithmic is
   * reference / (reference + rolloff * (distance - reference)), as far as `maxDistance`.
   * @script
   */
  sfxSetDistanceModel(model: SFXDistanceModel): void {
    this.distanceModel = model;
  }

  /** What `sfxSetDistanceModel` has set. @script */
  sfxGetDistanceModel(): SFXDistanceModel {
    return this.distanceModel;
  }

  /** Sets how much motion changes pitch: 0 not at all, and 1 as in air. It is 0.5 at first. @script */
  sfxSetDopplerFactor(factor: number): void {
    this.dopplerFactor = checkFactor(factor);
  }

  /** What `sfxSetDopplerFactor` has set. @script */
  sfxGetDopplerFactor(): number {
    return this.dopplerFactor;
  }

  /** Sets how steep the logarithmic model is. It is 1 at first. @script */
  sfxSetRolloffFactor(factor: number): void {
    this.rolloffFactor = checkFactor(factor);
  }

  /** What `sfxSetRolloffFactor` has set. @script */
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
