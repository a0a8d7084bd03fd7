/** The ways to start a sound. */
import { ScriptError } from '../console/runtime/errors.js';
import type { AnyValue, Vec3 } from '../console/runtime/script-types.js';
import { toNumbers, toText } from '../console/runtime/value.js';
import type { ScriptConsole } from '../console/script-console.js';
import type { SimObject } from '../console/sim/sim-object.js';
import { SFXSound, SFXSource } from './source.js';
import { SFXDescription, SFXProfile, SFXTrack } from './tracks.js';

function create(description: SFXDescription, path: string, position: Readonly<Vec3> | undefined): SFXSource {
  const source = new SFXSound(description.console);
  if (position) source.setTransform(position);
  return description.console.sim.add(source.load(description, path));
}

export function createSource(track: SFXTrack, position?: Readonly<Vec3>): SFXSource {
  if (!track.description) throw new ScriptError(`${track.describe()} has no description`);
  if (track instanceof SFXProfile) track.retain();
  return create(track.description, track.path, position);
}

function playAndDelete(source: SFXSource): SFXSource {
  source.deletesWhenStopped = true;
  source.play();
  return source;
}

/** For the engine's own sounds, whose datablock fields may be empty. */
export function playOnce(track: SFXTrack | undefined, position?: Readonly<Vec3>): void {
  if (track?.description) playAndDelete(createSource(track, position));
}

/**
 * Makes a stopped source from `(track)` or `(description, filename)`. A position may follow, as `x, y, z` or "x y z".
 * @script
 */
export function sfxCreateSource(console: ScriptConsole, what: SimObject, ...args: AnyValue[]): SFXSource {
  const [x, y = 0, z = 0] = args.slice(what instanceof SFXDescription ? 1 : 0).flatMap(toNumbers);
  const position: Vec3 | undefined = x === undefined ? undefined : [x, y, z];
  if (what instanceof SFXTrack) return createSource(what, position);
  if (what instanceof SFXDescription && args[0]) return create(what, console.expandPath(toText(args[0])), position);
  throw new ScriptError(`${what.describe()} is neither a track nor a description with a file name`);
}

/** Like `sfxCreateSource`, but the source plays at once, and deletes itself when it has stopped. @script */
export function sfxPlayOnce(console: ScriptConsole, what: SimObject, ...args: AnyValue[]): SFXSource {
  return playAndDelete(sfxCreateSource(console, what, ...args));
}

/** Plays a source; or, given a track, does what `sfxPlayOnce` does. @script */
export function sfxPlay(console: ScriptConsole, what: SimObject, ...args: AnyValue[]): SFXSource {
  if (!(what instanceof SFXSource)) return sfxPlayOnce(console, what, ...args);
  what.play();
  return what;
}

/** Stops a source. @script */
export function sfxStop(source: SFXSource): void {
  source.stop();
}

/** Stops a source, and deletes it. @script */
export function sfxStopAndDelete(source: SFXSource): void {
  source.stop();
  source.delete();
}

/** Has a source delete itself the next time that it stops. @script */
export function sfxDeleteWhenStopped(source: SFXSource): void {
  source.deletesWhenStopped = true;
}
