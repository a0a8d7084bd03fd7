/** A COLLADA file's node tree, and each node's transform over time. */
import type { Vec3 } from '../../../console/runtime/script-types.js';
import { identity, type Matrix } from '../../../gfx/scene/view.js';
import type { ImportSettings } from '../../assets/importers.js';
import { Channels } from './curves.js';
import type { Element } from './document.js';
import { LIMITS } from './limits.js';
import {
  invert,
  inverseScaleOf,
  isMirror,
  multiply,
  scaled,
  TRANSFORMS,
  withoutMirror,
  withoutScale,
} from './matrices.js';
import { numbersOf, settingOf } from './sources.js';

/** Torque's rotations to z up. The one from y up also turns a model that faces +z to face +y. */
const UP_AXES: Readonly<Record<'x' | 'y' | 'z', Matrix>> = {
  x: [0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 1],
  y: [-1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1],
  z: identity(),
};
const AT_REST = new Channels();
const EXPORTERS = ['FCOLLADA', 'OpenCOLLADA'];

interface TransformStep {
  readonly element: Element;
  readonly values: readonly number[];
  readonly toMatrix: (values: readonly number[]) => Matrix;
}

/** One instance of a `<node>`. Each `<instance_node>` creates another. */
export class SceneNode {
  readonly name: string;
  readonly children: readonly SceneNode[];
  /** The node's `<instance_geometry>` and `<instance_controller>` elements. */
  readonly instances: readonly Element[];
  readonly steps: readonly TransformStep[];

  constructor(
    readonly element: Element,
    readonly parent: SceneNode | undefined,
    depth: number = 0,
  ) {
    const { budget } = element.document;
    budget.spend('nodes', 1);
    budget.spend('steps', 100 * element.children.length);
    if (depth > LIMITS.depth) throw element.error(`contains itself, or is more than ${LIMITS.depth} nodes deep`);
    this.name = element.name;
    this.steps = element.children.flatMap((child) => readStep(child) ?? []);
    this.instances = element.children.filter(({ tag }) => tag === 'instance_geometry' || tag === 'instance_controller');
    this.children = element.children.flatMap((child) => {
      const node = child.tag === 'instance_node' ? child.follow('url') : child;
      return node?.tag === 'node' ? new SceneNode(node, this, depth + 1) : [];
    });
  }

  get isBounds(): boolean {
    return this.name.toLowerCase() === 'bounds';
  }

  isMovedBy(channels: Channels): boolean {
    return this.steps.some(({ element }) => channels.of(element).length > 0);
  }

  /** Undefined if the file does not say. */
  get declaredVisibility(): number | undefined {
    const text = this.element.extra('visibility', ...EXPORTERS)?.text;
    return text ? settingOf(text, Number(text === 'true')) : undefined;
  }

  /** The node's user properties ("name = value" pairs), keyed by lower-case name. */
  readProperties(): Map<string, number> {
    const text = this.element.extra('user_properties', ...EXPORTERS)?.text ?? '';
    const words = text.replace(/&#\w+;/g, ' ').match(/[^\s=]+|=/g) ?? [];
    const properties = new Map<string, number>();
    words.forEach((word, at) => {
      const value = words[at + 1];
      if (word === '=') properties.set(words[at - 1]?.toLowerCase() ?? '', settingOf(value, Number(value === 'true')));
    });
    return properties;
  }
}

function readStep(element: Element): TransformStep | undefined {
  const kind = TRANSFORMS.get(element.tag);
  if (!kind) return undefined;
  const numbers = numbersOf(element);
  if (numbers.length < kind.size) throw element.error(`needs ${kind.size} numbers, and has ${numbers.length}`);
  return { element, values: [...numbers.subarray(0, kind.size)], toMatrix: (values) => kind.toMatrix(values) };
}

export class Scene {
  /** The top-level nodes that belong to the shape. */
  readonly branches: readonly SceneNode[];
  /** The "bounds" node. It gives the shape its bounding box, its origin and its root motion. */
  readonly bounds: SceneNode | undefined;
  /** The file's unit, as a scale. */
  readonly unit: Matrix;
  readonly axes: Matrix;
  readonly rest: ScenePose;

  constructor(
    root: Element,
    readonly settings: ImportSettings,
  ) {
    const top = root.all('library_visual_scenes', 'visual_scene', 'node').map((node) => new SceneNode(node, undefined));
    const metres = settings.unit ?? settingOf(root.find('asset', 'unit')?.attributes.meter, 1);
    const declared = root.find('asset', 'up_axis')?.text;
    this.bounds = top.find(({ isBounds }) => isBounds);
    // Old exporters took a sequence's settings from a node with such a name.
    this.branches = top.filter(({ isBounds, name }) => !isBounds && !/^sequence/i.test(name));
    if (this.branches.length === 0) throw new Error('its scene has no nodes');
    this.unit = scaled(identity(), [1, 1, 1].fill(metres > 0 ? metres : 1) as Vec3);
    this.axes = UP_AXES[settings.upAxis ?? (declared === 'Y_UP' ? 'y' : declared === 'X_UP' ? 'x' : 'z')];
    this.rest = new ScenePose(this, AT_REST, 0);
  }

  /** Whether the scene follows Torque's exporter layout: a top-level "base01" with a child "start01". */
  get hasDetailTree(): boolean {
    return this.branches.some(
      ({ name, children }) => /^base/i.test(name) && children.some((child) => /^start/i.test(child.name)),
    );
  }
}

/** The scene at one time. */
export class ScenePose {
  private readonly matrices = new Map<SceneNode, Matrix>();
  private readonly corrections = new Map<SceneNode, Vec3>();

  constructor(
    private readonly scene: Scene,
    private readonly channels: Channels,
    private readonly time: number,
  ) {}

  /** From a node's own space to the scene's, in metres and with z up. */
  matrixOf(node: SceneNode): Matrix {
    const { unit, axes } = this.scene;
    let matrix = this.matrices.get(node);
    if (matrix) return matrix;
    // The bounds node is not rotated: everything is placed relative to it, so the rotation would cancel out.
    const above = node.parent ? this.matrixOf(node.parent) : node.isBounds ? unit : multiply(axes, unit);
    this.matrices.set(node, (matrix = this.applySteps(above, node)));
    return matrix;
  }

  /** A node's transform in the shape, with its rest scale and mirroring removed. Undefined means the shape's origin. */
  frameOf(node: SceneNode | undefined): Matrix {
    const { bounds, rest } = this.scene;
    if (node) return scaled(this.matrixOf(node), rest.correctionOf(node));
    return bounds ? withoutScale(withoutMirror(this.matrixOf(bounds))) : identity();
  }

  /** A node's frame relative to its parent in the shape. */
  localFrameOf(node: SceneNode, parent: SceneNode | undefined): Matrix {
    if (!parent) return withoutMirror(multiply(invert(this.frameOf(undefined)), this.frameOf(node)));
    const { rest } = this.scene;
    const [x, y, z] = rest.correctionOf(parent);
    const local = pathTo(node, parent).reduce(
      (matrix, each) => this.applySteps(matrix, each),
      scaled(identity(), [1 / x, 1 / y, 1 / z]),
    );
    return withoutMirror(scaled(local, rest.correctionOf(node)));
  }

  private applySteps(start: Matrix, { steps }: SceneNode): Matrix {
    const { scene, channels, time } = this;
    let matrix = start;
    for (const { element, values, toMatrix } of steps) {
      const step = toMatrix(channels.sample(element, values, time));
      matrix = multiply(matrix, scene.settings.ignoresNodeScale ? withoutScale(step) : step);
    }
    return matrix;
  }

  /** The scale that cancels a node's own scale and mirroring. */
  private correctionOf(node: SceneNode): Vec3 {
    let correction = this.corrections.get(node);
    if (correction) return correction;
    this.corrections.set(node, (correction = inverseScaleOf(this.matrixOf(node))));
    if (isMirror(this.matrixOf(node))) correction[2] *= -1;
    return correction;
  }
}

/** The path from an ancestor (exclusive) down to a node. */
export function pathTo(node: SceneNode | undefined, ancestor: SceneNode | undefined): SceneNode[] {
  const path: SceneNode[] = [];
  for (let each = node; each && each !== ancestor; each = each.parent) path.push(each);
  return path.reverse();
}
