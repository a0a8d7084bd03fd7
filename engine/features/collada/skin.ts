import type { Matrix } from '../../../gfx/scene/view.js';
import type { NodeData, SkinData } from '../../assets/shape-data.js';
import type { Element } from './document.js';
import { fromRows, invert, inverseScaleOf, isMirror, multiply, scaled } from './matrices.js';
import { findInput, findSource, namesOf, numbersOf, offsetOf, Source, strideOf } from './sources.js';

const INFLUENCES = 4;

export interface SkinContext {
  /** The `<instance_controller>`. */
  readonly instance: Element;
  /** The mesh node's scale, which is already baked into the vertices. */
  readonly meshScale: Matrix;
  readonly ignoresNodeScale: boolean;
  /** Each vertex's index in the file's positions. */
  readonly origins: readonly number[];
  /** The shape's node for a `<node>`, or a substitute. */
  boneOf(joint: Element | undefined): NodeData;
}

export function readSkin(skin: Element, context: SkinContext): SkinData {
  const { meshScale, instance } = context;
  const names = namesOf(findSource(skin.find('joints'), 'JOINT'));
  const matrices = numbersOf(findSource(skin.find('joints'), 'INV_BIND_MATRIX')?.find('float_array'));
  if (names.length === 0) throw skin.error('has no joints');
  if (matrices.length < 16 * names.length) throw skin.error('lacks a bind matrix for some of its joints');
  const skeletons = instance.all('skeleton').flatMap(({ text, document }) => document.resolve(text) ?? []);
  skin.document.budget.spend('steps', names.length * (100 + skeletons.length));
  const findJoint = (name: string): Element | undefined =>
    skeletons.reduce<Element | undefined>((found, root) => found ?? root.findScoped(name), undefined) ??
    instance.document.resolve(name) ??
    instance.document.root.findScoped(name);

  const inverseBinds = names.map((_, joint) => {
    const given = fromRows(matrices, 16 * joint);
    // Bones lose their scale and mirroring, so the bind pose must too.
    const unscaled = context.ignoresNodeScale ? meshScale : scaled(meshScale, inverseScaleOf(given));
    const unmirrored = isMirror(given) ? scaled(unscaled, [1, 1, -1]) : unscaled;
    return multiply(multiply(unmirrored, given), invert(meshScale));
  });
  const bones = names.map((name) => context.boneOf(findJoint(name)));
  return { bones, inverseBinds, ...readWeights(skin, names.length, context.origins) };
}

/** Keeps each vertex's four largest weights. A vertex without weights follows the first bone. */
function readWeights(
  skin: Element,
  jointCount: number,
  origins: readonly number[],
): Pick<SkinData, 'joints' | 'weights'> {
  const table = skin.find('vertex_weights');
  const jointInput = findInput(table, 'JOINT');
  const weightInput = findInput(table, 'WEIGHT');
  const weightSource = findSource(table, 'WEIGHT');
  if (!table || !jointInput || !weightInput || !weightSource) throw skin.error('has no weights');
  const values = new Source(weightSource);
  const counts = numbersOf(table.find('vcount'));
  const pairs = numbersOf(table.find('v'));
  const stride = strideOf(table);
  const jointOffset = offsetOf(jointInput);
  const weightOffset = offsetOf(weightInput);
  skin.document.budget.spend('steps', pairs.length + counts.length);

  let next = 0;
  const influences = Array.from(counts, (count) => {
    const end = next + count * stride;
    if (count < 0 || end > pairs.length) throw table.error('has fewer weights than it counts');
    const found: { joint: number; weight: number }[] = [];
    for (; next < end; next += stride) {
      const joint = Math.trunc(pairs[next + jointOffset] ?? -1);
      const weight = values.at(pairs[next + weightOffset] ?? 0);
      if (joint >= jointCount) throw table.error('names a joint that is not there');
      if (joint >= 0 && weight > 0) found.push({ joint, weight });
    }
    return found.sort((a, b) => b.weight - a.weight).slice(0, INFLUENCES);
  });

  const joints = new Float32Array(INFLUENCES * origins.length);
  const weights = new Float32Array(INFLUENCES * origins.length);
  origins.forEach((origin, vertex) => {
    const kept = influences[origin] ?? [];
    const total = kept.reduce((sum, { weight }) => sum + weight, 0);
    weights[INFLUENCES * vertex] = 1;
    kept.forEach(({ joint, weight }, slot) => {
      joints[INFLUENCES * vertex + slot] = joint;
      weights[INFLUENCES * vertex + slot] = weight / total;
    });
  });
  return { joints, weights };
}
