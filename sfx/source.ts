import { AssetSlot } from '../console/files/asset-cache.js';
import { mClamp } from '../console/library/math.js';
import { inverseOf, rotate } from '../console/library/matrices.js';
import { VectorDist, VectorSub } from '../console/library/vectors.js';
import { ScriptError } from '../console/runtime/errors.js';
import type { Vec3 } from '../console/runtime/script-types.js';
import { SimObject } from '../console/sim/sim-object.js';
import type { Mix, SoundBuffer, Voice } from './device.js';
import { SoundSystem } from './sound-system.js';
import type { SFXDescription } from './tracks.js';

/** What a source is doing. @script */
export enum SFXStatus {
  Playing = 'Playing',
  Stopped = 'Stopped',
  Paused = 'Paused',
}

const [MIN_PITCH, MAX_PITCH] = [1 / 16, 16];

/**
 * One playback of a sound, made by `sfxCreateSource` or `sfxPlayOnce`. It keeps its own time, whether or not the device
 * can make it heard.
 * @script
 */
export abstract class SFXSource extends SimObject {
  deletesWhenStopped = false;
  protected description: SFXDescription | undefined;
  protected readonly buffer = new AssetSlot<SoundBuffer>();

  private readonly system = this.console.service(SoundSystem);
  private status = SFXStatus.Stopped;
  private volume = 1;
  private pitch = 1;
  private place: Vec3 = [0, 0, 0];
  /** Seconds into the sound. Undefined until it has begun, which takes a loaded buffer. */
  private time: number | undefined;
  private voice: Voice | undefined;

  /** Its status has changed. @script */
  declare readonly onStatusChangeCallback: (status: SFXStatus) => void;

  override onAdd(): void {
    if (!this.description) throw new ScriptError('make sources with sfxCreateSource');
  }

  override onRemove(): void {
    this.silence();
    this.system.playing.delete(this);
    this.buffer.clear();
  }

  /** Chooses what it plays, before it is added. */
  load(description: SFXDescription, path: string): this {
    this.description = description;
    this.buffer.set(this.system.buffers, path);
    this.setVolume(description.volume);
    this.setPitch(description.pitch);
    return this;
  }

  /** Starts it, or goes on after `pause`. @script */
  play(): void {
    this.changeStatus(SFXStatus.Playing);
  }

  /** Halts it where it is. @script */
  pause(): void {
    if (this.isPlaying()) this.changeStatus(SFXStatus.Paused);
  }

  /** Halts it, and goes back to its start. @script */
  stop(): void {
    this.time = undefined;
    this.changeStatus(SFXStatus.Stopped);
  }

  /** What it is doing. @script */
  getStatus(): SFXStatus {
    return this.status;
  }

  /** Whether it is playing. @script */
  isPlaying(): boolean {
    return this.status === SFXStatus.Playing;
  }

  /** Whether it is paused. @script */
  isPaused(): boolean {
    return this.status === SFXStatus.Paused;
  }

  /** Whether it is stopped. @script */
  isStopped(): boolean {
    return this.status === SFXStatus.Stopped;
  }

  /** Its own volume, from 0 to 1. @script */
  getVolume(): number {
    return this.volume;
  }

  /** Sets its own volume, from 0 to 1. @script */
  setVolume(volume: number): void {
    this.volume = mClamp(volume, 0, 1) || 0;
  }

  /** Its volume where the listener is. @script */
  getAttenuatedVolume(): number {
    const { description, system } = this;
    const distance = VectorDist(this.place, system.listener.position);
    const share = description?.is3D
      ? system.attenuate(distance, description.referenceDistance, description.maxDistance)
      : 1;
    return this.volume * share * mClamp(system.masterVolume, 0, 1) || 0;
  }

  /** How fast it plays. @script */
  getPitch(): number {
    return this.pitch;
  }

  /** Sets how fast it plays, from 1/16 to 16. @script */
  setPitch(pitch: number): void {
    this.pitch = mClamp(pitch, MIN_PITCH, MAX_PITCH) || 1;
  }

  /** Moves a 3D sound. Only the position of a transform counts. @script */
  setTransform(position: Readonly<Vec3>): void {
    if (!position.every(Number.isFinite)) throw new ScriptError('the position is not finite');
    this.place = [...position];
  }

  advance(seconds: number): void {
    const sound = this.buffer.content;
    if (!sound) {
      if (!this.buffer.isLoading) this.stop();
      return;
    }
    const isLooping = this.description?.isLooping ?? false;
    this.time = this.time === undefined ? 0 : this.time + seconds * this.pitch;
    if (isLooping) this.time %= sound.duration;
    if (this.time >= sound.duration) {
      // The voice ends by itself. Stopping it would clip the sound after a slow frame.
      this.voice = undefined;
      this.stop();
      return;
    }
    if (this.voice) this.voice.update(this.mix());
    else this.voice = sound.play(this.time, isLooping, this.mix());
  }

  private mix(): Mix {
    const { position, rotation } = this.system.listener;
    const direction = this.description?.is3D ? rotate(VectorSub(this.place, position), inverseOf(rotation)) : undefined;
    return { volume: this.getAttenuatedVolume(), pitch: this.pitch, direction };
  }

  private changeStatus(status: SFXStatus): void {
    if (status === this.status || !this.isRegistered) return;
    this.status = status;
    this.silence();
    if (this.isPlaying()) this.system.playing.add(this);
    else this.system.playing.delete(this);
    this.onStatusChangeCallback(status);
    if (this.isStopped() && this.deletesWhenStopped) this.delete();
  }

  private silence(): void {
    this.voice?.stop();
    this.voice = undefined;
  }
}

/** A source that plays one file. @script */
export class SFXSound extends SFXSource {
  /** Whether its file has loaded. @script */
  isReady(): boolean {
    return this.buffer.content !== undefined;
  }

  /** Its length in seconds, or 0 until it has loaded. @script */
  getDuration(): number {
    return this.buffer.content?.duration ?? 0;
  }
}
