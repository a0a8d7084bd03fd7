import { mat4, vec3 } from 'gl-matrix';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { identity, type View } from '../view.js';
import type { Lighting } from './lighting.js';

/** How far towards the sun things still cast shadows, in radii of the shadowed area. */
const CASTER_REACH = 4;

/** One shadow map, over a disc in front of the camera. */
export class SunShadow {
  /** From the world to the map. */
  readonly matrix = identity();
  readonly center: Vec3 = [0, 0, 0];
  radius = 0;
  /** In texels; 0 while there are no shadows. */
  size = 0;
  private readonly lightView = identity();
  private direction: Readonly<Vec3> = [0, 0, 1];

  get texelMetres(): number {
    return this.size > 0 ? (2 * this.radius) / this.size : 0;
  }

  aim(view: View, { sunDirection, shadowDistance }: Lighting, size: number): void {
    this.size = shadowDistance > 0 && size > 0 ? Math.min(Math.max(size, 64), 4096) : 0;
    if (this.size === 0) return;
    const radius = (this.radius = 0.6 * shadowDistance);
    this.direction = sunDirection;
    vec3.scaleAndAdd(this.center, view.position, view.forward, shadowDistance - radius);
    mat4.lookAt(this.lightView, sunDirection, [0, 0, 0], Math.abs(sunDirection[2]) > 0.99 ? [0, 1, 0] : [0, 0, 1]);

    // Moving the map by whole texels keeps the edges of shadows from crawling.
    const seen: Vec3 = [0, 0, 0];
    vec3.transformMat4(seen, this.center, this.lightView);
    const [x = 0, y = 0] = seen.map((value) => Math.round(value / this.texelMetres) * this.texelMetres);
    mat4.ortho(
      this.matrix,
      x - radius,
      x + radius,
      y - radius,
      y + radius,
      -seen[2] - CASTER_REACH * radius,
      -seen[2] + radius,
    );
    mat4.multiply(this.matrix, this.matrix, this.lightView);
  }

  /** Whether something inside that sphere could cast a shadow into the map. */
  reaches(center: Readonly<Vec3>, radius: number): boolean {
    if (this.size === 0) return false;
    const [x, y, z] = [center[0] - this.center[0], center[1] - this.center[1], center[2] - this.center[2]];
    const along = x * this.direction[0] + y * this.direction[1] + z * this.direction[2];
    const reach = this.radius + radius;
    return (
      along > -reach &&
      along < CASTER_REACH * this.radius + radius &&
      x * x + y * y + z * z - along * along < reach * reach
    );
  }
}
