import { mat4 } from 'gl-matrix';
import { AssetSlot } from '../../console/assets/asset-cache.js';
import * as vec3 from '../../console/math/vec3.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { textEquals } from '../../console/base/value.js';
import type { Material } from '../../gfx/materials/material.js';
import type { Mesh } from '../../gfx/scene/mesh.js';
import { requestTextures, type Surface } from '../../gfx/materials/surface.js';
import type { RenderList } from '../../gfx/scene/render-list.js';
import { identity, type Matrix } from '../../gfx/scene/view.js';
import { composePoses, poseToMatrix, type Pose } from '../math/pose.js';
import { NO_COLLIDERS, type Collider } from '../physics/collider.js';
import { faceCamera } from './billboards.js';
import { chooseDetail } from './choose-detail.js';
import { ShapePose } from './shape-pose.js';
import type { Shape, ShapePart, Skin } from './shape.js';
import { IMPOSTERS, Shapes } from './shapes.js';
import type { Thread } from './thread.js';
import { ScriptError } from '../../console/base/errors.js';

export interface DrawOptions {
  /** The index of a detail level, to draw at any distance. */
  readonly forcedDetail?: number | undefined;
  /** Whether translucent parts are sorted by their origins instead of their centres. */
  readonly sortsByOrigin?: boolean;
  /** Culls individual parts of a visible shape. A culled part still casts its shadow. */
  readonly isPartInView?: ((mesh: Mesh, matrix: Matrix) => boolean) | undefined;
}

const NO_OPTIONS: DrawOptions = {};
const MIN_VISIBILITY = 0.01;

/** One object's instance of a shape: its model, its animation threads and its materials. */
export class ShapeInstance {
  /** Among threads whose sequences have equal priority, later ones override earlier ones. */
  readonly threads: (Thread | undefined)[] = [];
  /**
   * "blue" replaces the prefix "base" of material names with "blue". "old=new" names both; semicolons separate rules.
   */
  skin = '';
  private readonly slot: AssetSlot<Shape>;
  private readonly shapes: Shapes;
  private posed: ShapePose | undefined = undefined;
  /** In lower case. */
  private hiddenMeshes: Set<string> | undefined = undefined;

  /** @param onLoaded Called when an asynchronous load succeeds or fails. */
  constructor(console: ScriptConsole, onLoaded?: () => void) {
    this.slot = new AssetSlot(onLoaded);
    this.shapes = console.service(Shapes);
  }

  /** Undefined while loading, or without a file. A shape that fails to load is replaced by a magenta box. */
  get shape(): Shape | undefined {
    return this.slot.asset?.state === 'failed' ? this.shapes.placeholder : this.slot.content;
  }

  get isLoading(): boolean {
    return this.slot.isLoading;
  }

  /**
   * Checks that a sequence exists. Any name passes while the shape is loading.
   * @throws ScriptError
   */
  checkSequence(name: string): void {
    if (!this.isLoading && !this.shape?.findSequence(name))
      throw new ScriptError(`its shape has no sequence "${name}"`);
  }

  /** Whether the instance is drawn identically in every frame. A skin never is, since bone indices are per frame. */
  get isStill(): boolean {
    const { shape } = this;
    return !shape || (!this.isAnimated(shape) && shape.isRigid);
  }

  /** The shape's material names, with `skin` applied. */
  get materialNames(): string[] {
    return this.shape?.materialNames.map((name) => this.skinnedName(name)) ?? [];
  }

  isMeshHidden(name: string): boolean {
    return this.hiddenMeshes?.has(name.toLowerCase()) ?? false;
  }

  /** @param name One of the shape's `meshNames`. It may be set before the shape has loaded. */
  setMeshHidden(name: string, isHidden: boolean): void {
    if (isHidden) (this.hiddenMeshes ??= new Set()).add(name.toLowerCase());
    else this.hiddenMeshes?.delete(name.toLowerCase());
  }

  /** An empty path releases the shape. */
  load(path: string): void {
    this.slot.set(this.shapes.cache, path);
  }

  /** A node's world pose when the shape is at `pose`. */
  placeNode(name: string, pose: Readonly<Pose>, scale: Readonly<Vec3>, time?: number): Pose | undefined {
    const node = this.nodePose(name, time);
    return node && composePoses(pose, { ...node, position: vec3.multiply(node.position, scale) });
  }

  visibleColliders(): readonly Collider[] {
    const mesh = this.shape?.visibleMesh;
    return mesh?.indices.length ? [{ kind: 'triangles', mesh }] : NO_COLLIDERS;
  }

  /** The colliders for ray casts. Undefined unless the shape has line-of-sight meshes. */
  sightColliders(): readonly Collider[] | undefined {
    const { sightMeshes, collisionMeshes } = this.shape ?? {};
    return sightMeshes === collisionMeshes ? undefined : sightMeshes?.map((mesh) => ({ kind: 'triangles', mesh }));
  }

  /** A node's pose in the shape's space, at a time or else at rest. */
  nodePose(name: string, time?: number): Pose | undefined {
    const { shape } = this;
    const node = shape?.findNode(name);
    if (!shape || node === undefined) return undefined;
    const matrix =
      (time === undefined ? undefined : this.poseAt(shape, time))?.matrices[node] ?? shape.restMatrices[node];
    return matrix && shape.poseOf(matrix);
  }

  submit(
    list: RenderList,
    pose: Readonly<Pose>,
    scale: Readonly<Vec3>,
    time: number,
    opacity: number = 1,
    options: DrawOptions = NO_OPTIONS,
  ): void {
    const { shape, shapes } = this;
    if (!shape || opacity <= 0) return;
    const radius = shape.radius * Math.max(scale[0], scale[1], scale[2]);
    const level = shape.details[chooseDetail(shape, shapes, list, pose.position, radius, options.forcedDetail)];
    if (!level) return;
    poseToMatrix(shapes.placement, pose, scale);
    const { imposter: settings } = level;
    if (!settings) return this.submitParts(list, shape, level.parts, time, opacity, options);
    const pictured = shape.details[settings.detailLevel];
    const parts = pictured && !pictured.imposter ? pictured.parts : shape.parts;
    const subject = { shape, settings, parts, surfaces: parts.map((part) => this.surfaceOf(shape, part)) };
    if (!shapes.imposters) shapes.console.demands.emit(IMPOSTERS);
    if (shapes.imposters?.submit(list, subject, shapes.placement, opacity)) return;
    const coarsest = shape.details.findLast(({ imposter }) => !imposter);
    this.submitParts(list, shape, coarsest?.parts ?? [], time, opacity, options);
  }

  /**
   * Maps `material` to one of the shape's material names. This affects every shape that uses the name.
   * @throws ScriptError
   */
  changeMaterial(mapTo: string, old: Material | undefined, material: Material | undefined): void {
    if (!material) throw new ScriptError('the new material does not exist');
    if (!this.isLoading && !this.shape?.materialNames.some((name) => textEquals(name, mapTo)))
      throw new ScriptError(`its shape has no material named "${mapTo}"`);
    old?.setField('mapTo', 'unmapped_mat');
    material.setField('mapTo', mapTo);
    // Among materials with the same `mapTo`, the most recently added wins.
    this.shapes.materials.remove(material);
    this.shapes.materials.add(material);
  }

  /** Starts loading the textures of the instance's materials. */
  prepare(): void {
    const { shape } = this;
    if (shape) for (const part of shape.parts) requestTextures(this.surfaceOf(shape, part));
  }

  private submitParts(
    list: RenderList,
    shape: Shape,
    parts: readonly ShapePart[],
    time: number,
    opacity: number,
    { sortsByOrigin, isPartInView }: DrawOptions,
  ): void {
    const posed = this.poseAt(shape, time);
    const matrices = posed?.matrices ?? shape.restMatrices;
    const states = posed?.objects ?? shape.objects;
    const { placement, partMatrix } = this.shapes;
    const { isInView } = list;
    let skinned: Skin | undefined;
    let firstBone = 0;
    for (const part of parts) {
      const { skin, billboard } = part;
      const state = states[part.object ?? -1];
      const visibility = Math.min(state?.visibility ?? 1, 1);
      if (visibility <= MIN_VISIBILITY) continue;
      if (this.hiddenMeshes?.size && this.isMeshHidden(shape.meshNameOf(part))) continue;
      if (skin && skin !== skinned) firstBone = this.addBones(list, (skinned = skin), matrices);
      const mesh = (state && part.meshAt?.(state)) ?? part.mesh;
      const node = skin ? undefined : matrices[part.node];
      let matrix = node ? (mat4.multiply(partMatrix, placement, node) as Matrix) : placement;
      if (billboard) matrix = faceCamera(partMatrix, matrix, list.eye, billboard);
      list.isInView = isInView && (isPartInView?.(mesh, matrix) ?? true);
      list.add(mesh, this.surfaceOf(shape, part), matrix, {
        opacity: opacity * visibility,
        firstBone: skin && firstBone,
        sortsByOrigin,
      });
    }
    list.isInView = isInView;
  }

  private addBones(list: RenderList, { joints, inverseBinds }: Skin, matrices: readonly Matrix[]): number {
    const { bones } = this.shapes;
    bones.length = joints.length;
    joints.forEach((joint, index) =>
      mat4.multiply((bones[index] ??= identity()), matrices[joint] ?? identity(), inverseBinds[index] ?? identity()),
    );
    return list.addBones(bones);
  }

  private surfaceOf(shape: Shape, part: ShapePart): Surface {
    const name = this.skinnedName(part.materialName);
    const mapped = this.shapes.materials.find(name)?.surface;
    return mapped ?? (name === part.materialName ? undefined : shape.findSurface(name)) ?? part.surface;
  }

  /** Applies `skin` to a material name. A rule applies only if a `Material` or an image exists for the new name. */
  private skinnedName(materialName: string): string {
    let name = materialName;
    for (const rule of this.skin ? this.skin.split(';') : []) {
      const [replacement = 'base', prefix = 'base'] = rule
        .split('=')
        .reverse()
        .map((word) => word || undefined);
      if (!name.toLowerCase().startsWith(prefix.toLowerCase())) continue;
      const renamed = replacement + name.slice(prefix.length);
      if (this.shapes.materials.find(renamed) ?? this.shape?.findSurface(renamed)) name = renamed;
    }
    return name;
  }

  private isAnimated(shape: Shape): boolean {
    return (
      shape.sequences.length > 0 && this.threads.some((thread) => thread && shape.findSequence(thread.sequenceName))
    );
  }

  /** Undefined if the shape is in its rest pose. */
  private poseAt(shape: Shape, time: number): ShapePose | undefined {
    if (!this.isAnimated(shape)) return undefined;
    if (this.posed?.shape !== shape) this.posed = new ShapePose(shape);
    return this.posed.update(this.threads, time);
  }
}
