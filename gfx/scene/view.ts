import { mat3, mat4, quat } from 'gl-matrix';
import type { Quat } from '../../console/math/rotations.js';
import * as vec3 from '../../console/math/vec3.js';
import type { Vec2, Vec3 } from '../../console/runtime/script-types.js';

import type { Rect } from '../device/texture.js';

/** Column-major, in doubles. */
export type Matrix = number[];

export function identity(): Matrix {
  return [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
}

/** A camera. It looks along its y axis, with z up. */
export class View {
  readonly position: Vec3 = [0, 0, 0];
  readonly rotation: Quat = [0, 0, 0, 1];
  readonly forward: Vec3 = [0, 1, 0];
  readonly viewProjection = identity();
  near = 0.1;
  far = 1000;
  /** The projection's vertical scale: 1 / tan(vertical field of view / 2). */
  zoom = 1;
  private readonly scratch = identity();

  get right(): Vec3 {
    return vec3.rotate([1, 0, 0], this.rotation);
  }

  get up(): Vec3 {
    return vec3.rotate([0, 0, 1], this.rotation);
  }

  /** Maps (x, y, 1) in normalized device coordinates to a world-space view ray whose view depth is 1 m. */
  get screenToRay(): Matrix {
    const toScreen = [0, 1, 3, 4, 5, 7, 8, 9, 11].map((at) => this.viewProjection[at] ?? 0);
    mat3.invert(toScreen, toScreen);
    return toScreen;
  }

  setRange(near: number, far: number): void {
    this.near = near;
    this.far = Math.max(far, 2 * near);
  }

  /** @param verticalFov In radians. */
  set(position: Readonly<Vec3>, rotation: Readonly<Quat>, verticalFov: number, aspect: number): void {
    vec3.copy(this.position, position);
    quat.copy(this.rotation, rotation);
    vec3.copy(this.forward, vec3.rotate([0, 1, 0], rotation));
    mat4.lookAt(this.scratch, position, vec3.add(position, this.forward), vec3.rotate([0, 0, 1], rotation));
    mat4.perspective(this.viewProjection, verticalFov, aspect, this.near, this.far);
    this.zoom = this.viewProjection[5] ?? 1;
    mat4.multiply(this.viewProjection, this.viewProjection, this.scratch);
  }

  /** Narrows the view to a rectangle, given in fractions of the full view. */
  crop({ x, y, width, height }: Rect): void {
    const left = (1 - 2 * x - width) / width;
    const top = (2 * y + height - 1) / height;
    mat4.fromRotationTranslationScale(this.scratch, [0, 0, 0, 1], [left, top, 0], [1 / width, 1 / height, 1]);
    mat4.multiply(this.viewProjection, this.scratch, this.viewProjection);
    this.zoom /= height;
  }

  /**
   * Projects a point to the screen, where "0 0" is the top left and "1 1" the bottom right. Undefined if it is behind
   * the camera.
   */
  project(point: Readonly<Vec3>): Vec2 | undefined {
    if (vec3.dot(vec3.subtract(point, this.position), this.forward) < this.near) return undefined;
    const onScreen: Vec3 = [0, 0, 0];
    vec3.copy(onScreen, vec3.transformPoint(point, this.viewProjection));
    return [(1 + onScreen[0]) / 2, (1 - onScreen[1]) / 2];
  }
}
