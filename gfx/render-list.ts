import type { Color, Vec3 } from '../console/runtime/script-types.js';
import { FloatList } from './float-list.js';
import type { Mesh } from './mesh.js';
import type { Surface } from './surface.js';

/** Three rows of a matrix, then opacity, first bone, and the two planar texture scales. */
export const INSTANCE_FLOATS = 16;

export interface InstanceOptions {
  readonly opacity?: number;
  /** What `addBones` returned, for a skinned mesh. */
  readonly firstBone?: number;
  /** Projects the texture along each face's main axis, this many times a metre. */
  readonly planarScale?: readonly [number, number];
}

/** Instances that one draw call can take. */
export class Batch {
  readonly instances = new FloatList();

  constructor(
    readonly mesh: Mesh,
    readonly surface: Surface,
  ) {}
}

/** All colours are in linear light. */
export interface Lighting {
  /** Towards the sun. */
  sunDirection: Readonly<Vec3>;
  sunColor: Readonly<Color>;
  ambientColor: Readonly<Color>;
  /** How far from the camera the sun casts shadows; 0 for none. */
  shadowDistance: number;
  fogColor: Readonly<Color>;
  fogDensity: number;
  fogOffset: number;
  sky: { readonly zenith: Readonly<Color>; readonly horizon: Readonly<Color> } | undefined;
  /** As it appears on the screen. */
  clearColor: Color;
}

const UNLIT: Readonly<Lighting> = {
  sunDirection: [0, 0, 1],
  sunColor: [0, 0, 0, 1],
  ambientColor: [0.2, 0.2, 0.2, 1],
  shadowDistance: 0,
  fogColor: [0, 0, 0, 1],
  fogDensity: 0,
  fogOffset: 0,
  sky: undefined,
  clearColor: [0, 0, 0, 1],
};

/** Batches last from frame to frame, for as long as they are used. */
export class BatchTable {
  private readonly byMesh = new Map<Mesh, Map<Surface, Batch>>();

  obtain(mesh: Mesh, surface: Surface): Batch {
    let bySurface = this.byMesh.get(mesh);
    if (!bySurface) this.byMesh.set(mesh, (bySurface = new Map<Surface, Batch>()));
    let batch = bySurface.get(surface);
    if (!batch) bySurface.set(surface, (batch = new Batch(mesh, surface)));
    return batch;
  }

  *[Symbol.iterator](): Generator<Batch> {
    for (const bySurface of this.byMesh.values()) {
      for (const batch of bySurface.values()) if (batch.instances.length > 0) yield batch;
    }
  }

  clear(): void {
    for (const [mesh, bySurface] of this.byMesh) {
      for (const [surface, { instances }] of bySurface) {
        if (instances.length === 0) bySurface.delete(surface);
        instances.length = 0;
      }
      if (bySurface.size === 0) this.byMesh.delete(mesh);
    }
  }
}

/** What a scene wants drawn in one frame. */
export class RenderList {
  readonly lighting: Lighting = { ...UNLIT };
  readonly opaque = new BatchTable();
  readonly casters = new BatchTable();
  /** One instance each, since they are sorted by distance. */
  readonly translucent: Batch[] = [];
  readonly bones = new FloatList();
  /** Where the instances that are added next go. The scene sets these for each object. */
  isInView = true;
  castsShadow = true;

  clear(): void {
    Object.assign(this.lighting, UNLIT);
    this.opaque.clear();
    this.casters.clear();
    this.translucent.length = this.bones.length = 0;
  }

  addBones(matrices: readonly ArrayLike<number>[]): number {
    const first = this.bones.length / 12;
    for (const matrix of matrices) this.bones.appendAffine(matrix);
    return first;
  }

  add(mesh: Mesh, surface: Surface, matrix: ArrayLike<number>, options?: InstanceOptions): void {
    const isTranslucent = surface.isTranslucent || (options?.opacity ?? 1) < 1;
    if (this.castsShadow && !isTranslucent) append(this.casters.obtain(mesh, surface), matrix, options);
    if (!this.isInView) return;
    const batch = isTranslucent ? new Batch(mesh, surface) : this.opaque.obtain(mesh, surface);
    if (isTranslucent) this.translucent.push(batch);
    append(batch, matrix, options);
  }
}

function append({ instances }: Batch, matrix: ArrayLike<number>, options: InstanceOptions | undefined): void {
  instances.appendAffine(matrix);
  const start = instances.extend(4);
  instances.data[start] = options?.opacity ?? 1;
  instances.data[start + 1] = options?.firstBone ?? 0;
  instances.data[start + 2] = options?.planarScale?.[0] ?? 0;
  instances.data[start + 3] = options?.planarScale?.[1] ?? 0;
}
