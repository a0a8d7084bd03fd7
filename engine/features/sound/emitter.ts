import type { FilePath } from '../../../console/files/paths.js';
import { ScriptError } from '../../../console/base/errors.js';
import type { Vec3 } from '../../../console/runtime/script-types.js';
import { toText } from '../../../console/base/value.js';
import type { Field } from '../../../console/sim/classes.js';
import { addSections } from '../../../net/ghosts/sections.js';
import type { UpdateWire } from '../../../net/ghosts/update-wire.js';
import { SFXDescription } from '../../../sfx/sources/description.js';
import { groupOfLegacyChannel } from '../../../sfx/sources/legacy-channel.js';
import { createSound, createSource } from '../../../sfx/playback/playback.js';
import type { SFXSource } from '../../../sfx/sources/source.js';
import { SFXTrack } from '../../../sfx/sources/tracks.js';
import type { ClientLifecycle } from '../../client/client-world.js';
import type { Amount, Finite, Positive } from '../../math/field-types.js';
import { SceneObject } from '../../world/scene-object.js';
import { TypeMask } from '../../world/type-masks.js';
import { followObject, SoundScene } from './sound-scene.js';

const PLAY_COUNT_BITS = 4;

/** A sound source that is placed in the level. Each client plays it locally. @script */
export class SFXEmitter extends SceneObject implements ClientLifecycle {
  static override readonly sections = addSections(SceneObject.sections, 'Playback');

  /** The name of the track that it plays. @script replicated */
  track: string = '';
  /** The file that it plays if it has no `track`. @script replicated */
  fileName: FilePath = '';
  /** Whether the emitter starts playing without a call to `play`. @script replicated */
  playOnAdd: boolean = true;
  /** Whether the track's description is used as it is, and the fields below are ignored. @script replicated */
  useTrackDescriptionOnly: boolean = false;
  /** For a file: whether it loops. @script replicated */
  isLooping: boolean = true;
  /** For a file: whether it is decoded as it plays. @script replicated */
  isStreaming: boolean = false;
  /** For a file: whether the sound comes from this position. Otherwise it is the same everywhere. @script replicated */
  is3D: boolean = true;
  /** The name of a source group, which overrides the track's. @script replicated */
  sourceGroup: string = '';
  /** The volume, from 0 to 1. @script replicated */
  volume: Amount = 1;
  /** The playback speed. 2 is twice as fast, and an octave higher. @script replicated */
  pitch: Positive = 1;
  /** The seconds that it takes to fade in, or -1 to use the track's. @script replicated */
  fadeInTime: Finite = -1;
  /** The seconds that it takes to fade out, or -1 to use the track's. @script replicated */
  fadeOutTime: Finite = -1;
  /** Within this distance, it has its full volume. @script replicated */
  referenceDistance: Amount = 1;
  /** Beyond this distance, it fades no further. @script replicated */
  maxDistance: Amount = 100;
  /** The sound is moved at random by up to this much on each axis. @script replicated */
  scatterDistance: Vec3 = [0, 0, 0];
  /** The angle of the cone around its y axis in which it has its full volume, in degrees. @script replicated */
  coneInsideAngle: Amount = 360;
  /** The angle of the cone outside which it has `coneOutsideVolume`. @script replicated */
  coneOutsideAngle: Amount = 360;
  /** The sound's volume outside the outer cone. @script replicated */
  coneOutsideVolume: Amount = 1;

  override typeMask = TypeMask.Marker;
  protected override isScopeAlways = true;
  private sound: SFXSource | undefined = undefined;
  /** Sums up the settings that need a new source when they change. */
  private sourceKey = '';
  /** Whether a script last called `play` or `stop`. Until one has, `playOnAdd` decides. */
  private shouldPlay: boolean | undefined = undefined;
  private playCount = 0;
  private appliedPlayCount = -1;
  private isStale = false;

  override onAdd(): void {
    if (!this.isGhost) this.adoptLegacyFields();
    super.onAdd();
  }

  onClientAdd(): void {
    this.console.service(SoundScene).followers.add(this);
    this.isStale = true;
  }

  onClientRemove(): void {
    this.console.service(SoundScene).followers.delete(this);
    this.releaseSource();
  }

  /** Starts the sound on every client. A sound that does not loop restarts from its beginning. @script */
  play(): void {
    this.playCount = (this.playCount + 1) % 2 ** PLAY_COUNT_BITS;
    this.setPlaying(true);
  }

  /** Stops the sound. @script */
  stop(): void {
    this.setPlaying(false);
  }

  /** The source that plays it on this machine. @script */
  getSource(): SFXSource | undefined {
    const ghost = this.isGhost ? this : this.getClientObject();
    if (!(ghost instanceof SFXEmitter)) throw new ScriptError('only a client has sources');
    return ghost.sound;
  }

  override replicate(wire: UpdateWire): void {
    super.replicate(wire);
    if (wire.section(SFXEmitter.sections.Playback) && wire.flag(this.shouldPlay !== undefined)) {
      this.shouldPlay = wire.flag(this.shouldPlay ?? false);
      this.playCount = wire.int(this.playCount, PLAY_COUNT_BITS);
      // A client that joins late must not play a one-shot sound that may have ended long ago.
      if (!wire.isWriting && !this.isRegistered) this.appliedPlayCount = this.playCount;
    }
    this.isStale ||= !wire.isWriting;
  }

  followWithSounds(): void {
    if (this.isStale) this.refreshSound();
    if (this.sound) followObject(this.sound, this);
  }

  protected override onFieldChanged(field: Field): void {
    super.onFieldChanged(field);
    this.isStale = true;
  }

  /** Missions from Torque's older releases have `profile` and `channel`. */
  private adoptLegacyFields(): void {
    this.track ||= toText(this.getField('profile'));
    this.sourceGroup = groupOfLegacyChannel(this) || this.sourceGroup;
  }

  private setPlaying(shouldPlay: boolean): void {
    this.shouldPlay = shouldPlay;
    this.isStale = true;
    this.setMaskBits(SFXEmitter.sections.Playback);
  }

  private refreshSound(): void {
    const { console, fileName } = this;
    const track = console.sim.findAs(SFXTrack, this.track);
    if (this.track && !track) console.log.warnOnce('sfx', `an SFXEmitter has no track named ${this.track}`);
    const description = this.describeSound(track);
    const key = [
      track?.id,
      fileName,
      description.isLooping,
      description.isStreaming,
      description.is3D,
      description.sourceGroup,
    ].join();
    if (key !== this.sourceKey) this.releaseSource();
    else this.sound?.adopt(description);
    if (key !== this.sourceKey)
      this.sound = track
        ? createSource(track, { description })
        : fileName
          ? createSound(description, fileName)
          : undefined;
    this.sourceKey = key;
    this.isStale = false;

    const isNew = this.appliedPlayCount !== this.playCount;
    this.appliedPlayCount = this.playCount;
    if (!(this.shouldPlay ?? this.playOnAdd) || this.hidden) return this.sound?.stop();
    if (isNew && !description.isLooping) this.sound?.stop(0);
    if (isNew || description.isLooping) this.sound?.play();
  }

  private describeSound(track: SFXTrack | undefined): SFXDescription {
    if (track?.description && this.useTrackDescriptionOnly) return track.description;
    const description = new SFXDescription(this.console);
    const { isLooping, isStreaming, is3D, volume, pitch, referenceDistance, maxDistance, scatterDistance } = this;
    const { coneInsideAngle, coneOutsideAngle, coneOutsideVolume, fadeInTime, fadeOutTime, sourceGroup } = this;
    if (track?.description) description.assignFieldsFrom(track.description);
    return Object.assign(description, {
      ...(!track && { isLooping, isStreaming, is3D }),
      volume,
      pitch,
      referenceDistance,
      maxDistance,
      scatterDistance,
      coneInsideAngle,
      coneOutsideAngle,
      coneOutsideVolume,
      ...(fadeInTime >= 0 && { fadeInTime }),
      ...(fadeOutTime >= 0 && { fadeOutTime }),
      ...(sourceGroup && { sourceGroup }),
    });
  }

  private releaseSource(): void {
    if (this.sound?.isRegistered) Object.assign(this.sound, { deletesWhenStopped: true }).stop();
    this.sound = undefined;
  }
}
