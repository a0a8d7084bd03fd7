import type { Vec3 } from '../../console/runtime/script-types.js';

/** Where a ray has hit an object. */
export interface Hit<Target> {
  readonly object: Target;
  /** How far along the ray, from 0 to 1. */
  readonly fraction: number;
  readonly point: Vec3;
  readonly normal: Vec3;
}
