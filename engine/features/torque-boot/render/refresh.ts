/**
 * In Torque, a field change often takes effect only when a script applies it. Here it takes effect at once, so these
 * methods only resend the object's fields to its ghosts.
 */
import type { GroundPlane } from '../../../environment/ground-plane.js';
import type { ScatterSky } from '../../../environment/scatter-sky.js';
import type { SkyBox } from '../../../environment/sky-box.js';
import type { Sun } from '../../../environment/atmosphere.js';
import { NetMask } from '../../../../net/ghosts/sections.js';

/** Resends the sun's fields to clients. Setting a field does this automatically. @script Sun::apply */
export function applySun(sun: Sun): void {
  sun.setMaskBits(NetMask.Fields);
}

/** Resends the sky's fields to clients. Setting a field does this automatically. @script ScatterSky::applyChanges */
export function applyScatterSky(sky: ScatterSky): void {
  sky.setMaskBits(NetMask.Fields);
}

/** Resends the sky box's fields to clients. Setting a field does this automatically. @script SkyBox::postApply */
export function applySkyBox(sky: SkyBox): void {
  sky.setMaskBits(NetMask.Fields);
}

/**
 * Resends the ground plane's fields to clients. Setting a field does this automatically.
 * @script GroundPlane::postApply
 */
export function applyGroundPlane(plane: GroundPlane): void {
  plane.setMaskBits(NetMask.Fields);
}
