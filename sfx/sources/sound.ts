import { AssetSlot } from '../../console/assets/asset-cache.js';
import { mClamp } from '../../console/library/math.js';
import { inverseOf } from '../../console/math/rotations.js';
import * as vec3 from '../../console/math/vec3.js';
import { ScriptError } from '../../console/base/errors.js';
import { dopplerShift, gainOfMillibels } from '../device/acoustics.js';
import type { Mix, SoundBuffer, Voice } from '../device/device.js';
import { ease } from './ease.js';
import type { VoiceCandidate } from '../device/voices.js';
import { clampPitch, SFXSource, SFXStatus } from './source.js';

/** The fade time into and out of occlusion, and the interval between occlusion tests, in seconds. */
const MUFFLING_SECONDS = 0.2;
const OCCLUSION_INTERVAL = 0.1;
/** The gain of a fully occluded sound. */
const MUFFLED_VOLUME = 0.4;

/** A source that plays one file. Its playback position advances even while it has no voice. @script */
export class SFXSound extends SFXSource implements VoiceCandidate {
  /** When the file is reloaded, the voice stops so that a new one plays the new contents. */
  readonly buffer = new AssetSlot<SoundBuffer>(() => this.silence());
  audibility = 0;
  voice: Voice | undefined = undefined;

  private volume = 0;
  private rate = 1;
  /** Whether the playhead is running, which requires a loaded buffer. */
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

  /** Whether the sound's file has loaded. @script */
  isReady(): boolean {
    return this.buffer.content !== undefined;
  }

  /** The sound's length in seconds, or 0 until it has loaded. @script */
  getDuration(): number {
    return this.buffer.content?.duration ?? 0;
  }

  /** The playback position, in seconds. @script */
  getPosition(): number {
    return this.playhead;
  }

  /** Sets the playback position, in seconds. @script setPosition */
  override seek(position: number): void {
    this.playhead = mClamp(position, 0, this.buffer.content?.duration ?? Infinity) || 0;
    this.hasBegun = false;
    this.silence();
  }

  /** Whether the sound is playing silently because it has no voice. @script */
  isVirtualized(): boolean {
    return this.isPlaying() && !this.voice;
  }

  /** Computes this frame's volume, playback rate and audibility. */
  listen(): void {
    const { settings, placement, system } = this;
    this.hasBegun = this.isReady();
    this.volume = this.hasBegun ? this.getAttenuatedVolume() : 0;
    this.audibility = this.volume * Math.max(this.totalPriority, 1e-3);
    const { listener, dopplerFactor } = system;
    const shift = settings.is3D
      ? dopplerShift(this.toListener(), placement.velocity, listener.velocity, dopplerFactor)
      : 1;
    this.rate = clampPitch(this.totalPitch * shift);
  }

  sound(start: Parameters<VoiceCandidate['sound']>[0]): void {
    const { content } = this.buffer;
    this.updateOcclusion();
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
    // A marker's callback may have moved the playhead.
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

  private updateOcclusion(): void {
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
