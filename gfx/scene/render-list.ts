import type { Vec3 } from '../../console/runtime/script-types.js';
import { FloatList } from '../device/float-list.js';
import type { Surface } from '../materials/surface.js';
import type { Mesh } from './mesh.js';
import { UNLIT, type Lamp, type Lighting, type Probe } from './lighting.js';

/** Three rows of a matrix, then opacity, first bone, and the two planar texture scales. */
export const INSTANCE_FLOATS = 16;
export const OPACITY_OFFSET = 12;

/** An instance without planar mapping stores this flag in place of its second planar scale. */
export function sortsByOrigin(instances: Float32Array, at: number): boolean {
  return instances[at + OPACITY_OFFSET + 2] === 0 && instances[at + OPACITY_OFFSET + 3] === 1;
}

export interface InstanceOptions {
  readonly opacity?: number;
  /** For a skinned mesh: the index that `addBones` returned. */
  readonly firstBone?: number | undefined;
  /** Enables planar texture projection along each face's main axis, with this many repeats per metre. */
  readonly planarScale?: readonly [number, number];
  /** Whether a translucent instance is sorted by its origin instead of the centre of its mesh. */
  readonly sortsByOrigin?: boolean | undefined;
}

/** A listener for the instances that are added to a render list. */
export interface Recorder {
  noteInstance(mesh: Mesh, surface: Surface, instance: Float32Array): void;
  /** The added instances are valid while the sphere's projected radius is from `least` to `most` pixels. */
  noteDetail(center: readonly number[], radius: number, least: number, most: number): void;
}

/** All of a frame's instances of one mesh with one surface. */
export class Batch {
  readonly opaque = new FloatList();
  readonly translucent = new FloatList();
  readonly casters = new FloatList();

  constructor(
    readonly mesh: Mesh,
    readonly surface: Surface,
  ) {}

  get isEmpty(): boolean {
    return this.opaque.length + this.translucent.length + this.casters.length === 0;
  }

  add(instance: ArrayLike<number>, from: number, isInView: boolean, castsShadow: boolean): void {
    const isFaded = (instance[from + OPACITY_OFFSET] ?? 1) < 1;
    if (isInView)
      (isFaded || this.surface.isTranslucent ? this.translucent : this.opaque).append(instance, from, INSTANCE_FLOATS);
    if (castsShadow && !isFaded && this.surface.castsShadows) this.casters.append(instance, from, INSTANCE_FLOATS);
  }
}

/** Everything to draw for one camera in one frame. */
export class RenderList {
  readonly lighting: Lighting = { ...UNLIT };
  readonly lamps: Lamp[] = [];
  readonly probes: Probe[] = [];
  readonly bones = new FloatList();
  /** The visibility flags of the instances that are added next. The scene sets them for each object. */
  isInView = true;
  castsShadow = true;
  eye: Readonly<Vec3> = [0, 0, 0];
  /** The height in pixels of an object 1 m high and 1 m away, for choosing levels of detail. */
  detailScale = 1;
  recorder: Recorder | undefined = undefined;

  /** Batches are reused from frame to frame, for as long as they have instances. */
  private readonly byMesh = new Map<Mesh, Map<Surface, Batch>>();
  private readonly instance = new FloatList();

  get batches(): Batch[] {
    return [...this.byMesh.values()].flatMap((bySurface) => [...bySurface.values()]);
  }

  clear(): void {
    Object.assign(this.lighting, UNLIT);
    this.bones.length = this.lamps.length = this.probes.length = 0;
    for (const [mesh, bySurface] of this.byMesh) {
      for (const [surface, batch] of bySurface) {
        if (batch.isEmpty) bySurface.delete(surface);
        batch.opaque.length = batch.translucent.length = batch.casters.length = 0;
      }
      if (bySurface.size === 0) this.byMesh.delete(mesh);
    }
  }

  /** The projected radius, in pixels, of a sphere whose centre starts at `numbers[at]`. */
  pixelSizeOf(numbers: ArrayLike<number>, at: number, radius: number): number {
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) squared += ((numbers[at + axis] ?? 0) - (this.eye[axis] ?? 0)) ** 2;
    return (radius * this.detailScale) / Math.sqrt(squared);
  }

  addBones(matrices: readonly ArrayLike<number>[]): number {
    const first = this.bones.length / 12;
    for (const matrix of matrices) this.bones.appendAffine(matrix);
    return first;
  }

  add(mesh: Mesh, surface: Surface, matrix: ArrayLike<number>, options?: InstanceOptions): void {
    const { instance } = this;
    instance.length = 0;
    instance.appendAffine(matrix);
    instance.data[OPACITY_OFFSET] = options?.opacity ?? 1;
    instance.data[OPACITY_OFFSET + 1] = options?.firstBone ?? 0;
    instance.data[OPACITY_OFFSET + 2] = options?.planarScale?.[0] ?? 0;
    instance.data[OPACITY_OFFSET + 3] = options?.planarScale?.[1] ?? Number(options?.sortsByOrigin ?? false);
    this.recorder?.noteInstance(mesh, surface, instance.data);
    this.batchOf(mesh, surface).add(instance.data, 0, this.isInView, this.castsShadow);
  }

  batchOf(mesh: Mesh, surface: Surface): Batch {
    let bySurface = this.byMesh.get(mesh);
    if (!bySurface) this.byMesh.set(mesh, (bySurface = new Map<Surface, Batch>()));
    let batch = bySurface.get(surface);
    if (!batch) bySurface.set(surface, (batch = new Batch(mesh, surface)));
    return batch;
  }
}
