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

/** A detail level to render as an imposter, with one instance's materials. */
export interface ImposterSubject {
  readonly shape: Shape;
  readonly settings: Readonly<ImposterData>;
  readonly parts: readonly ShapePart[];
  /** One for each part. */
  readonly surfaces: readonly Surface[];
}

/** Draws imposter detail levels, which are billboard images of another level. */
export interface ImposterPainter {
  /** Returns false, and adds nothing, until the images have been rendered. */
  submit(list: RenderList, subject: ImposterSubject, placement: Matrix, opacity: number): boolean;
}

/**
 * The shape cache, and the preferences for drawing shapes.
 * @service
 */
export class Shapes extends Subsystem {
  readonly cache = this.console.service(ShapeLoader).cache;

  /** Scratch space for the instance that is being drawn. */
  readonly placement = identity();
  readonly partMatrix = identity();
  readonly bones: Matrix[] = [];

  readonly placeholder = Shape.box(UNIT_BOX, PLACEHOLDER_SURFACE);
  readonly cube = Mesh.fromPolygons(boxPolygons(UNIT_BOX));

  /** The default of a `TSStatic`'s `allowPlayerStep`. */
  allowsSteppingByDefault = true;
  imposters: ImposterPainter | undefined = undefined;
  /** Incremented when a setting changes how shapes are drawn. */
  revision = 0;
  private readonly prefs = { skipRenderDLs: 0, skipLoadDLs: 0, smallestVisiblePixelSize: -1 };

  /**
   * How many of each model's finest detail levels are skipped. The coarsest level is always kept.
   * @script $pref::TS::skipRenderDLs
   */
  get skippedLevels(): Int {
    return this.prefs.skipRenderDLs;
  }

  set skippedLevels(count: Int) {
    this.prefs.skipRenderDLs = count;
    this.revision++;
  }

  /**
   * Works like `$pref::TS::skipRenderDLs`, since a level's meshes are built only when it is first drawn.
   * @script $pref::TS::skipLoadDLs
   */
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
   * Lists the loaded shapes, one per line, with tab-separated fields: id, state ("loading", "ready" or "failed") and
   * reference count.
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
