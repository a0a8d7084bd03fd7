import { mat4 } from 'gl-matrix';
import { mClamp } from '../../console/library/math.js';
import * as vec3 from '../../console/math/vec3.js';
import { GFXFormat } from '../device/formats.js';
import type { Quality } from '../scene/quality.js';
import type { Lighting } from '../scene/lighting.js';
import { PassOrder, type Frame, type PassPlan, type ScenePass } from '../scene/scene-pass.js';
import { identity, type View } from '../scene/view.js';

const TARGET = '#sunShadow';
/** How far towards the sun shadow casters are included, in radii of the largest cascade. */
const CASTER_DISTANCE = 4;
/** A cascade's radius as a fraction of its distance, and the ratio between successive cascades' distances. */
const RADIUS_RATIO = 0.6;
const GROWTH = 2.8;

export function shadowTapsDefine({ shadowTaps }: Quality): string {
  return `SHADOW_TAPS=${mClamp(shadowTaps, 1, 4)}`;
}

/** A circle in the sun's view space. */
interface Cascade {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

/**
 * Cascaded shadow maps for the sun. Cascade sizes do not depend on the camera's direction or field of view, and
 * cascades move in whole texels, so shadow edges do not shimmer.
 */
export class SunShadow implements ScenePass {
  readonly name = 'shadow';
  readonly order = PassOrder.Shadow;
  /** Transforms world space to the sun's view space, where z points at the sun. */
  private readonly toSun = identity();
  /** Smallest first. */
  private cascades: Cascade[] = [];
  private size = 0;
  private depths = { nearest: 0, furthest: 0 };

  get isOn(): boolean {
    return this.cascades.length > 0;
  }

  aim(
    view: View,
    { sunDirection, sunColor, shadowDistance }: Lighting,
    quality: Quality,
    maxTextureSize: number,
  ): void {
    const isLit = shadowDistance > 0 && quality.shadowMapSize > 0 && sunColor.slice(0, 3).some(Boolean);
    const count = isLit ? mClamp(quality.shadowCascades, 1, 4) : 0;
    this.size = mClamp(quality.shadowMapSize, 64, Math.min(4096, maxTextureSize / 2));
    mat4.lookAt(this.toSun, sunDirection, [0, 0, 0], Math.abs(sunDirection[2]) > 0.99 ? [0, 1, 0] : [0, 0, 1]);
    this.cascades = Array.from({ length: count }, (_, index) => {
      const reach = shadowDistance / GROWTH ** (count - 1 - index);
      const radius = RADIUS_RATIO * reach;
      const center = vec3.addScaled(view.position, view.forward, reach - radius);
      const [x, y, z] = vec3.transformPoint(center, this.toSun);
      const texel = (2 * radius) / this.size;
      this.depths = { nearest: z + CASTER_DISTANCE * radius, furthest: z - radius };
      return { x: Math.round(x / texel) * texel, y: Math.round(y / texel) * texel, radius };
    });
  }

  /** Whether an object inside the sphere could cast a shadow into a cascade, by default the largest. */
  reaches(x: number, y: number, z: number, radius: number, cascade = this.cascades.at(-1)): boolean {
    const { toSun, depths } = this;
    const along = (row: number): number =>
      (toSun[row] ?? 0) * x + (toSun[row + 4] ?? 0) * y + (toSun[row + 8] ?? 0) * z + (toSun[row + 12] ?? 0);
    if (!cascade || (along(0) - cascade.x) ** 2 + (along(1) - cascade.y) ** 2 > (cascade.radius + radius) ** 2)
      return false;
    return along(2) > depths.furthest - radius && along(2) < depths.nearest + radius;
  }

  plan({ filters, quality }: Frame): PassPlan | undefined {
    const { cascades, size, depths } = this;
    if (!this.isOn) return undefined;
    const range = depths.nearest - depths.furthest;
    const shadowMatrix = mat4.fromRotationTranslationScale(
      identity(),
      [0, 0, 0, 1],
      [0, 0, depths.nearest / range],
      [1, 1, -1 / range],
    );
    const discs = [0, 1, 2, 3].flatMap((index) => {
      const { x = 0, y = 0, radius = 1 } = cascades[index] ?? {};
      return [x, y, 1 / radius, (2 * radius) / size];
    });
    const columns = Math.min(cascades.length, 2);
    const rows = Math.ceil(cascades.length / 2);
    return {
      targets: {
        width: columns * size,
        height: rows * size,
        colors: [],
        depth: { name: TARGET, format: GFXFormat.D24X8 },
        clearsDepth: true,
      },
      defines: [`SUN_CASCADES=${cascades.length}`, shadowTapsDefine(quality)],
      uniforms: {
        sunShadow: filters.named(TARGET),
        shadowMatrix: mat4.multiply(shadowMatrix, shadowMatrix, this.toSun),
        cascades: discs,
      },
    };
  }

  execute({ drawer, batches, filters }: Frame): void {
    const { size, depths, cascades } = this;
    const { texture } = filters.named(TARGET);
    cascades.forEach((cascade, index) => {
      const { x, y, radius } = cascade;
      const matrix = mat4.ortho(
        identity(),
        x - radius,
        x + radius,
        y - radius,
        y + radius,
        -depths.nearest,
        -depths.furthest,
      );
      if (texture)
        filters.beginTile(texture, { x: (index % 2) * size, y: (index >> 1) * size, width: size, height: size });
      const reaches = (...sphere: [number, number, number, number]): boolean => this.reaches(...sphere, cascade);
      drawer.drawCasters(
        batches,
        mat4.multiply(matrix, matrix, this.toSun),
        cascade === cascades.at(-1) ? undefined : reaches,
      );
    });
  }
}
