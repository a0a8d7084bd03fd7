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
import { Replicator, Replicators, type RandomRange } from './replicator.js';

const MAX_BILLBOARDS = 200_000;
const MIN_CELL_SIZE = 8;
const UNMOVED = identity();
const TURN = 2 * Math.PI;

interface Billboard {
  readonly root: Vec3;
  /** Negative if the image is mirrored. */
  readonly width: number;
  readonly height: number;
  readonly phase: number;
  readonly swayRate: number;
}

/** Scatters billboards, such as tufts of grass, over the surrounding ground. They exist only on clients. @script */
export class fxFoliageReplicator extends Replicator implements Drawable {
  /** The billboards' image. @script replicated */
  foliageFile: FilePath = '';

  /** The number of billboards, up to 200,000. @script replicated */
  foliageCount: Int = 10;

  /** How many positions are tried for each billboard. @script replicated */
  foliageRetries: Int = 100;

  /** The minimum width of a billboard. @script replicated */
  minWidth: Amount = 1;

  /** The maximum width of a billboard. @script replicated */
  maxWidth: Amount = 3;

  /** The minimum height of a billboard. @script replicated */
  minHeight: Amount = 1;

  /** The maximum height of a billboard. @script replicated */
  maxHeight: Amount = 5;

  /** Whether each billboard is square. @script replicated */
  fixAspectRatio: boolean = true;

  /** Whether every billboard has the maximum size. @script replicated */
  fixSizeToMax: boolean = false;

  /** Whether half of the billboards are mirrored. @script replicated */
  randomFlip: boolean = true;

  /** Whether billboards also tilt to face a camera above them. @script replicated */
  useTrueBillboards: boolean = false;

  /** Whether billboards are grouped into square cells, so that cells out of view are skipped. @script replicated */
  useCulling: boolean = true;

  /** The width of a culling cell: 8 or more. @script replicated */
  cullResolution: Amount = 64;

  /** The camera distance beyond which billboards start to fade. @script replicated */
  viewDistance: Amount = 50;

  /** The width of the fade beyond `viewDistance`. @script replicated */
  fadeInRegion: Amount = 10;

  /** The camera distance below which billboards start to fade. @script replicated */
  viewClosest: Amount = 1;

  /** The width of the fade inside `viewClosest`. @script replicated */
  fadeOutRegion: Amount = 1;

  /** Pixels with less alpha than this, from 0 to 1, are not drawn. @script replicated */
  alphaCutoff: Amount = 0.2;

  /** The billboards' alpha at their base. @script replicated */
  groundAlpha: Amount = 1;

  /** Whether billboards sway. @script replicated */
  swayOn: boolean = false;

  /** Whether all billboards sway in phase. @script replicated */
  swaySync: boolean = false;

  /** How far a billboard's top sways sideways. @script replicated */
  swayMagSide: Amount = 0.1;

  /** How far a billboard's top sways forwards and backwards. @script replicated */
  swayMagFront: Amount = 0.2;

  /** The shortest sway period, in seconds. @script replicated */
  minSwayTime: Amount = 3;

  /** The longest sway period, in seconds. @script replicated */
  maxSwayTime: Amount = 10;

  /** Whether the billboards' brightness pulses. @script replicated */
  lightOn: boolean = false;

  /** Whether all billboards pulse in phase. @script replicated */
  lightSync: boolean = false;

  /** The minimum brightness of the pulse. @script replicated */
  minLuminance: Amount = 0.7;

  /** The maximum brightness of the pulse. @script replicated */
  maxLuminance: Amount = 1;

  /** The period of the pulse, in seconds. @script replicated */
  lightTime: Amount = 5;

  /** Whether the billboards are hidden. @script replicated */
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

  protected scatter(randomIn: RandomRange): void {
    if (!this.isGhost || this.hideFoliage || !this.foliageFile) return;
    const cellSize = this.useCulling ? Math.max(this.cullResolution, MIN_CELL_SIZE) : Infinity;
    const byCell = new Map<string, Billboard[]>();
    this.forEachPlace(randomIn, this.foliageCount, MAX_BILLBOARDS, this.foliageRetries, ({ point }) => {
      const key = `${Math.floor(point[0] / cellSize)} ${Math.floor(point[1] / cellSize)}`;
      const billboards = byCell.get(key) ?? [];
      billboards.push(this.billboardAt(point, randomIn));
      byCell.set(key, billboards);
    });
    const reach = Math.max(this.maxWidth, this.maxHeight) + this.swayMagSide + this.swayMagFront;
    this.cells = [...byCell.values()].map(meshOf).map((mesh) => ({ mesh, box: inflate(mesh.bounds, reach) }));
    this.surface = this.createSurface();
  }

  protected clear(): void {
    for (const { mesh } of this.cells.splice(0)) mesh.dispose();
  }

  private billboardAt(root: Vec3, randomIn: RandomRange): Billboard {
    const sized = (least: number, most: number): number => (this.fixSizeToMax ? most : randomIn(least, most));
    const height = sized(this.minHeight, this.maxHeight);
    const width = this.fixAspectRatio ? height : sized(this.minWidth, this.maxWidth);
    const isMirrored = this.randomFlip && randomIn(0, 1) < 0.5;
    const period = this.swaySync ? this.minSwayTime : randomIn(this.minSwayTime, this.maxSwayTime);
    return { root, width: isMirrored ? -width : width, height, phase: randomIn(0, TURN), swayRate: rateOf(period) };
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

/** On a client: makes every `fxFoliageReplicator` scatter its foliage again, over the current ground. @script */
export function StartFoliageReplication(console: ScriptConsole): void {
  for (const each of console.service(Replicators).all)
    if (each instanceof fxFoliageReplicator && each.isGhost) each.renew();
}
