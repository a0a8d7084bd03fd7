import { AssetSlot } from '../../console/assets/asset-cache.js';
import { mClamp } from '../../console/library/math.js';
import { inverseOf } from '../../console/math/rotations.js';
import * as vec3 from '../../console/math/vec3.js';
import { ScriptError } from '../../console/base/errors.js';
import { dopplerShift, gainOfMillibels } from '../device/acoustics.js';
import type { Mix, SoundBuffer, Voice } from '../device/device.js';
import { ease } from './ease.js';
import type { Claimant } from '../device/voices.js';
import { clampPitch, SFXSource, SFXStatus } from './source.js';

/** How long a sound takes to go behind a wall, and how often that is looked for, in seconds. */
const MUFFLING_SECONDS = 0.2;
const OCCLUSION_INTERVAL = 0.1;
/** What is left of a sound behind a wall. */
const MUFFLED_VOLUME = 0.4;

/** A source that plays one file. It keeps its own time, whether or not it has a voice. @script */
export class SFXSound extends SFXSource implements Claimant {
  /** A voice that is playing a file as it was before an edit gives way to a new one. */
  readonly buffer = new AssetSlot<SoundBuffer>(() => this.silence());
  claim = 0;
  voice: Voice | undefined = undefined;

  private volume = 0;
  private rate = 1;
  /** Whether its time has begun to run, which takes a loaded buffer. */
  private hasBegun = false;
  private muffling = 0;
  private isOccluded = false;
  private sinceOcclusion = Infinity;

  override onAdd(): void {
    if (!this.buffer.asset) throw new ScriptError('make sounds with sfxCreateSource');
    super.onAdd();
  }

  override onRemove(): void {
    super.onRemove();
    this.buffer.clear();
  }

  /** Whether its file has loaded. @script */
  isReady(): boolean {
    return this.buffer.content !== undefined;
  }

  /** Its length in seconds, or 0 until it has loaded. @script */
  getDuration(): number {
    return this.buffer.content?.duration ?? 0;
  }

  /** How many seconds into its file it is. @script */
  getPosition(): number {
    return this.playhead;
  }

  /** Goes to that many seconds into its file. @script setPosition */
  override seek(position: number): void {
    this.playhead = mClamp(position, 0, this.buffer.content?.duration ?? Infinity) || 0;
    this.hasBegun = false;
    this.silence();
  }

  /** Whether it is playing without a voice. @script */
  isVirtualized(): boolean {
    return this.isPlaying() && !this.voice;
  }

  /** Works out how it is heard in this frame. */
  listen(): void {
    const { settings, placement, system } = this;
    this.hasBegun = this.isReady();
    this.volume = this.hasBegun ? this.getAttenuatedVolume() : 0;
    this.claim = this.volume * Math.max(this.totalPriority, 1e-3);
    const { listener, dopplerFactor } = system;
    const shift = settings.is3D
      ? dopplerShift(this.toListener(), placement.velocity, listener.velocity, dopplerFactor)
      : 1;
    this.rate = clampPitch(this.totalPitch * shift);
  }

  sound(start: Parameters<Claimant['sound']>[0]): void {
    const { content } = this.buffer;
    this.lookForWalls();
    if (this.voice) this.voice.update(this.mix());
    else if (content) this.voice = start(content, this.playhead, this.settings.isLooping, this.mix());
  }

  silence(): void {
    this.voice?.stop();
    this.voice = undefined;
  }

  protected override progress(seconds: number): void {
    const { buffer, playhead: from } = this;
    const duration = this.getDuration();
    if (!buffer.content && !buffer.isLoading) return this.stop(0);
    if (!this.hasBegun) return;
    this.sinceOcclusion += seconds;
    this.muffling += mClamp(
      Number(this.isOccluded) - this.muffling,
      -seconds / MUFFLING_SECONDS,
      seconds / MUFFLING_SECONDS,
    );
    const to = from + seconds * this.rate;
    const isOver = to >= duration;
    const { isLooping } = this.settings;
    this.playhead = isLooping ? to % duration : Math.min(to, duration);
    this.passMarkers(from, isOver ? duration + 1e-9 : to);
    if (isOver && isLooping) this.passMarkers(0, to % duration);
    // A marker's callback may have moved it.
    if (isLooping || this.playhead < duration) return;
    this.voice?.finish();
    this.voice = undefined;
    this.stop(0);
  }

  protected override envelope(): number {
    const { playhead } = this;
    const { isLooping, fadeLoops, fadeInTime, fadeOutTime, fadeInEase, fadeOutEase } = this.settings;
    if (isLooping && !fadeLoops) return 1;
    const rise = isLooping && fadeInTime > 0 ? ease(fadeInEase, playhead / fadeInTime) : 1;
    return fadeOutTime > 0 && this.isReady()
      ? rise * ease(fadeOutEase, (this.getDuration() - playhead) / fadeOutTime)
      : rise;
  }

  protected override onStatusSet(status: SFXStatus): void {
    this.system.playing.sounds[status === SFXStatus.Playing ? 'add' : 'delete'](this);
    this.hasBegun = false;
    this.silence();
  }

  private lookForWalls(): void {
    const { system } = this;
    if (!this.settings.is3D || (this.voice && this.sinceOcclusion < OCCLUSION_INTERVAL)) return;
    this.sinceOcclusion = 0;
    this.isOccluded = system.isOccluded?.(vec3.subtract(system.listener.position, this.toListener())) ?? false;
    if (!this.voice) this.muffling = Number(this.isOccluded);
  }

  private mix(): Mix {
    const { is3D, useCustomReverb, reverbDirect, reverbRoom } = this.settings;
    return {
      volume: this.volume * (1 - this.muffling * (1 - MUFFLED_VOLUME)),
      pitch: this.rate,
      direction: is3D
        ? vec3.rotate(vec3.scale(this.toListener(), -1), inverseOf(this.system.listener.rotation))
        : undefined,
      muffling: this.muffling,
      direct: useCustomReverb ? gainOfMillibels(reverbDirect) : 1,
      reverberant: useCustomReverb ? gainOfMillibels(reverbRoom) : Number(is3D),
    };
  }
}
