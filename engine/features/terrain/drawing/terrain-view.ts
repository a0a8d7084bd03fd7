import { getBoxCenter, type Box } from '../../../../console/math/geometry.js';
import type { Vec3 } from '../../../../console/runtime/script-types.js';
import type { ScriptConsole } from '../../../../console/script-console.js';
import type { Surface } from '../../../../gfx/materials/surface.js';
import type { Mesh } from '../../../../gfx/scene/mesh.js';
import { DebugDrawer } from '../../../../gfx/scene/debug-drawer.js';
import type { RenderList } from '../../../../gfx/scene/render-list.js';
import { SceneRenderer } from '../../../../gfx/scene/scene-renderer.js';
import { identity, type View } from '../../../../gfx/scene/view.js';
import { distanceToBox, placeBox, radiusOf } from '../../../math/boxes.js';
import { poseToMatrix, type Pose } from '../../../math/pose.js';
import type { HeightField } from '../../../physics/height-field.js';
import { Frustum } from '../../../client/visibility.js';
import { TerrainSettings } from '../settings.js';
import type { TerrainFile } from '../terrain-files.js';
import { buildCellMesh } from './cell-mesh.js';
import { buildCells, CELL_SQUARES, type Cell } from './cells.js';
import type { PaintSource } from './paint-source.js';
import { PAINT_TEXTURE_SCALE, TerrainPaint } from './paint.js';

const SCREEN_ERROR_PER_PIXEL = 8;
/** A cell nearer than this many cell widths is always split, since its children have finer normals and fewer layers. */
const NEAR_WIDTHS = 0.75;
/** A cell farther than this many cell widths is never split, which bounds the triangle count. */
const FAR_WIDTHS = 4;
/** About 60 MB. Beyond this, the least recently used meshes are freed. */
const MAX_IDLE_MESHES = 768;

export interface Placement {
  readonly renderPose: Readonly<Pose>;
  readonly scale: Readonly<Vec3>;
  readonly screenError: number;
}

/** Selects the terrain cells for a camera, and caches their meshes. It exists only on a client. */
export class TerrainView {
  private readonly root: Cell;
  private readonly paint: TerrainPaint | undefined;
  /** Set if the layers come from a layer map, in which case cells do not know which they use. */
  private readonly allLayers: readonly number[] | undefined;
  /** Least recently used first. */
  private readonly meshes = new Map<Cell, Mesh>();
  private readonly matrix = identity();

  constructor(
    private readonly console: ScriptConsole,
    private readonly file: TerrainFile,
    private readonly field: HeightField,
    source: PaintSource | undefined,
    private readonly textureScale: number,
  ) {
    this.root = buildCells(file);
    this.paint = source && new TerrainPaint(console, source);
    this.allLayers = source?.ter && source.names === file.ter?.names ? undefined : source?.names.map((_, at) => at);
    this.paint?.prepare(this.allLayers ?? this.root.layers);
  }

  /** @param plain The surface for a terrain without layers. */
  submit(list: RenderList, view: View, { renderPose, scale, screenError }: Placement, plain: Surface): void {
    const { console, field, paint } = this;
    const renderer = console.service(SceneRenderer);
    const { isInView, castsShadow } = list;
    const frustum = new Frustum(view);
    const matrix = poseToMatrix(this.matrix, renderPose, scale);
    const { lodScale, showsCells } = console.service(TerrainSettings);
    const drawer = showsCells ? console.sim.findAs(DebugDrawer, 'DebugDraw') : undefined;
    const pixels = Math.max((screenError * lodScale) / SCREEN_ERROR_PER_PIXEL, 0.01);
    const reachOfError = (field.heightStep * scale[2] * list.detailScale) / pixels;
    const cellWidth = CELL_SQUARES * field.squareSize * Math.max(scale[0], scale[1]);
    let used = 0;
    paint?.refresh();
    const visit = (cell: Cell, parentError: number): void => {
      const box = placeBox([0, 0, 0, 0, 0, 0], this.boundsOf(cell), renderPose, scale);
      list.isInView = isInView && frustum.touches(box);
      list.castsShadow = castsShadow && renderer.isInShadowMap(...getBoxCenter(box), radiusOf(box));
      if (!list.isInView && !list.castsShadow) return;
      const distance = distanceToBox(box, view.position);
      const width = cellWidth * cell.stride;
      const reach = Math.min(Math.max(cell.error * reachOfError, NEAR_WIDTHS * width), FAR_WIDTHS * width);
      // Holes need full resolution, since a coarse square cannot be partly omitted.
      if (cell.children.length > 0 && (distance < reach || cell.hasHoles)) {
        for (const child of cell.children) visit(child, cell.error);
        return;
      }
      used++;
      if (list.isInView) drawer?.drawBox([box[0], box[1], box[2]], [box[3], box[4], box[5]]);
      const mesh = this.meshOf(cell, parentError);
      if (mesh.indices.length > 0)
        list.add(mesh, paint?.surfaceOf(this.allLayers ?? cell.layers, distance) ?? plain, matrix);
    };
    visit(this.root, 0);
    this.freeMeshes(used + MAX_IDLE_MESHES);
  }

  dispose(): void {
    this.paint?.dispose();
    this.freeMeshes(0);
  }

  private boundsOf({ column, row, endColumn, endRow, lowest, highest }: Cell): Box {
    const { squareSize: side, heightStep } = this.field;
    return [column * side, row * side, lowest * heightStep, endColumn * side, endRow * side, highest * heightStep];
  }

  private meshOf(cell: Cell, parentError: number): Mesh {
    const { file, field, meshes } = this;
    const skirtDepth = 2 * parentError * field.heightStep + (cell.stride * field.squareSize) / 2;
    const textureScale = this.paint ? PAINT_TEXTURE_SCALE : this.textureScale;
    const mesh = meshes.get(cell) ?? buildCellMesh(file, field, cell, textureScale, skirtDepth);
    meshes.delete(cell);
    meshes.set(cell, mesh);
    return mesh;
  }

  private freeMeshes(kept: number): void {
    for (const [cell, mesh] of this.meshes) {
      if (this.meshes.size <= kept) return;
      mesh.dispose();
      this.meshes.delete(cell);
    }
  }
}
