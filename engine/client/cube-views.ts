import { mat3, quat } from 'gl-matrix';
import type { Quat } from '../../console/math/rotations.js';
import * as vec3 from '../../console/math/vec3.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import type { View } from '../../gfx/scene/view.js';

/** For each side of a cubemap, the forward and up vectors of its camera. */
const SIDES = ['1 0 0 0 1 0', '-1 0 0 0 1 0', '0 1 0 0 0 -1', '0 -1 0 0 0 1', '0 0 1 0 1 0', '0 0 -1 0 1 0'];
const ROTATIONS = SIDES.map((side) => {
  const numbers = side.split(' ').map(Number);
  const forward = numbers.slice(0, 3) as Vec3;
  const up = numbers.slice(3) as Vec3;
  return quat.fromMat3([0, 0, 0, 1], mat3.fromValues(...vec3.cross(forward, up), ...forward, ...up)) as Quat;
});
/** A cubemap's sides are seen from outside, and so are the mirror images of what a camera sees. */
const MIRRORED = { x: 1, y: 0, width: -1, height: 1 };

/** Turns a camera to each side of a cubemap in turn. */
export function forEachSide(view: View, position: Readonly<Vec3>, draw: (side: number) => void): void {
  ROTATIONS.forEach((rotation, side) => {
    view.set(position, rotation, Math.PI / 2, 1);
    view.crop(MIRRORED);
    draw(side);
  });
}
