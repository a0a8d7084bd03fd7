import { mat4, quat, vec3 } from 'gl-matrix';
import { AssetSlot } from '../../console/files/asset-cache.js';
import { VectorMul } from '../../console/library/vectors.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import type { ScriptConsole } from '../../console/script-console.js';
import { Materials } from '../../gfx/material.js';
import type { RenderList } from '../../gfx/render-list.js';
import { identity, type Matrix } from '../../gfx/view.js';
import { composePoses, poseToMatrix, type Pose } from '../math/pose.js';
import { NO_COLLIDERS, type Collider } from '../physics/collider.js';
import { applySequence } from './sequence.js';
import type { NodeTransform, Shape } from './shape.js';
import { Shapes } from './shapes.js';
import type { Thread } from './thread.js';

/** One object's use of a shape: which it is, how it is posed, and which materials it wears. */
export class ShapeInstance {
  /** Later ones are applied on top of earlier ones. */
  readonly threads: (Thread | undefined)[] = [];
  /** "blue" swaps materials named "base…" for "blue…". "old=new", repeated with semicolons, names the prefix too. */
  skin = '';
  private readonly slot: AssetSlot<Shape>;
  private posed:
    { readonly shape: Shape; readonly transforms: NodeTransform[]; readonly matrices: Matrix[] } | undefined;

  /** @param onLoaded Runs when a shape that was not there at once has arrived or failed. */
  constructor(
    private readonly console: ScriptConsole,
    onLoaded?: () => void,
  ) {
    this.slot = new AssetSlot(onLoaded);
  }

  /** Undefined while it loads, or without a file. A magenta box stands in for one that cannot be loaded. */
  get shape(): Shape | undefined {
    return this.slot.asset?.state === 'failed' ? this.console.service(Shapes).placeholder : this.slot.content;
  }

  get isLoading(): boolean {
    return this.slot.isLoading;
  }

  /** "" lets go of the shape. */
  load(path: string): void {
    this.slot.set(this.console.service(Shapes).cache, path);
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
    const materials = this.console.service(Materials);
    const matrices = this.matricesAt(shape, time);
    const [placement, partMatrix] = [poseToMatrix(identity(), pose, scale), identity()];
    for (const { mesh, node, skin, materialName, surface } of shape.parts) {
      const worn =
        (this.skin ? materials.find(reskin(materialName, this.skin)) : undefined) ?? materials.find(materialName);
      const bones = skin?.joints.map((joint, index) =>
        mat4.multiply(identity(), matrices[joint] ?? placement, skin.inverseBinds[index] ?? identity()),
      );
      mat4.multiply(partMatrix, placement, (bones ? undefined : matrices[node]) ?? identity());
      list.add(mesh, worn?.surface ?? surface, partMatrix, {
        opacity,
        firstBone: bones && list.addBones(bones),
      });
    }
  }

  private matricesAt(shape: Shape, time: number): readonly Matrix[] {
    if (!this.threads.some((thread) => thread && shape.findSequence(thread.sequenceName))) return shape.restMatrices;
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
      if (sequence) applySequence(sequence, thread.positionAt(time, sequence), thread.weightAt(time), transforms);
    }
    return shape.solve(transforms, matrices);
  }
}

function reskin(materialName: string, skin: string): string {
  for (const rule of skin.split(';')) {
    const [replacement = '', prefix = 'base'] = rule.split('=').reverse();
    if (materialName.toLowerCase().startsWith(prefix.toLowerCase()))
      return replacement + materialName.slice(prefix.length);
  }
  return materialName;
}
