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

/** What a source is doing. @script */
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
 * Something that plays. One that is made with `new` makes no sound itself: it is a group, whose volume, pitch, priority
 * and status pass down to the sources in it. `sfxCreateSource` and `sfxPlayOnce` make the others.
 * @script
 */
export class SFXSource extends SimGroup implements ParameterTarget {
  /** What it takes its settings from. @script */
  description: SFXDescription | undefined = undefined;
  /** A function to call with the source and its status, in place of `onStatusChange`. @script */
  statusCallback: string = '';

  deletesWhenStopped = false;
  settings: Settings = settingsOf(this.console.classes.of(SFXDescription).blank as SFXDescription);
  readonly placement: Placement = { position: [0, 0, 0], facing: [0, 1, 0], velocity: [0, 0, 0], angles: [0, 0, 0] };
  readonly parameters = new Set<SFXParameter>();
  protected readonly system = this.console.service(Mixer<SFXSource, SFXParameter>);
  /** Seconds into it. */
  protected playhead = 0;

  private status = SFXStatus.Stopped;
  /** The status that was asked for. A stopped or paused group overrides it. */
  private wanted = SFXStatus.Stopped;
  /** The status that it takes once it has faded out. */
  private coming: SFXStatus | undefined = undefined;
  private readonly fader = new Fader();
  private scatter: Vec3 = [0, 0, 0];
  private markers: readonly (readonly [name: string, at: number])[] = [];

  /** Its status has changed. @script */
  declare readonly onStatusChangeCallback: (status: SFXStatus) => void;
  /** One of its parameters has a new value. @script */
  declare readonly onParameterValueChangeCallback: (parameter: SFXParameter) => void;
  /** It has played past a marker. @script */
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

  /** Whether it is playing, and not on its way to a stop or a pause. */
  get playsOn(): boolean {
    return this.wanted === SFXStatus.Playing && !this.coming;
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

  /** Starts it, or goes on after `pause`. A time of -1 is that of its description. @script */
  play(fadeInTime: number = -1): void {
    const { fader, settings } = this;
    if (this.playsOn) return;
    const isFresh = this.wanted === SFXStatus.Stopped;
    // A loop that fades each time round does so from its first start too.
    const usual = isFresh && settings.isLooping && settings.fadeLoops ? 0 : settings.fadeInTime;
    fader.start(this.coming ? fader.level : 0, 1, fadeInTime < 0 ? usual : fadeInTime, settings.fadeInEase);
    this.want(SFXStatus.Playing);
  }

  /** Halts it where it is, once it has faded out. @script */
  pause(fadeOutTime: number = -1): void {
    if (this.wanted === SFXStatus.Playing) this.fadeTo(SFXStatus.Paused, fadeOutTime);
  }

  /** Halts it once it has faded out, and goes back to its start. @script */
  stop(fadeOutTime: number = -1): void {
    this.fadeTo(SFXStatus.Stopped, fadeOutTime);
  }

  /** What it is doing, which is no more than its group is. @script */
  getStatus(): SFXStatus {
    return this.status;
  }

  /** Whether it is playing, with a voice or without. @script */
  isPlaying(): boolean {
    return this.status === SFXStatus.Playing;
  }

  /** Its volume where the listener is, with its fade and its groups. @script */
  getAttenuatedVolume(): number {
    const { settings, system, placement } = this;
    const volume =
      mSaturate(settings.volume) * this.fader.level * this.envelope() * (this.sourceGroup?.getAttenuatedVolume() ?? 1);
    if (!settings.is3D) return volume || 0;
    const toListener = this.toListener();
    const rolloff = settings.rolloffFactor < 0 ? system.rolloffFactor : settings.rolloffFactor;
    const reached = gainAtDistance(system.distanceModel, settings, vec3.length(toListener), rolloff);
    return (reached > 0 && volume * reached * gainInCone(settings, placement.facing, toListener)) || 0;
  }

  /** Has `onMarkerPassed` called whenever it plays past that many seconds. @script */
  addMarker(name: string, position: number): void {
    if (!(position >= 0)) throw new ScriptError('a position is 0 or more');
    this.markers = [...this.markers, [name, position] as const].sort((a, b) => a[1] - b[1]);
  }

  /** Takes up a description's settings, group and parameters. */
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
    if (this.coming && this.fader.isDone) this.want(this.coming);
    else this.progress(seconds);
  }

  /** What the Cursor channel does. */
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
    (object as SFXSource).settle();
  }

  private fadeTo(status: SFXStatus, fadeOutTime: number): void {
    const { fader, settings } = this;
    const seconds = fadeOutTime < 0 ? settings.fadeOutTime : fadeOutTime;
    if (!(seconds > 0) || !this.isPlaying()) return this.want(status);
    if (!this.coming || fadeOutTime >= 0) fader.start(fader.level, 0, seconds, settings.fadeOutEase);
    this.coming = status;
  }

  private want(status: SFXStatus): void {
    this.wanted = status;
    this.coming = undefined;
    if (status !== SFXStatus.Playing) this.fader.start(1, 1, 0, [0, 0]);
    this.settle();
    if (this.status === SFXStatus.Stopped && this.deletesWhenStopped) this.delete();
  }

  /** Works out its status from the one that was asked for and its group's. */
  private settle(): void {
    const above = this.sourceGroup?.status ?? SFXStatus.Playing;
    const status = this.wanted === SFXStatus.Stopped || above === SFXStatus.Playing ? this.wanted : above;
    if (status === this.status || !this.isRegistered || this.isBeingDeleted) return;
    this.status = status;
    if (status === SFXStatus.Stopped) this.playhead = 0;
    // One that was fading out has no more to do.
    if (status === SFXStatus.Stopped && this.coming) {
      this.wanted = status;
      this.coming = undefined;
    }
    this.onStatusSet(status);
    for (const member of this.getCount() > 0 ? this.toArray() : []) (member as SFXSource).settle();
    if (this.statusCallback) this.console.callByName(this.statusCallback, [this.id, status]);
    else this.onStatusChangeCallback(status);
    if (this.status === SFXStatus.Stopped && this.deletesWhenStopped) this.delete();
  }
}
