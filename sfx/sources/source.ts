import { mClamp, mSaturate } from '../../console/library/math.js';
import { Random } from '../../console/library/random.js';
import * as vec3 from '../../console/math/vec3.js';
import { ScriptError } from '../../console/base/errors.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import type { Field } from '../../console/sim/classes.js';
import type { SimObject } from '../../console/sim/sim-object.js';
import { SimGroup } from '../../console/sim/sim-set.js';
import { gainAtDistance, gainInCone } from '../device/acoustics.js';
import { SFXDescription } from './description.js';
import type { ParameterTarget, SFXParameter } from './parameter.js';
import { Mixer } from '../device/mixer.js';
import { Fader } from './fader.js';
import { settingsOf, type Placement, type Settings } from './settings.js';

/** The playback status of a source. @script */
export enum SFXStatus {
  Playing = 'Playing',
  Stopped = 'Stopped',
  Paused = 'Paused',
}

const MIN_PITCH = 1 / 16;
const MAX_PITCH = 16;

export function clampPitch(pitch: number): number {
  return mClamp(pitch, MIN_PITCH, MAX_PITCH) || 1;
}

/**
 * A playing sound, or a group of them. A source created with `new` is a group: it is silent itself, and its volume,
 * pitch, priority and status apply to its members. `sfxCreateSource` and `sfxPlayOnce` create audible sources.
 * @script
 */
export class SFXSource extends SimGroup implements ParameterTarget {
  /** The `SFXDescription` that supplies the source's settings. @script */
  description: SFXDescription | undefined = undefined;
  /** A function to call with the source and its status, in place of `onStatusChange`. @script */
  statusCallback: string = '';

  deletesWhenStopped = false;
  settings: Settings = settingsOf(this.console.classes.of(SFXDescription).blank as SFXDescription);
  readonly placement: Placement = { position: [0, 0, 0], facing: [0, 1, 0], velocity: [0, 0, 0], angles: [0, 0, 0] };
  readonly parameters = new Set<SFXParameter>();
  protected readonly system = this.console.service(Mixer<SFXSource, SFXParameter>);
  /** The playback position, in seconds. */
  protected playhead = 0;

  private status = SFXStatus.Stopped;
  /** The status that was asked for. A stopped or paused group overrides it. */
  private requestedStatus = SFXStatus.Stopped;
  /** The status to switch to when the fade-out ends. */
  private statusAfterFade: SFXStatus | undefined = undefined;
  private readonly fader = new Fader();
  private scatter: Vec3 = [0, 0, 0];
  private markers: readonly (readonly [name: string, at: number])[] = [];

  /** Called when the source starts, pauses or stops. @script */
  declare readonly onStatusChangeCallback: (status: SFXStatus) => void;
  /** Called when one of the source's parameters changes value. @script */
  declare readonly onParameterValueChangeCallback: (parameter: SFXParameter) => void;
  /** Called when playback passes a marker. See `addMarker`. @script */
  declare readonly onMarkerPassedCallback: (name: string) => void;

  get sourceGroup(): SFXSource | undefined {
    return this.group instanceof SFXSource ? this.group : undefined;
  }

  get totalPitch(): number {
    return clampPitch(this.settings.pitch) * (this.sourceGroup?.totalPitch ?? 1);
  }

  get totalPriority(): number {
    return this.settings.priority * (this.sourceGroup?.totalPriority ?? 1);
  }

  /** Whether the source is playing and not fading out to a stop or pause. */
  get playsOn(): boolean {
    return this.requestedStatus === SFXStatus.Playing && !this.statusAfterFade;
  }

  override onAdd(): void {
    this.system.sources.add(this);
    if (this.description) this.adopt(this.description);
  }

  override onRemove(): void {
    this.system.sources.delete(this);
    this.status = SFXStatus.Stopped;
    this.onStatusSet(this.status);
    for (const parameter of this.parameters) parameter.detach(this);
    super.onRemove();
  }

  override refusalOf(object: SimObject): string | undefined {
    return object instanceof SFXSource ? super.refusalOf(object) : 'a source can hold only sources';
  }

  /** Starts playback, or resumes after `pause`. A fade time of -1 uses the description's. @script */
  play(fadeInTime: number = -1): void {
    const { fader, settings } = this;
    if (this.playsOn) return;
    const isFresh = this.requestedStatus === SFXStatus.Stopped;
    // With fadeLoops, the envelope already fades in the first repetition.
    const usual = isFresh && settings.isLooping && settings.fadeLoops ? 0 : settings.fadeInTime;
    fader.start(this.statusAfterFade ? fader.level : 0, 1, fadeInTime < 0 ? usual : fadeInTime, settings.fadeInEase);
    this.requestStatus(SFXStatus.Playing);
  }

  /** Fades out and pauses. A fade time of -1 uses the description's. @script */
  pause(fadeOutTime: number = -1): void {
    if (this.requestedStatus === SFXStatus.Playing) this.fadeTo(SFXStatus.Paused, fadeOutTime);
  }

  /** Fades out, stops and rewinds. A fade time of -1 uses the description's. @script */
  stop(fadeOutTime: number = -1): void {
    this.fadeTo(SFXStatus.Stopped, fadeOutTime);
  }

  /** The playback status. A paused or stopped group also pauses or stops its members. @script */
  getStatus(): SFXStatus {
    return this.status;
  }

  /** Whether the source is playing, even if it is virtual (has no voice). @script */
  isPlaying(): boolean {
    return this.status === SFXStatus.Playing;
  }

  /** The volume at the listener, including distance, fades and the source's groups. @script */
  getAttenuatedVolume(): number {
    const { settings, system, placement } = this;
    const volume =
      mSaturate(settings.volume) * this.fader.level * this.envelope() * (this.sourceGroup?.getAttenuatedVolume() ?? 1);
    if (!settings.is3D) return volume || 0;
    const toListener = this.toListener();
    const rolloff = settings.rolloffFactor < 0 ? system.rolloffFactor : settings.rolloffFactor;
    const distanceGain = gainAtDistance(system.distanceModel, settings, vec3.length(toListener), rolloff);
    return (distanceGain > 0 && volume * distanceGain * gainInCone(settings, placement.facing, toListener)) || 0;
  }

  /** Adds a marker at a position in seconds. `onMarkerPassed` is called whenever playback passes it. @script */
  addMarker(name: string, position: number): void {
    if (!(position >= 0)) throw new ScriptError('a position is 0 or more');
    this.markers = [...this.markers, [name, position] as const].sort((a, b) => a[1] - b[1]);
  }

  /** Applies a description's settings, group and parameters. */
  adopt(description: SFXDescription): void {
    const { console } = this;
    const group = description.sourceGroup ? console.sim.find(description.sourceGroup) : undefined;
    this.settings = settingsOf(description);
    this.scatter = description.scatterDistance.map(
      (most) => most && most * (2 * console.service(Random).getRandom() - 1),
    ) as Vec3;
    if (group instanceof SFXSource && !this.sourceGroup && !group.refusalOf(this)) group.add(this);
    else if (description.sourceGroup && !(group instanceof SFXSource))
      console.log.warnOnce('sfx', `${description.describe()}: there is no SFXSource named ${description.sourceGroup}`);
    this.followParameters(description.parameters);
  }

  followParameters(names: readonly string[]): void {
    for (const name of names) {
      const parameter = name ? this.system.parameters.get(name.toLowerCase()) : undefined;
      if (parameter) parameter.attach(this);
      else if (name) this.console.log.warnOnce('sfx', `there is no SFXParameter whose internalName is ${name}`);
    }
  }

  /** Runs each frame while it plays. */
  advance(seconds: number): void {
    this.fader.advance(seconds);
    if (this.statusAfterFade && this.fader.isDone) this.requestStatus(this.statusAfterFade);
    else this.progress(seconds);
  }

  /** Sets the playback position. A parameter's Cursor channel calls this. */
  seek?(position: number): void;

  protected progress(seconds: number): void {
    this.passMarkers(this.playhead, (this.playhead += seconds));
  }

  /** The gain at the playhead, for fades at the ends of the sound. */
  protected envelope(): number {
    return 1;
  }

  protected toListener(): Vec3 {
    return vec3.subtract(this.system.listener.position, vec3.add(this.placement.position, this.scatter));
  }

  protected passMarkers(from: number, to: number): void {
    for (const [name, at] of this.markers) if (at >= from && at < to) this.onMarkerPassedCallback(name);
  }

  /** Runs before the script callbacks. */
  protected onStatusSet(status: SFXStatus): void {
    this.system.playing.others[status === SFXStatus.Playing ? 'add' : 'delete'](this);
  }

  protected override onFieldChanged({ name }: Field): void {
    if (name === 'description' && this.description) this.adopt(this.description);
  }

  protected override afterJoin(object: SimObject): void {
    (object as SFXSource).updateStatus();
  }

  private fadeTo(status: SFXStatus, fadeOutTime: number): void {
    const { fader, settings } = this;
    const seconds = fadeOutTime < 0 ? settings.fadeOutTime : fadeOutTime;
    if (!(seconds > 0) || !this.isPlaying()) return this.requestStatus(status);
    if (!this.statusAfterFade || fadeOutTime >= 0) fader.start(fader.level, 0, seconds, settings.fadeOutEase);
    this.statusAfterFade = status;
  }

  private requestStatus(status: SFXStatus): void {
    this.requestedStatus = status;
    this.statusAfterFade = undefined;
    if (status !== SFXStatus.Playing) this.fader.start(1, 1, 0, [0, 0]);
    this.updateStatus();
    if (this.status === SFXStatus.Stopped && this.deletesWhenStopped) this.delete();
  }

  /** Derives the effective status from the requested one and the group's. */
  private updateStatus(): void {
    const above = this.sourceGroup?.status ?? SFXStatus.Playing;
    const status =
      this.requestedStatus === SFXStatus.Stopped || above === SFXStatus.Playing ? this.requestedStatus : above;
    if (status === this.status || !this.isRegistered || this.isBeingDeleted) return;
    this.status = status;
    if (status === SFXStatus.Stopped) this.playhead = 0;
    // A stop from the group ends any fade-out.
    if (status === SFXStatus.Stopped && this.statusAfterFade) {
      this.requestedStatus = status;
      this.statusAfterFade = undefined;
    }
    this.onStatusSet(status);
    for (const member of this.getCount() > 0 ? this.toArray() : []) (member as SFXSource).updateStatus();
    if (this.statusCallback) this.console.callByName(this.statusCallback, [this.id, status]);
    else this.onStatusChangeCallback(status);
    if (this.status === SFXStatus.Stopped && this.deletesWhenStopped) this.delete();
  }
}
