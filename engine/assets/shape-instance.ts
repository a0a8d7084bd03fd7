import { mat4, quat, vec3 } from 'gl-matrix';
import { AssetSlot } from '../../console/files/asset-cache.js';
import { VectorMul } from '../../console/library/vectors.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { requestTextures, type Surface } from '../../gfx/materials/surface.js';
import type { RenderList } from '../../gfx/scene/render-list.js';
import { identity, type Matrix } from '../../gfx/view.js';
import { composePoses, poseToMatrix, type Pose } from '../math/pose.js';
import { NO_COLLIDERS, type Collider } from '../physics/collider.js';
import { applySequence } from './sequence.js';
import type { NodeTransform, Shape, ShapePart } from './shape.js';
import { Shapes } from './shapes.js';
import type { Thread } from './thread.js';
import { ScriptError } from '../../console/runtime/errors.js';

/** One object's use of a shape: which it is, how it is posed, and which materials it wears. */
export class ShapeInstance {
  /** Later ones are applied on top of earlier ones. */
  readonly threads: (Thread | undefined)[] = [];
  /** "blue" swaps materials named "base…" for "blue…". "old=new", repeated with semicolons, names the prefix too. */
  skin = '';
  private readonly slot: AssetSlot<Shape>;
  private readonly shapes: Shapes;
  private posed:
    { readonly shape: Shape; readonly transforms: NodeTransform[]; readonly matrices: Matrix[] } | undefined =
    undefined;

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
    return !shape || (!this.isAnimated(shape) && shape.details.every(({ parts }) => parts.every(({ skin }) => !skin)));
  }

  /** "" lets go of the shape. */
  load(path: string): void {
    this.slot.set(this.shapes.cache, path);
  }

  /** Where a node is in the world, when the shape is at `pose`. */
  placeNode(name: string, pose: Readonly<Pose>, scale: Readonly<Vec3>, time?: number): Pose | undefined {
    const node = this.nodePose(name, time);
    return node && composePoses(pose, { ...node, position: VectorMul(node.position, scale) });
  }

  visibleColliders(): readonly Collider[] {
    const mesh = this.shape?.visibleMesh;
    return mesh?.indices.length ? [{ kind: 'triangles', mesh }] : NO_COLLIDERS;
  }

  /** In the shape's own space. Without a time, at rest. */
  nodePose(name: string, time?: number): Pose | undefined {
    const { shape } = this;
    const node = shape?.findNode(name);
    if (!shape || node === undefined) return undefined;
    const matrix = (time === undefined ? shape.restMatrices : this.matricesAt(shape, time))[node];
    return matrix && shape.poseOf(matrix);
  }

  submit(list: RenderList, pose: Readonly<Pose>, scale: Readonly<Vec3>, time: number, opacity: number = 1): void {
    const { shape } = this;
    if (!shape || opacity <= 0) return;
    const matrices = this.matricesAt(shape, time);
    const { placement, partMatrix } = this.shapes;
    poseToMatrix(placement, pose, scale);
    for (const part of chooseDetail(
      shape,
      list,
      pose.position,
      shape.radius * Math.max(scale[0], scale[1], scale[2]),
    )) {
      const { skin } = part;
      const bones = skin?.joints.map((joint, index) =>
        mat4.multiply(identity(), matrices[joint] ?? placement, skin.inverseBinds[index] ?? identity()),
      );
      const node = bones ? undefined : matrices[part.node];
      const matrix = node ? mat4.multiply(partMatrix, placement, node) : placement;
      list.add(part.mesh, this.surfaceOf(part), matrix, { opacity, firstBone: bones && list.addBones(bones) });
    }
  }

  /** Starts to load the pictures that it wears. */
  prepare(): void {
    for (const part of this.shape?.parts ?? []) requestTextures(this.surfaceOf(part));
  }

  private surfaceOf({ materialName, surface }: ShapePart): Surface {
    const { materials } = this.shapes;
    const worn = this.skin ? materials.find(reskin(materialName, this.skin)) : undefined;
    return (worn ?? materials.find(materialName))?.surface ?? surface;
  }

  private isAnimated(shape: Shape): boolean {
    return (
      shape.sequences.length > 0 && this.threads.some((thread) => thread && shape.findSequence(thread.sequenceName))
    );
  }

  private matricesAt(shape: Shape, time: number): readonly Matrix[] {
    if (!this.isAnimated(shape)) return shape.restMatrices;
    if (this.posed?.shape !== shape) {
      const transforms = shape.nodes.map((): NodeTransform => ({
        translation: [0, 0, 0],
        rotation: [0, 0, 0, 1],
        scale: [1, 1, 1],
      }));
      this.posed = { shape, transforms, matrices: shape.nodes.map(identity) };
    }
    const { transforms, matrices } = this.posed;
    transforms.forEach((transform, index) => {
      const rest = shape.nodes[index] ?? transform;
      vec3.copy(transform.translation, rest.translation);
      quat.copy(transform.rotation, rest.rotation);
      vec3.copy(transform.scale, rest.scale);
    });
    for (const thread of this.threads) {
      const sequence = thread && shape.findSequence(thread.sequenceName);
      if (sequence)
        applySequence(sequence, thread.positionAt(time, sequence), thread.weightAt(time), transforms, shape.nodes);
    }
    return shape.solve(transforms, matrices);
  }
}

function chooseDetail(
  { details, parts }: Shape,
  list: RenderList,
  center: Readonly<Vec3>,
  radius: number,
): readonly ShapePart[] {
  if (details.length < 2) return parts;
  const pixels = list.pixelSizeOf(center, 0, radius);
  const leastOf = (level: number): number =>
    level === details.length - 1 ? 0 : (details[level]?.pixelSize ?? Infinity);
  const chosen = details.findIndex((_, level) => pixels >= leastOf(level));
  list.recorder?.noteDetail(center, radius, leastOf(chosen), leastOf(chosen - 1));
  return details[chosen]?.parts ?? parts;
}

function reskin(materialName: string, skin: string): string {
  for (const rule of skin.split(';')) {
    const [replacement = '', prefix = 'base'] = rule.split('=').reverse();
    if (materialName.toLowerCase().startsWith(prefix.toLowerCase()))
      return replacement + materialName.slice(prefix.length);
  }
  return materialName;
}
