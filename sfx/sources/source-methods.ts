/** The methods of `SFXSource` that read and change its settings. */
import { mClamp, mSaturate } from '../../console/library/math.js';
import type { Transform } from '../../console/math/geometry.js';
import { axisAngleToQuat } from '../../console/math/rotations.js';
import * as vec3 from '../../console/math/vec3.js';
import { ScriptError } from '../../console/base/errors.js';
import type { Int, Vec3 } from '../../console/runtime/script-types.js';
import type { SFXParameter } from './parameter.js';
import { clampPitch, SFXStatus, type SFXSource } from './source.js';

function checkFinite(vector: Readonly<Vec3>): Vec3 {
  if (!vector.every(Number.isFinite)) throw new ScriptError('the vector is not finite');
  return [...vector];
}

/** Whether the source is paused. @script SFXSource::isPaused */
export function isPaused(source: SFXSource): boolean {
  return source.getStatus() === SFXStatus.Paused;
}

/** Whether the source is stopped. @script SFXSource::isStopped */
export function isStopped(source: SFXSource): boolean {
  return source.getStatus() === SFXStatus.Stopped;
}

/** The source's own volume, from 0 to 1. @script SFXSource::getVolume */
export function getVolume({ settings }: SFXSource): number {
  return mSaturate(settings.volume) || 0;
}

/** Sets the source's own volume, from 0 to 1. @script SFXSource::setVolume */
export function setVolume({ settings }: SFXSource, volume: number): void {
  settings.volume = volume;
}

/** The source's playback speed, from 1/16 to 16. @script SFXSource::getPitch */
export function getPitch({ settings }: SFXSource): number {
  return clampPitch(settings.pitch);
}

/** Sets the source's playback speed, from 1/16 to 16. @script SFXSource::setPitch */
export function setPitch({ settings }: SFXSource, pitch: number): void {
  settings.pitch = pitch;
}

/** The fade-in time, in seconds. @script SFXSource::getFadeInTime */
export function getFadeInTime({ settings }: SFXSource): number {
  return settings.fadeInTime;
}

/** The fade-out time, in seconds. @script SFXSource::getFadeOutTime */
export function getFadeOutTime({ settings }: SFXSource): number {
  return settings.fadeOutTime;
}

/** Sets the fade times, in seconds. A negative value leaves that time unchanged. @script SFXSource::setFadeTimes */
export function setFadeTimes({ settings }: SFXSource, fadeInTime: number, fadeOutTime: number): void {
  if (fadeInTime >= 0) settings.fadeInTime = fadeInTime;
  if (fadeOutTime >= 0) settings.fadeOutTime = fadeOutTime;
}

/**
 * Moves a 3D sound. Its cone points along `direction` if that is given, or else along the transform's y axis.
 * @script SFXSource::setTransform
 */
export function setSourceTransform({ placement }: SFXSource, transform: Transform, direction: Vec3 = [0, 0, 0]): void {
  const facing =
    vec3.length(direction) > 0
      ? direction
      : vec3.rotate([0, 1, 0], axisAngleToQuat(transform.rotation ?? [1, 0, 0, 0]));
  Object.assign(placement, { position: checkFinite(transform.position), facing: checkFinite(facing) });
}

/** Sets a 3D sound's velocity, for the doppler effect. @script SFXSource::setVelocity */
export function setSourceVelocity({ placement }: SFXSource, velocity: Vec3): void {
  placement.velocity = checkFinite(velocity);
}

/**
 * Sets the angles of the sound's inner and outer cones in degrees, and the volume outside them.
 * @script SFXSource::setCone
 */
export function setCone({ settings }: SFXSource, innerAngle: number, outerAngle: number, outsideVolume: number): void {
  settings.coneInsideAngle = mClamp(innerAngle, 0, 360);
  settings.coneOutsideAngle = mClamp(outerAngle, settings.coneInsideAngle, 360);
  settings.coneOutsideVolume = outsideVolume;
}

/** Lets an `SFXParameter` control the source. @script SFXSource::addParameter */
export function addParameter(source: SFXSource, parameter: SFXParameter): void {
  parameter.attach(source);
}

/** Undoes `addParameter`. @script SFXSource::removeParameter */
export function removeParameter(source: SFXSource, parameter: SFXParameter): void {
  parameter.detach(source);
}

/** The number of `SFXParameter`s that control the source. @script SFXSource::getParameterCount */
export function getParameterCount({ parameters }: SFXSource): Int {
  return parameters.size;
}

/** Returns one of the `SFXParameter`s that control the source, by index. @script SFXSource::getParameter */
export function getSourceParameter({ parameters }: SFXSource, index: Int): SFXParameter {
  const parameter = [...parameters][index];
  if (!parameter) throw new ScriptError(`it has no parameter ${index}`);
  return parameter;
}
