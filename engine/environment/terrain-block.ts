import { AssetSlot } from '../../console/files/asset-cache.js';
import type { FilePath } from '../../console/files/paths.js';
import type { AnyValue } from '../../console/runtime/script-types.js';
import { toNumbers } from '../../console/runtime/value.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { Materials } from '../../gfx/materials/materials.js';
import type { RenderList } from '../../gfx/scene/render-list.js';
import { PLACEHOLDER_SURFACE, requestTextures, type Surface } from '../../gfx/materials/surface.js';
import { identity, type View } from '../../gfx/view.js';
import { HeightMaps, type TerrainFile } from '../assets/height-maps.js';
import { distanceToBox, placeBox, UNIT_BOX } from '../math/boxes.js';
import type { Positive } from '../math/field-types.js';
import { checkVector } from '../math/limits.js';
import { poseToMatrix } from '../math/pose.js';
import { NO_COLLIDERS, type Collider } from '../physics/collider.js';
import { HeightField, type HeightMap } from '../physics/height-field.js';
import { TypeMask } from '../scene/type-masks.js';
import { Frustum } from '../scene/visibility.js';
import { Worlds } from '../scene/world.js';
import { Scenery } from './scenery.js';
import { TerrainPaint } from './terrain-paint.js';
import { TerrainPatch } from './terrain-patch.js';
import { wordsOf } from '../../console/runtime/units.js';

const FULL_SAMPLE = 2 ** 16;
/** Flat ground stands in for a map that cannot be loaded. */
const PLACEHOLDER_MAP: HeightMap = { columns: 65, rows: 65, samples: new Uint16Array(65 * 65) };
/** Patches nearer than this cast shadows even when they are out of view. */
const SHADOW_REACH = 100;

/** Hills from a height map. Its position is its south-west corner. @script */
export class TerrainBlock extends Scenery {
  /** A grey PNG of 8 or 16 bits with north at the top, or a .ter file from Torque. @script replicated */
  terrainFile: FilePath = '';

  /** The distance between two samples. @script replicated */
  squareSize: Positive = 1;

  /** The height of white. The default is right for a .ter file. @script replicated */
  heightScale: Positive = 2048;

  /**
   * A PNG whose red, green, blue and alpha say how much there is of each of `layers`. A .ter file has its own paint.
   * @script replicated
   */
  layerMap: FilePath = '';

  /** The names of up to four `TerrainMaterial`s, for `layerMap`. @script replicated */
  layers: string = '';

  /** The name of a `Material` for all of it, in place of layers. @script replicated */
  material: string = '';

  /** How many times its texture repeats in a metre. @script replicated */
  textureScale: Positive = 0.25;

  override typeMask = TypeMask.Static | TypeMask.StaticShape | TypeMask.Terrain;
  private readonly slot = new AssetSlot<TerrainFile>(() => this.refreshShape());
  private readonly layerSlot = new AssetSlot<TerrainFile>();
  private paint: TerrainPaint | undefined = undefined;
  private field: HeightField | undefined = undefined;
  private patches: TerrainPatch[] | undefined = undefined;

  protected get shapeFields(): readonly string[] {
    return ['terrainFile', 'squareSize', 'heightScale', 'textureScale', 'layerMap', 'layers'];
  }

  override onRemove(): void {
    super.onRemove();
    this.slot.clear();
    this.layerSlot.clear();
    this.dropPatches();
  }

  override renderedColliders(): readonly Collider[] {
    return this.field ? [{ kind: 'heights', field: this.field }] : NO_COLLIDERS;
  }

  override submit(list: RenderList, view: View): void {
    const { field, renderPose, scale, textureScale } = this;
    if (!field) return;
    const surface = this.surfaceOf(field);
    const matrix = poseToMatrix(identity(), renderPose, scale);
    const frustum = new Frustum(view);
    const { isInView, castsShadow } = list;
    for (const patch of (this.patches ??= TerrainPatch.cover(field, textureScale))) {
      const box = placeBox([0, 0, 0, 0, 0, 0], patch.bounds, renderPose, scale);
      const distance = distanceToBox(box, view.position);
      list.isInView = isInView && frustum.touches(box);
      list.castsShadow = castsShadow && distance < SHADOW_REACH;
      if (list.isInView || list.castsShadow) list.add(patch.meshAt(distance / scale[0]), surface, matrix);
    }
  }

  protected override buildShape(): readonly Collider[] {
    const { slot } = this;
    slot.set(this.console.service(HeightMaps).cache, this.terrainFile);
    this.world.noteLoading(this, slot.isLoading);
    this.dropPatches();
    const map = slot.asset?.state === 'failed' ? PLACEHOLDER_MAP : slot.content;
    this.field = map && new HeightField(map, this.squareSize, this.heightScale / FULL_SAMPLE);
    this.objectBox = this.field?.bounds ?? UNIT_BOX;
    return this.renderedColliders();
  }

  protected override prepareLook(): void {
    if (this.field) requestTextures(this.surfaceOf(this.field));
  }

  private surfaceOf(field: HeightField): Surface {
    const { console, layerSlot, material } = this;
    if (field.map === PLACEHOLDER_MAP) return PLACEHOLDER_SURFACE;
    if (!this.paint && !material) {
      layerSlot.set(console.service(HeightMaps).cache, this.layerMap);
      const given = layerSlot.content?.paint;
      const paint = given
        ? { ...given, names: wordsOf(this.layers).slice(0, 4) }
        : this.layerMap
          ? undefined
          : this.slot.content?.paint;
      if (paint?.names.length) this.paint = new TerrainPaint(console, field, paint, this.textureScale);
    }
    return (material ? undefined : this.paint?.surface) ?? console.service(Materials).surfaceOf(material);
  }

  private dropPatches(): void {
    this.paint?.dispose();
    this.paint = undefined;
    for (const patch of this.patches ?? []) patch.dispose();
    this.patches = undefined;
  }
}

/** The height of the terrain at "x y", or at `x, y`; or 0 where there is none. @script */
export function getTerrainHeight(console: ScriptConsole, ...point: AnyValue[]): number {
  const [x = 0, y = 0] = point.flatMap(toNumbers);
  checkVector('point', [x, y, 0]);
  const { container } = console.service(Worlds).server;
  const heights = container.findInBox([x, y, -Infinity, x, y, Infinity], TypeMask.Terrain).flatMap((terrain) => {
    const bottom = terrain.worldBox[2] - 1;
    const top = terrain.worldBox[5] + 1;
    return (
      (terrain instanceof TerrainBlock
        ? terrain.collision.castRay([x, y, top], [x, y, bottom], true)?.point[2]
        : undefined) ?? []
    );
  });
  return heights.length > 0 ? Math.max(...heights) : 0;
}
