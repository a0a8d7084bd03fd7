/** A camera's settings, as methods. */
import type { Vec3 } from '../../../console/runtime/script-types.js';
import { Camera } from '../../game/camera.js';
import type { Amount, FiniteVec3, Positive } from '../../math/field-types.js';

/** From what it circles or tracks to where it looks. @script Camera::getOffset */
export function getCameraOffset({ offset }: Camera): Vec3 {
  return [...offset];
}

/** Sets that offset. @script Camera::setOffset */
export function setCameraOffset(camera: Camera, offset: FiniteVec3): void {
  camera.offset = offset;
  camera.setMaskBits(Camera.sections.Mode);
}

/** Lets it fly, in `newtonMode`. @script Camera::setNewtonFlyMode */
export function setNewtonFlyMode(camera: Camera): void {
  camera.newtonMode = true;
  camera.setFlyMode();
}

/** Sets its `mass`. @script Camera::setMass */
export function setCameraMass(camera: Camera, value: Positive): void {
  camera.inertia = value;
}

/** Sets its `drag`. @script Camera::setDrag */
export function setCameraDrag(camera: Camera, value: Amount): void {
  camera.drag = value;
}

/** Sets its `force`. @script Camera::setFlyForce */
export function setCameraFlyForce(camera: Camera, value: Amount): void {
  camera.force = value;
}

/** Sets its `speedMultiplier`. @script Camera::setSpeedMultiplier */
export function setCameraSpeedMultiplier(camera: Camera, value: Amount): void {
  camera.speedMultiplier = value;
}

/** Sets its `brakeMultiplier`. @script Camera::setBrakeMultiplier */
export function setCameraBrakeMultiplier(camera: Camera, value: Amount): void {
  camera.brakeMultiplier = value;
}
