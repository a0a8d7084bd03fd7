/** Accessor methods for a camera's settings. */
import type { Vec3 } from '../../../console/runtime/script-types.js';
import { Camera } from '../../game/camera.js';
import type { Amount, FiniteVec3, Positive } from '../../math/field-types.js';

/** The offset from the orbited or tracked object to the point that the camera looks at. @script Camera::getOffset */
export function getCameraOffset({ offset }: Camera): Vec3 {
  return [...offset];
}

/**
 * Sets the offset from the orbited or tracked object to the point that the camera looks at.
 * @script Camera::setOffset
 */
export function setCameraOffset(camera: Camera, offset: FiniteVec3): void {
  camera.offset = offset;
  camera.setMaskBits(Camera.sections.Mode);
}

/** Puts the camera in fly mode, with `newtonMode` (inertia) on. @script Camera::setNewtonFlyMode */
export function setNewtonFlyMode(camera: Camera): void {
  camera.newtonMode = true;
  camera.setFlyMode();
}

/** Sets the camera's `mass`, for `newtonMode`. @script Camera::setMass */
export function setCameraMass(camera: Camera, value: Positive): void {
  camera.inertia = value;
}

/** Sets the camera's `drag`, for `newtonMode`. @script Camera::setDrag */
export function setCameraDrag(camera: Camera, value: Amount): void {
  camera.drag = value;
}

/** Sets the camera's `force`, for `newtonMode`. @script Camera::setFlyForce */
export function setCameraFlyForce(camera: Camera, value: Amount): void {
  camera.force = value;
}

/** Sets the camera's `speedMultiplier`. @script Camera::setSpeedMultiplier */
export function setCameraSpeedMultiplier(camera: Camera, value: Amount): void {
  camera.speedMultiplier = value;
}

/** Sets the camera's `brakeMultiplier`. @script Camera::setBrakeMultiplier */
export function setCameraBrakeMultiplier(camera: Camera, value: Amount): void {
  camera.brakeMultiplier = value;
}
