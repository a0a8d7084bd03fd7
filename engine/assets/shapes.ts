import { Subsystem } from '../../console/runtime/subsystem.js';
import { boxPolygons, Mesh } from '../../gfx/mesh.js';
import { PLACEHOLDER_SURFACE } from '../../gfx/materials/surface.js';
import { Materials } from '../../gfx/materials/materials.js';
import { identity, type Matrix } from '../../gfx/view.js';
import { UNIT_BOX } from '../math/boxes.js';
import { ShapeLoader } from './shape-loader.js';
import { Shape } from './shape.js';

/**
 * The shapes that are in use.
 * @service
 */
export class Shapes extends Subsystem {
  readonly cache = this.console.service(ShapeLoader).cache;

  /** Working space for whichever instance is being drawn. */
  readonly placement = identity();
  readonly partMatrix = identity();
  readonly bones: Matrix[] = [];

  readonly placeholder = Shape.box(UNIT_BOX, PLACEHOLDER_SURFACE);
  readonly cube = Mesh.fromPolygons(boxPolygons(UNIT_BOX));

  get materials(): Materials {
    return this.console.service(Materials);
  }

  /**
   * A record for each shape that is in use, with its id, its state ("loading", "ready" or "failed") and its number of
   * users.
   * @script
   */
  getShapeAssets(): string {
    return this.cache
      .all()
      .map(({ id, state, references }) => [id, state, references].join('\t'))
      .join('\n');
  }

  override dispose(): void {
    this.placeholder.dispose();
    this.cube.dispose();
  }
}
