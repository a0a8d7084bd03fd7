import { quat } from 'gl-matrix';
import * as vec3 from '../../console/math/vec3.js';
import { identity, type Matrix } from '../../gfx/scene/view.js';
import { applyObjectChannels, applySequence, type NodeTransform, type ObjectState, type Sequence } from './sequence.js';
import type { Shape } from './shape.js';
import type { Thread } from './thread.js';

type PosedNode = Required<NodeTransform>;

/** One thread's contribution at a given time. */
interface Sample {
  readonly sequence: Sequence;
  readonly position: number;
  readonly weight: number;
  /** The sample that this one is fading from. */
  readonly previous: Sample | undefined;
}

/** The node matrices and object states that a set of threads produces. */
export class ShapePose {
  /** In the shape's own space. */
  readonly matrices: Matrix[];
  readonly objects: ObjectState[];
  private readonly nodes: PosedNode[];
  private fadingNodes: PosedNode[] | undefined = undefined;
  private samples: Sample[] | undefined = undefined;

  constructor(readonly shape: Shape) {
    this.matrices = shape.nodes.map(identity);
    this.nodes = shape.nodes.map(createNode);
    this.objects = shape.objects.map((object) => ({ ...object }));
  }

  /** Does nothing if the threads have not moved since the last call. */
  update(threads: readonly (Thread | undefined)[], time: number): this {
    const { shape, nodes, objects, samples: last } = this;
    const samples = threads.flatMap((thread) => this.sample(thread, time) ?? []);
    samples.sort(compareForNodes);
    if (last?.length === samples.length && samples.every((sample, index) => isSame(sample, last[index]))) return this;
    this.samples = samples;
    copyNodes(nodes, shape.nodes);
    objects.forEach((state, index) => Object.assign(state, shape.objects[index]));
    for (const sample of samples) this.moveNodes(sample);
    // For object states, a blend applies only if no other sequence does.
    for (const { sequence, position } of [...samples].sort(compareForObjects))
      applyObjectChannels(sequence, position, objects);
    shape.solve(nodes, this.matrices);
    return this;
  }

  private sample(thread: Thread | undefined, time: number): Sample | undefined {
    const sequence = thread && this.shape.findSequence(thread.sequenceName);
    if (!sequence) return undefined;
    const weight = thread.weightAt(time);
    const previous = weight < 1 ? this.sample(thread.previous, time) : undefined;
    return { sequence, position: thread.positionAt(time, sequence), weight, previous };
  }

  private moveNodes({ sequence, position, weight, previous }: Sample): void {
    const { nodes, shape } = this;
    if (!previous) return applySequence(sequence, position, weight, nodes, shape.nodes);
    const fading = (this.fadingNodes ??= nodes.map(createNode));
    copyNodes(fading, nodes);
    applySequence(previous.sequence, previous.position, 1, fading, shape.nodes);
    applySequence(sequence, position, 1, nodes, shape.nodes);
    nodes.forEach((node, index) => {
      const from = fading[index] ?? node;
      vec3.copy(node.translation, vec3.lerp(from.translation, node.translation, weight));
      quat.slerp(node.rotation, from.rotation, node.rotation, weight);
      vec3.copy(node.scale, vec3.lerp(from.scale, node.scale, weight));
    });
  }
}

/** The order for nodes: normal sequences by ascending priority, then blends by descending priority. */
function compareForNodes({ sequence: a }: Sample, { sequence: b }: Sample): number {
  const byKind = Number(a.isBlend ?? false) - Number(b.isBlend ?? false);
  return byKind || (a.isBlend ? -1 : 1) * ((a.priority ?? 0) - (b.priority ?? 0));
}

/** The order for object states, with the winning sequence last. */
function compareForObjects({ sequence: a }: Sample, { sequence: b }: Sample): number {
  return Number(b.isBlend ?? false) - Number(a.isBlend ?? false) || (a.priority ?? 0) - (b.priority ?? 0);
}

function isSame(a: Sample | undefined, b: Sample | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    a.sequence === b.sequence && a.position === b.position && a.weight === b.weight && isSame(a.previous, b.previous)
  );
}

function createNode(): PosedNode {
  return { translation: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1], scaleRotation: [0, 0, 0, 1] };
}

function copyNodes(into: readonly PosedNode[], from: readonly NodeTransform[]): void {
  into.forEach((node, index) => {
    const { translation, rotation, scale, scaleRotation } = from[index] ?? node;
    vec3.copy(node.translation, translation);
    quat.copy(node.rotation, rotation);
    vec3.copy(node.scale, scale);
    if (scaleRotation) quat.copy(node.scaleRotation, scaleRotation);
    else quat.identity(node.scaleRotation);
  });
}
