import { mat4 } from 'gl-matrix';
import { mClamp } from '../../console/library/math.js';
import * as vec3 from '../../console/math/vec3.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { GFXFormat } from '../device/formats.js';
import type { Quality } from '../scene/quality.js';
import type { Lamp } from '../scene/lighting.js';
import { PassOrder, type Frame, type PassPlan, type ScenePass } from '../scene/scene-pass.js';
import { LAMP_SHADOW_GAP } from '../shaders/glsl/lamps.js';
import { identity, type View } from '../scene/view.js';
import { shadowTapsDefine } from './sun-shadow.js';

const TARGET = '#lampShadows';
const MAX_LAMPS = 8;
/** A shadow map's field of view is slightly wider than needed, so that filtering stays inside the map. */
const MARGIN = 1.06;
/** A spot light that is wider than this, in radians from its axis, is shadowed like a point light. */
const MAX_SPOT_ANGLE = 1.1;
const SIDES = [0, 1, 2, 3, 4, 5].map((side) => [0, 0, 0].with(side >> 1, side % 2 ? -1 : 1) as Vec3);

/** The tangent of half the field of view of a lamp's shadow maps. It is negated for a lamp with six maps. */
export function spreadOf({ cone }: Lamp): number {
  return MARGIN * (cone && cone[1] < MAX_SPOT_ANGLE ? Math.tan(cone[1]) : -1);
}

/** Shadow maps for the nearest lamps. Each has an atlas row: one map for a spot light, and six for a point light. */
export class LampShadows implements ScenePass {
  readonly name = 'lamp shadows';
  readonly order = PassOrder.Shadow;
  /** The lamps that cast shadows, indexed by atlas row. */
  chosen: Lamp[] = [];
  /** Stays set after the first shadowed lamp, so that shaders are not recompiled whenever one comes or goes. */
  private isInUse = false;
  private rows = 0;

  choose(view: View, lamps: readonly Lamp[], { shadowedLights, shadowMapSize }: Quality): void {
    const remoteness = ({ position, radius }: Lamp): number => vec3.distance(position, view.position) / radius;
    this.rows = shadowMapSize > 0 ? mClamp(shadowedLights, 0, MAX_LAMPS) : 0;
    this.chosen = lamps
      .filter(({ castsShadows }) => castsShadows)
      .sort((a, b) => remoteness(a) - remoteness(b))
      .slice(0, this.rows);
    this.isInUse = this.rows > 0 && (this.isInUse || this.chosen.length > 0);
  }

  reaches(x: number, y: number, z: number, radius: number, lamps: readonly Lamp[] = this.chosen): boolean {
    return lamps.some(
      ({ position: at, radius: reach }) =>
        (at[0] - x) ** 2 + (at[1] - y) ** 2 + (at[2] - z) ** 2 < (reach + radius) ** 2,
    );
  }

  plan({ filters, quality }: Frame): PassPlan | undefined {
    const size = mClamp(quality.shadowMapSize >> 2, 64, 512);
    const depth = { name: TARGET, format: GFXFormat.D24X8 };
    if (!this.isInUse) return undefined;
    return {
      targets: {
        width: SIDES.length * size,
        height: this.rows * size,
        colors: [],
        depth,
        clearsDepth: this.chosen.length > 0,
      },
      defines: ['LAMP_SHADOWS', shadowTapsDefine(quality)],
      uniforms: { lampShadows: filters.named(TARGET) },
    };
  }

  execute({ drawer, batches, filters }: Frame): void {
    const { texture } = filters.named(TARGET);
    if (!texture) return;
    const size = texture.width / SIDES.length;
    this.chosen.forEach((lamp, row) => {
      const { position, radius, direction = [0, 1, 0] as const, sourceRadius = 0 } = lamp;
      const spread = spreadOf(lamp);
      const lens = mat4.perspective(
        identity(),
        2 * Math.atan(Math.abs(spread)),
        1,
        sourceRadius + LAMP_SHADOW_GAP,
        radius,
      );
      (spread < 0 ? SIDES : [direction]).forEach((forward, column) => {
        const matrix = mat4.lookAt(
          identity(),
          position,
          vec3.add(position, forward),
          Math.abs(forward[2]) > 0.9 ? [1, 0, 0] : [0, 0, 1],
        );
        const isAhead = (x: number, y: number, z: number, reach: number): boolean =>
          (x - position[0]) * forward[0] + (y - position[1]) * forward[1] + (z - position[2]) * forward[2] > -reach &&
          this.reaches(x, y, z, reach, [lamp]);
        filters.beginTile(texture, { x: column * size, y: row * size, width: size, height: size });
        drawer.drawCasters(batches, mat4.multiply(matrix, lens, matrix), isAhead);
      });
    });
  }

  trim(): void {
    this.chosen = [];
    this.isInUse = false;
  }
}
