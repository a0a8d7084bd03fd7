import { AssetSlot } from '../../../console/assets/asset-cache.js';
import type { FilePath } from '../../../console/files/paths.js';
import * as vec3 from '../../../console/math/vec3.js';
import { wordsOf } from '../../../console/base/units.js';
import { Materials } from '../../../gfx/materials/materials.js';
import { PLACEHOLDER_SURFACE, requestTextures, type Surface } from '../../../gfx/materials/surface.js';
import type { RenderList } from '../../../gfx/scene/render-list.js';
import type { View } from '../../../gfx/scene/view.js';
import type { Preloader } from '../../client/client-world.js';
import type { Drawable } from '../../client/drawable.js';
import { Scenery } from '../../environment/scenery.js';
import { UNIT_BOX } from '../../math/boxes.js';
import type { Amount, Positive } from '../../math/field-types.js';
import { toLocalPoint, toWorldPoint } from '../../math/pose.js';
import { NO_COLLIDERS, type Collider } from '../../physics/collider.js';
import { HeightField, HeightMap } from '../../physics/height-field.js';
import type { RenderedGeometry } from '../../world/object-collision.js';
import { TypeMask } from '../../world/type-masks.js';
import { paintOfPicture, paintOfTer, type PaintSource } from './drawing/paint-source.js';
import type { TerrainView } from './drawing/terrain-view.js';
import { TER_FILE } from './ter-format.js';
import { TerrainFiles, type TerrainFile } from './terrain-files.js';
import { terrainViewType } from './views.js';

const FULL_SAMPLE = 2 ** 16;
/** Flat ground, which replaces a file that cannot be loaded. */
const PLACEHOLDER: TerrainFile = {
  map: new HeightMap({ columns: 65, rows: 65, samples: new Uint16Array(65 * 65) }),
  drawnColumns: 65,
  drawnRows: 65,
};

/** The file format of a terrain's base texture. @script */
export enum BaseTexFormat {
  None = 'NONE',
  Dds = 'DDS',
  Png = 'PNG',
  Jpg = 'JPG',
}

/** Terrain from a height map. Its position is its south-west corner. @script */
export class TerrainBlock extends Scenery implements Drawable, Preloader, RenderedGeometry {
  /**
   * The height map: an 8-bit or 16-bit greyscale PNG with north at the top, or a Torque .ter file.
   * @script replicated
   */
  terrainFile: FilePath = '';

  /** The distance between neighbouring height samples. @script replicated */
  squareSize: Positive = 1;

  /** The height of a white pixel in the height map. The default is correct for a .ter file. @script replicated */
  heightScale: Positive = 2048;

  /**
   * A PNG whose red, green, blue and alpha are the weights of the four `layers`. A .ter file has its own layer data.
   * @script replicated
   */
  layerMap: FilePath = '';

  /** The names of up to four `TerrainMaterial`s, for `layerMap`. @script replicated */
  layers: string = '';

  /** The name of a `Material` for the whole terrain, instead of layers. @script replicated */
  material: string = '';

  /** How many times the texture of `material` repeats per metre. @script replicated */
  textureScale: Positive = 0.25;

  /** Whether the terrain casts shadows. @script replicated */
  castShadows: boolean = true;

  /** The allowed error of distant terrain on screen, in eighths of a pixel. @script replicated */
  screenError: Amount = 16;

  /**
   * The format of the base texture. If "NAME_basetex" in this format is beside "NAME.ter", it replaces the layers'
   * diffuse maps.
   * @script replicated
   */
  baseTexFormat: BaseTexFormat = BaseTexFormat.Jpg;

  override typeMask = TypeMask.Static | TypeMask.StaticShape | TypeMask.Terrain;
  private readonly slot = new AssetSlot<TerrainFile>(() => this.refreshShape());
  private readonly layerSlot = new AssetSlot<TerrainFile>(() => this.prepareLook());
  private field: HeightField | undefined = undefined;
  private view: TerrainView | undefined = undefined;

  /** Undefined while loading, or if loading failed. */
  get file(): TerrainFile | undefined {
    return this.slot.content;
  }

  protected get shapeFields(): readonly string[] {
    return [
      'terrainFile',
      'squareSize',
      'heightScale',
      'textureScale',
      'layerMap',
      'layers',
      'material',
      'baseTexFormat',
    ];
  }

  override onRemove(): void {
    super.onRemove();
    this.view?.dispose();
    this.slot.clear();
    this.layerSlot.clear();
  }

  /** The world height of the surface, or undefined outside the terrain or in a hole. */
  heightAt(x: number, y: number): number | undefined {
    const { pose, scale, worldBox } = this;
    const [tiltX, tiltY] = pose.rotation;
    if (tiltX !== 0 || tiltY !== 0)
      return this.collision.castRay([x, y, worldBox[5] + 1], [x, y, worldBox[2] - 1], false)?.point[2];
    const [east, north] = vec3.divide(toLocalPoint(pose, [x, y, 0]), scale);
    const height = this.field?.heightAt(east, north);
    return height === undefined ? undefined : toWorldPoint(pose, vec3.multiply([east, north, height], scale))[2];
  }

  renderedColliders(): readonly Collider[] {
    return this.field ? [{ kind: 'heights', field: this.field }] : NO_COLLIDERS;
  }

  submit(list: RenderList, view: View): void {
    list.castsShadow &&= this.castShadows;
    this.view?.submit(list, view, this, this.plainSurface());
  }

  protected override buildShape(): readonly Collider[] {
    this.slot.set(this.console.service(TerrainFiles).cache, this.terrainFile);
    this.world.noteLoading(this, this.slot.isLoading);
    const map = this.shownFile()?.map;
    this.field = map && new HeightField(map, this.squareSize, this.heightScale / FULL_SAMPLE);
    this.objectBox = this.field?.bounds ?? UNIT_BOX;
    return this.renderedColliders();
  }

  prepareLook(): void {
    const { console, field } = this;
    const file = this.shownFile();
    const old = this.view;
    this.layerSlot.set(console.service(TerrainFiles).cache, this.material ? '' : this.layerMap);
    const paint = this.paintSource();
    const viewType = terrainViewType(console);
    this.view = file && field && viewType && new viewType(console, file, field, paint, this.textureScale);
    if (!paint) requestTextures(this.plainSurface());
    // Dispose last, so that textures that both views use stay loaded.
    old?.dispose();
  }

  private shownFile(): TerrainFile | undefined {
    return this.slot.asset?.state === 'failed' ? PLACEHOLDER : this.file;
  }

  /** The surface of a terrain without layers. */
  private plainSurface(): Surface {
    return this.file ? this.console.service(Materials).surfaceOf(this.material) : PLACEHOLDER_SURFACE;
  }

  private paintSource(): PaintSource | undefined {
    const { file, squareSize } = this;
    if (!file || this.material) return undefined;
    if (!this.layerMap) return file.ter && paintOfTer(file.ter, squareSize, file.ter.names, this.baseTexture());
    const { ter, picture } = this.layerSlot.content ?? {};
    const names = wordsOf(this.layers).slice(0, 4);
    const size = [(file.drawnColumns - 1) * squareSize, (file.drawnRows - 1) * squareSize] as const;
    return ter ? paintOfTer(ter, size[0] / (ter.side - 1), names, '') : picture && paintOfPicture(picture, size, names);
  }

  private baseTexture(): string {
    const path = `${this.terrainFile.replace(TER_FILE, '')}_basetex.${this.baseTexFormat.toLowerCase()}`;
    return this.baseTexFormat !== BaseTexFormat.None && this.console.files.isFile(path) ? path : '';
  }
}
