import type { FilePath } from '../../../console/files/paths.js';
import type { Box } from '../../../console/math/geometry.js';
import type { Int, Vec3 } from '../../../console/runtime/script-types.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import type { Surface } from '../../../gfx/materials/surface.js';
import { Mesh } from '../../../gfx/scene/mesh.js';
import type { RenderList } from '../../../gfx/scene/render-list.js';
import { TextureSlot } from '../../../gfx/textures/textures.js';
import { identity, type View } from '../../../gfx/scene/view.js';
import type { Drawable } from '../../client/drawable.js';
import { distanceToBox, inflate } from '../../math/boxes.js';
import type { Amount } from '../../math/field-types.js';
import { Frustum } from '../../client/visibility.js';
import { foliageSurface } from './foliage-shader.js';
import { Replicator, Replicators, type Dice } from './replicator.js';

const MAX_BILLBOARDS = 200_000;
const MIN_CELL_SIZE = 8;
const UNMOVED = identity();
const TURN = 2 * Math.PI;

interface Billboard {
  readonly root: Vec3;
  /** Negative if its picture is mirrored. */
  readonly width: number;
  readonly height: number;
  readonly phase: number;
  readonly swayRate: number;
}

/** Scatters upright pictures, such as tufts of grass, over the ground around it. Only clients have them. @script */
export class fxFoliageReplicator extends Replicator implements Drawable {
  /** The picture. @script replicated */
  foliageFile: FilePath = '';

  /** How many there are, up to 200,000. @script replicated */
  foliageCount: Int = 10;

  /** How many places are tried for each. @script replicated */
  foliageRetries: Int = 100;

  /** The width of the narrowest. @script replicated */
  minWidth: Amount = 1;

  /** The width of the widest. @script replicated */
  maxWidth: Amount = 3;

  /** The height of the lowest. @script replicated */
  minHeight: Amount = 1;

  /** The height of the tallest. @script replicated */
  maxHeight: Amount = 5;

  /** Whether each is as wide as it is high. @script replicated */
  fixAspectRatio: boolean = true;

  /** Whether all have the largest size. @script replicated */
  fixSizeToMax: boolean = false;

  /** Whether half of them are mirrored. @script replicated */
  randomFlip: boolean = true;

  /** Whether they also tilt to face a camera that looks down. @script replicated */
  useTrueBillboards: boolean = false;

  /** Whether they are drawn in squares, of which those out of view are left out. @script replicated */
  useCulling: boolean = true;

  /** The side of such a square: 8 or more. @script replicated */
  cullResolution: Amount = 64;

  /** How far from the camera they start to fade. @script replicated */
  viewDistance: Amount = 50;

  /** How much further they are gone. @script replicated */
  fadeInRegion: Amount = 10;

  /** How near to the camera they start to fade. @script replicated */
  viewClosest: Amount = 1;

  /** How much nearer they are gone. @script replicated */
  fadeOutRegion: Amount = 1;

  /** Pixels with less alpha than this, from 0 to 1, are not drawn. @script replicated */
  alphaCutoff: Amount = 0.2;

  /** Their alpha at the ground. @script replicated */
  groundAlpha: Amount = 1;

  /** Whether they sway. @script replicated */
  swayOn: boolean = false;

  /** Whether they all sway together. @script replicated */
  swaySync: boolean = false;

  /** How far their tops sway to the side. @script replicated */
  swayMagSide: Amount = 0.1;

  /** How far their tops sway to the front. @script replicated */
  swayMagFront: Amount = 0.2;

  /** The seconds of the quickest sway. @script replicated */
  minSwayTime: Amount = 3;

  /** The seconds of the slowest. @script replicated */
  maxSwayTime: Amount = 10;

  /** Whether their brightness rises and falls. @script replicated */
  lightOn: boolean = false;

  /** Whether it does so for all together. @script replicated */
  lightSync: boolean = false;

  /** Their brightness at its lowest. @script replicated */
  minLuminance: Amount = 0.7;

  /** Their brightness at its highest. @script replicated */
  maxLuminance: Amount = 1;

  /** The seconds from one highest to the next. @script replicated */
  lightTime: Amount = 5;

  /** Takes them away. @script replicated */
  hideFoliage: boolean = false;

  override outerRadiusX = 128;
  override outerRadiusY = 128;
  override hasGlobalBounds = true;
  private readonly picture = new TextureSlot(this.console);
  private cells: { readonly mesh: Mesh; readonly box: Box }[] = [];
  private surface: Surface | undefined = undefined;

  override onRemove(): void {
    super.onRemove();
    this.picture.set('');
  }

  submit(list: RenderList, view: View): void {
    if (!this.surface) return;
    const frustum = new Frustum(view);
    for (const { mesh, box } of this.cells) {
      if (distanceToBox(box, view.position) < this.viewDistance + this.fadeInRegion && frustum.touches(box))
        list.add(mesh, this.surface, UNMOVED);
    }
  }

  protected scatter(dice: Dice): void {
    if (!this.isGhost || this.hideFoliage || !this.foliageFile) return;
    const cellSize = this.useCulling ? Math.max(this.cullResolution, MIN_CELL_SIZE) : Infinity;
    const byCell = new Map<string, Billboard[]>();
    this.forEachPlace(dice, this.foliageCount, MAX_BILLBOARDS, this.foliageRetries, ({ point }) => {
      const key = `${Math.floor(point[0] / cellSize)} ${Math.floor(point[1] / cellSize)}`;
      const billboards = byCell.get(key) ?? [];
      billboards.push(this.billboardAt(point, dice));
      byCell.set(key, billboards);
    });
    const reach = Math.max(this.maxWidth, this.maxHeight) + this.swayMagSide + this.swayMagFront;
    this.cells = [...byCell.values()].map(meshOf).map((mesh) => ({ mesh, box: inflate(mesh.bounds, reach) }));
    this.surface = this.createSurface();
  }

  protected clear(): void {
    for (const { mesh } of this.cells.splice(0)) mesh.dispose();
  }

  private billboardAt(root: Vec3, dice: Dice): Billboard {
    const sized = (least: number, most: number): number => (this.fixSizeToMax ? most : dice(least, most));
    const height = sized(this.minHeight, this.maxHeight);
    const width = this.fixAspectRatio ? height : sized(this.minWidth, this.maxWidth);
    const isMirrored = this.randomFlip && dice(0, 1) < 0.5;
    const period = this.swaySync ? this.minSwayTime : dice(this.minSwayTime, this.maxSwayTime);
    return { root, width: isMirrored ? -width : width, height, phase: dice(0, TURN), swayRate: rateOf(period) };
  }

  private createSurface(): Surface {
    const { viewClosest, viewDistance, minLuminance, maxLuminance } = this;
    const sway = this.swayOn ? [this.swayMagSide, this.swayMagFront] : [0, 0];
    const light = this.lightOn ? [(minLuminance + maxLuminance) / 2, (maxLuminance - minLuminance) / 2] : [1, 0];
    return foliageSurface(this.picture.set(this.foliageFile).load(), this.alphaCutoff, {
      foliageFade: [viewClosest - this.fadeOutRegion, viewClosest, viewDistance, viewDistance + this.fadeInRegion],
      foliageSway: [...sway, Number(!this.swaySync), Number(!this.lightSync)],
      foliageLight: [...light, rateOf(this.lightTime), this.groundAlpha],
      foliageTilt: Number(this.useTrueBillboards),
    });
  }
}

function rateOf(period: number): number {
  return period > 0 ? TURN / period : 0;
}

function meshOf(billboards: readonly Billboard[]): Mesh {
  const corners = 4 * billboards.length;
  const positions = new Float32Array(3 * corners);
  const colors = new Float32Array(4 * corners);
  const uvs = new Float32Array(2 * corners);
  for (const [index, { root, width, height, phase, swayRate }] of billboards.entries()) {
    for (let corner = 0; corner < 4; corner++) {
      const vertex = 4 * index + corner;
      const across = corner & 1;
      const up = corner >> 1;
      positions.set(root, 3 * vertex);
      colors.set([(across - 0.5) * width, up * height, phase, swayRate], 4 * vertex);
      uvs.set([across, 1 - up], 2 * vertex);
    }
  }
  const quad = [0, 1, 3, 0, 3, 2];
  const indices = Uint32Array.from({ length: 1.5 * corners }, (_, at) => 4 * Math.floor(at / 6) + (quad[at % 6] ?? 0));
  return new Mesh({ positions, colors, uvs, indices, normals: new Float32Array(3 * corners).fill(1) });
}

/** On a client: has each `fxFoliageReplicator` scatter its foliage again, over the ground as it is now. @script */
export function StartFoliageReplication(console: ScriptConsole): void {
  for (const each of console.service(Replicators).all)
    if (each instanceof fxFoliageReplicator && each.isGhost) each.renew();
}
