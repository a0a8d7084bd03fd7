import type { Int } from '../../console/runtime/script-types.js';
import { Subsystem } from '../../console/runtime/subsystem.js';
import { boxPolygons, Mesh } from '../../gfx/scene/mesh.js';
import { PLACEHOLDER_SURFACE, type Surface } from '../../gfx/materials/surface.js';
import { Materials } from '../../gfx/materials/materials.js';
import type { RenderList } from '../../gfx/scene/render-list.js';
import { identity, type Matrix } from '../../gfx/scene/view.js';
import { UNIT_BOX } from '../math/boxes.js';
import type { ImposterData } from './shape-data.js';
import { ShapeLoader } from './shape-loader.js';
import { Shape, type ShapePart } from './shape.js';

/** The topic of the feature that sets `Shapes.imposters`. */
export const IMPOSTERS = 'imposters';

/** A level of a shape, in the materials that one instance wears. */
export interface ImposterSubject {
  readonly shape: Shape;
  readonly settings: Readonly<ImposterData>;
  readonly parts: readonly ShapePart[];
  /** One for each part. */
  readonly surfaces: readonly Surface[];
}

/** Draws the detail levels that are pictures of another. */
export interface ImposterPainter {
  /** Returns false, and adds nothing, until it has made the pictures. */
  submit(list: RenderList, subject: ImposterSubject, placement: Matrix, opacity: number): boolean;
}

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

  /** What a `TSStatic`'s `allowPlayerStep` starts as. */
  allowsSteppingByDefault = true;
  imposters: ImposterPainter | undefined = undefined;
  /** Rises when shapes that have not changed are to be drawn in another way. */
  revision = 0;
  private readonly prefs = { skipRenderDLs: 0, skipLoadDLs: 0, smallestVisiblePixelSize: -1 };

  /** How many of each model's finest detail levels are never drawn. The last is kept. @script $pref::TS::skipRenderDLs */
  get skippedLevels(): Int {
    return this.prefs.skipRenderDLs;
  }

  set skippedLevels(count: Int) {
    this.prefs.skipRenderDLs = count;
    this.revision++;
  }

  /** The same, since a level's meshes are only made when it is first drawn. @script $pref::TS::skipLoadDLs */
  get unloadedLevels(): Int {
    return this.prefs.skipLoadDLs;
  }

  set unloadedLevels(count: Int) {
    this.prefs.skipLoadDLs = count;
    this.revision++;
  }

  /** A model that is fewer pixels across than this is not drawn. @script $pref::TS::smallestVisiblePixelSize */
  get smallestVisibleSize(): number {
    return this.prefs.smallestVisiblePixelSize;
  }

  set smallestVisibleSize(pixels: number) {
    this.prefs.smallestVisiblePixelSize = pixels;
    this.revision++;
  }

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
