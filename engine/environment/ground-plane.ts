import { Subsystem } from '../../console/runtime/subsystem.js';
import { Graphics } from '../../gfx/device/graphics.js';
import { Materials } from '../../gfx/materials/materials.js';
import { Mesh } from '../../gfx/scene/mesh.js';
import type { RenderList } from '../../gfx/scene/render-list.js';
import { identity, type View } from '../../gfx/scene/view.js';
import type { Preloader } from '../client/client-world.js';
import type { Drawable } from '../client/drawable.js';
import type { Positive } from '../math/field-types.js';
import { createPose, poseToMatrix } from '../math/pose.js';
import type { Collider } from '../physics/collider.js';
import type { RenderedGeometry } from '../world/object-collision.js';
import { TypeMask } from '../world/type-masks.js';
import type { SceneBody } from '../world/world.js';
import { Backdrop } from './backdrop.js';

const PLANE: readonly Collider[] = [{ kind: 'plane' }];
/** The square is cut finer towards its middle, since huge triangles near the camera lose their depth precision. */
const CUTS = [-1, -1 / 8, -1 / 64, 1 / 64, 1 / 8, 1];

class GroundMesh extends Subsystem {
  readonly mesh = Mesh.fromPolygons(
    CUTS.slice(1).flatMap((east, column) =>
      CUTS.slice(1).map((north, row) => {
        const west = CUTS[column] ?? 0;
        const south = CUTS[row] ?? 0;
        return [
          [west, south, 0],
          [east, south, 0],
          [east, north, 0],
          [west, north, 0],
        ] as const;
      }),
    ),
  );
}

/** Level ground without end, at a height of 0. It cannot be moved. @script */
export class GroundPlane extends Backdrop implements Drawable, Preloader, RenderedGeometry {
  /** The name of its `Material`. @script replicated */
  material: string = '';

  /** How many times the ground's texture repeats per metre, from west to east. @script replicated */
  scaleU: Positive = 1;

  /** How many times the ground's texture repeats per metre, from south to north. @script replicated */
  scaleV: Positive = 1;

  /** In a Torque game, `scaleU` and `scaleV` count repeats in this many metres. @script replicated */
  squareSize: Positive = 128;

  override typeMask = TypeMask.Static | TypeMask.StaticShape | TypeMask.Terrain;

  override moveTo(): void {
    this.onMoved(true);
  }

  override createBody(): SceneBody | undefined {
    return this.collision.createObstacle();
  }

  renderedColliders(): readonly Collider[] {
    return PLANE;
  }

  /** A square that follows the camera by whole repeats of the texture. */
  submit(list: RenderList, { position, far }: View): void {
    const metres = this.console.service(Graphics).conventions.scalesGroundBySquare ? this.squareSize : 1;
    const scaleU = this.scaleU / metres;
    const scaleV = this.scaleV / metres;
    const center = createPose([
      Math.round(position[0] * scaleU) / scaleU,
      Math.round(position[1] * scaleV) / scaleV,
      0,
    ]);
    const surface = this.console.service(Materials).surfaceOf(this.material);
    list.add(this.console.service(GroundMesh).mesh, surface, poseToMatrix(identity(), center, [far, far, 1]), {
      planarScale: [scaleU, scaleV],
    });
  }

  prepareLook(): void {
    this.console.service(Materials).prepare(this.material);
  }

  protected override buildShape(): readonly Collider[] {
    return PLANE;
  }
}
