/** Functions that create and start sound sources. */
import { ScriptError } from '../../console/base/errors.js';
import type { AnyValue, Int, Vec3 } from '../../console/runtime/script-types.js';
import { toNumbers, toText } from '../../console/base/value.js';
import type { ScriptConsole } from '../../console/script-console.js';
import type { SimObject } from '../../console/sim/sim-object.js';
import { SFXDescription } from '../sources/description.js';
import { SFXPlayList } from '../playlists/playlist.js';
import { SoundFiles } from '../sources/sound-files.js';
import { SoundSystem } from '../sources/sound-system.js';
import { SFXController } from '../playlists/controller.js';
import { SFXSound } from '../sources/sound.js';
import { SFXSource } from '../sources/source.js';
import { SFXProfile, SFXTrack } from '../sources/tracks.js';

interface Options {
  readonly position?: Readonly<Vec3> | undefined;
  /** Overrides the track's description. */
  readonly description?: SFXDescription;
  /** Overrides the description's source group. */
  readonly group?: SFXSource;
}

function register(source: SFXSource, description: SFXDescription, { position, group }: Options): SFXSource {
  if (position) source.placement.position = [...position];
  source.console.authorship.claim(source);
  source.console.sim.add(Object.assign(source, { canSave: false }), group);
  source.description = description;
  source.adopt(description);
  return source;
}

/** Returns undefined, and warns once, if the file cannot be played. */
export function createSound(description: SFXDescription, path: string, options: Options = {}): SFXSource | undefined {
  const { console } = description;
  const sound = new SFXSound(console);
  if (console.service(SoundFiles).open(sound.buffer, path, description.isStreaming))
    return register(sound, description, options);
  sound.buffer.clear();
  return undefined;
}

export function createSource(track: SFXTrack, options: Options = {}): SFXSource | undefined {
  const { description = track.description } = options;
  if (!description || !track.isRegistered) return undefined;
  if (track instanceof SFXProfile) track.retain();
  const createMember = (member: SFXTrack, group: SFXSource): SFXSource | undefined => createSource(member, { group });
  const source =
    track instanceof SFXPlayList
      ? register(
          Object.assign(new SFXController(track.console), { playlist: track, createMember }),
          description,
          options,
        )
      : createSound(description, (track as SFXProfile).filename, options);
  source?.followParameters(track.parameters);
  return source;
}

function playAndDelete(source: SFXSource | undefined, fadeInTime?: number): Int {
  if (source) source.deletesWhenStopped = true;
  source?.play(fadeInTime);
  return source?.isRegistered ? source.id : 0;
}

/** Plays a one-shot sound for engine code. Does nothing if the track is not set. */
export function playOnce(track: SFXTrack | undefined, position?: Readonly<Vec3>): void {
  playAndDelete(track && createSource(track, { position }));
}

function createFromScript(
  what: SimObject,
  args: readonly AnyValue[],
): [source: SFXSource | undefined, fadeInTime: number] {
  const isFile = what instanceof SFXDescription;
  const numbers = args.slice(Number(isFile)).map(toNumbers);
  // A position is one argument or three, and may be a whole transform.
  const [x = 0, y = 0, z = 0, fadeInTime = -1] = numbers.flatMap((each) => each.slice(0, 3));
  if (![x, y, z].every(Number.isFinite)) throw new ScriptError('the position is not finite');
  if (what instanceof SFXTrack) return [createSource(what, { position: [x, y, z] }), fadeInTime];
  if (isFile && args[0])
    return [createSound(what, what.console.expandPath(toText(args[0])), { position: [x, y, z] }), fadeInTime];
  throw new ScriptError(`${what.describe()} is neither a track nor a description with a file name`);
}

/**
 * Makes a stopped source from `(track)` or `(description, filename)`. A position may follow, as `x, y, z` or "x y z".
 * Returns 0 if the file cannot be played.
 * @script
 */
export function sfxCreateSource(what: SimObject, ...args: AnyValue[]): Int {
  return createFromScript(what, args)[0]?.id ?? 0;
}

/**
 * Plays a sound once, and deletes its source when it stops. Takes the arguments of `sfxCreateSource`, and an optional
 * fade-in time after the position.
 * @script
 */
export function sfxPlayOnce(what: SimObject, ...args: AnyValue[]): Int {
  return playAndDelete(...createFromScript(what, args));
}

/** Plays a source. Given a track instead, it works like `sfxPlayOnce`. @script */
export function sfxPlay(what: SimObject, ...args: AnyValue[]): Int {
  if (!(what instanceof SFXSource)) return sfxPlayOnce(what, ...args);
  what.play();
  return what.id;
}

/** Stops a source. @script */
export function sfxStop(source: SFXSource): void {
  source.stop();
}

/** Stops a source, and deletes it once it has faded out. @script */
export function sfxStopAndDelete(source: SFXSource): void {
  source.deletesWhenStopped = true;
  source.stop();
}

/** Marks a source to be deleted the next time that it stops. @script */
export function sfxDeleteWhenStopped(source: SFXSource): void {
  source.deletesWhenStopped = true;
}

/** Returns a line for each source, with its status, effective volume, pitch and priority, and its file. @script */
export function sfxDumpSourcesToString({ sources }: SoundSystem, includeGroups: boolean = false): string {
  const lines = [...sources].flatMap((source) => {
    const playlist = source instanceof SFXController ? source.playlist?.describe() : undefined;
    const file =
      source instanceof SFXSound
        ? `${source.buffer.asset?.id ?? ''} at ${source.getPosition().toFixed(2)} s`
        : playlist;
    const status = source instanceof SFXSound && source.isVirtualized() ? 'Playing (virtual)' : source.getStatus();
    const levels = `volume ${source.getAttenuatedVolume().toFixed(2)}, pitch ${source.totalPitch.toFixed(2)}, priority ${source.totalPriority}`;
    return (file ?? includeGroups) ? `${source.describe()}: ${status}, ${levels}, ${file ?? 'a group'}` : [];
  });
  return lines.join('\n');
}

/** Prints a line for each source, with its status, effective volume, pitch and priority, and its file. @script */
export function sfxDumpSources(console: ScriptConsole, includeGroups: boolean = false): void {
  console.log.info(
    'sfx',
    sfxDumpSourcesToString(console.service(SoundSystem), includeGroups) || 'There are no sources.',
  );
}
