/**
 * In Torque, a changed field often counts only once a script asks for that. Here it counts at once, so all that these
 * have left to do is send the object's fields to its ghosts again.
 */
import type { GroundPlane } from '../../../environment/ground-plane.js';
import type { ScatterSky } from '../../../environment/scatter-sky.js';
import type { SkyBox } from '../../../environment/sky-box.js';
import type { Sun } from '../../../environment/atmosphere.js';
import { NetMask } from '../../../../net/ghosts/sections.js';

/** Sends its fields to its ghosts again. @script Sun::apply */
export function applySun(sun: Sun): void {
  sun.setMaskBits(NetMask.Fields);
}

/** Sends its fields to its ghosts again. @script ScatterSky::applyChanges */
export function applyScatterSky(sky: ScatterSky): void {
  sky.setMaskBits(NetMask.Fields);
}

/** Sends its fields to its ghosts again. @script SkyBox::postApply */
export function applySkyBox(sky: SkyBox): void {
  sky.setMaskBits(NetMask.Fields);
}

/** Sends its fields to its ghosts again. @script GroundPlane::postApply */
export function applyGroundPlane(plane: GroundPlane): void {
  plane.setMaskBits(NetMask.Fields);
}
