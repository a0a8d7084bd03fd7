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
  /** Whether translucent parts are sorted by their origins, and not by their middles. */
  readonly sortsByOrigin?: boolean;
  /** Is asked about each part of a shape that is in view. One that is not still casts its shadow. */
  readonly isPartInView?: ((mesh: Mesh, matrix: Matrix) => boolean) | undefined;
}

const NO_OPTIONS: DrawOptions = {};
const MIN_VISIBILITY = 0.01;

/** One object's use of a shape: which it is, how it is posed, and which materials it wears. */
export class ShapeInstance {
  /** Of those whose sequences have the same priority, later ones are applied on top of earlier ones. */
  readonly threads: (Thread | undefined)[] = [];
  /** "blue" swaps materials named "base…" for "blue…". "old=new", repeated with semicolons, names the prefix too. */
  skin = '';
  private readonly slot: AssetSlot<Shape>;
  private readonly shapes: Shapes;
  private posed: ShapePose | undefined = undefined;
  /** In lower case. */
  private hiddenMeshes: Set<string> | undefined = undefined;

  /** @param onLoaded Runs when a shape that was not there at once has arrived or failed. */
  constructor(console: ScriptConsole, onLoaded?: () => void) {
    this.slot = new AssetSlot(onLoaded);
    this.shapes = console.service(Shapes);
  }

  /** Undefined while it loads, or without a file. A magenta box stands in for one that cannot be loaded. */
  get shape(): Shape | undefined {
    return this.slot.asset?.state === 'failed' ? this.shapes.placeholder : this.slot.content;
  }

  get isLoading(): boolean {
    return this.slot.isLoading;
  }

  /** Any name passes while the shape is loading. @throws ScriptError */
  checkSequence(name: string): void {
    if (!this.isLoading && !this.shape?.findSequence(name))
      throw new ScriptError(`its shape has no sequence "${name}"`);
  }

  /** Whether it is drawn the same in every frame. The bones of a skin are a frame's own. */
  get isStill(): boolean {
    const { shape } = this;
    return !shape || (!this.isAnimated(shape) && shape.isRigid);
  }

  /** The shape's material names, as its skin has changed them. */
  get materialNames(): string[] {
    return this.shape?.materialNames.map((name) => this.wornName(name)) ?? [];
  }

  isMeshHidden(name: string): boolean {
    return this.hiddenMeshes?.has(name.toLowerCase()) ?? false;
  }

  /** @param name One of the shape's `meshNames`. It may be set before the shape has loaded. */
  setMeshHidden(name: string, isHidden: boolean): void {
    if (isHidden) (this.hiddenMeshes ??= new Set()).add(name.toLowerCase());
    else this.hiddenMeshes?.delete(name.toLowerCase());
  }

  /** "" lets go of the shape. */
  load(path: string): void {
    this.slot.set(this.shapes.cache, path);
  }

  /** Where a node is in the world, when the shape is at `pose`. */
  placeNode(name: string, pose: Readonly<Pose>, scale: Readonly<Vec3>, time?: number): Pose | undefined {
    const node = this.nodePose(name, time);
    return node && composePoses(pose, { ...node, position: vec3.multiply(node.position, scale) });
  }

  visibleColliders(): readonly Collider[] {
    const mesh = this.shape?.visibleMesh;
    return mesh?.indices.length ? [{ kind: 'triangles', mesh }] : NO_COLLIDERS;
  }

  /** What rays hit. Undefined unless the shape has meshes for the line of sight. */
  sightColliders(): readonly Collider[] | undefined {
    const { sightMeshes, collisionMeshes } = this.shape ?? {};
    return sightMeshes === collisionMeshes ? undefined : sightMeshes?.map((mesh) => ({ kind: 'triangles', mesh }));
  }

  /** In the shape's own space. Without a time, at rest. */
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
   * Has `material` drawn for one of the shape's material names, in every shape that has that name.
   * @throws ScriptError
   */
  changeMaterial(mapTo: string, old: Material | undefined, material: Material | undefined): void {
    if (!material) throw new ScriptError('the new material does not exist');
    if (!this.isLoading && !this.shape?.materialNames.some((name) => textEquals(name, mapTo)))
      throw new ScriptError(`its shape has no material named "${mapTo}"`);
    old?.setField('mapTo', 'unmapped_mat');
    material.setField('mapTo', mapTo);
    // Of several with one `mapTo`, the newest counts.
    this.shapes.materials.remove(material);
    this.shapes.materials.add(material);
  }

  /** Starts to load the pictures that it wears. */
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
    const name = this.wornName(part.materialName);
    const mapped = this.shapes.materials.find(name)?.surface;
    return mapped ?? (name === part.materialName ? undefined : shape.findSurface(name)) ?? part.surface;
  }

  /** Each rule of the skin renames a material only if there is a `Material` or a picture for the new name. */
  private wornName(materialName: string): string {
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

  /** Undefined while it is at rest. */
  private poseAt(shape: Shape, time: number): ShapePose | undefined {
    if (!this.isAnimated(shape)) return undefined;
    if (this.posed?.shape !== shape) this.posed = new ShapePose(shape);
    return this.posed.update(this.threads, time);
  }
}
