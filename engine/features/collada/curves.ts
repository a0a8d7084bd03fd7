/** Animation channels: curves over time, each of which animates some of one element's values. */
import { mClamp } from '../../../console/library/math.js';
import type { Element } from './document.js';
import { findSource, namesOf, Source } from './sources.js';

type Point = readonly [time: number, value: number];

const MEMBERS: Readonly<Record<string, number>> = { X: 0, Y: 1, Z: 2, ANGLE: 3 };
const BISECTIONS = 30;

export class Channel {
  readonly times: Float32Array;
  private readonly output: Source;
  private readonly inTangents: Source | undefined;
  private readonly outTangents: Source | undefined;
  private readonly interpolations: readonly string[];

  /**
   * @param target A transform element; a node, for its visibility; or undefined if a shape cannot animate it.
   * @param member The index of the one value that the channel animates, if not all.
   */
  private constructor(
    readonly target: Element | undefined,
    private readonly member: number | undefined,
    sampler: Element,
    input: Source,
    output: Source,
  ) {
    this.times = Float32Array.from({ length: input.count }, (_, key) => input.at(key));
    this.output = output;
    this.inTangents = readSource(sampler, 'IN_TANGENT');
    this.outTangents = readSource(sampler, 'OUT_TANGENT');
    this.interpolations = namesOf(findSource(sampler, 'INTERPOLATION'));
  }

  /** Returns undefined for a channel without keys, or whose target is not in the file. */
  static read(element: Element): Channel | undefined {
    const sampler = element.follow('source');
    const address = resolveTarget(element);
    const input = sampler && readSource(sampler, 'INPUT');
    const output = sampler && readSource(sampler, 'OUTPUT');
    if (!address || !input?.count || !output?.element.find('float_array') || !sampler) return undefined;
    if (output.count < input.count) throw sampler.error(`has ${input.count} times, but ${output.count} values`);
    element.document.budget.spend('steps', input.count);
    return new Channel(address.target, address.member, sampler, input, output);
  }

  get firstValue(): number {
    return this.output.at(0);
  }

  /** Overwrites the values that the channel animates. */
  apply(time: number, values: number[]): void {
    const { times, member } = this;
    const key = this.keyBefore(time);
    const clamped = mClamp(time, times[0] ?? 0, times.at(-1) ?? 0);
    if (member !== undefined) {
      if (member < values.length) values[member] = this.valueAt(key, clamped, 0);
      return;
    }
    const count = Math.min(values.length, this.output.stride);
    for (let column = 0; column < count; column++) values[column] = this.valueAt(key, clamped, column);
  }

  /** The last key at or before a time. It is never the final key, unless that is the only one. */
  private keyBefore(time: number): number {
    let low = 0;
    let high = this.times.length - 2;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.times[middle] ?? 0) <= time) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  private valueAt(key: number, time: number, column: number): number {
    const { times, output } = this;
    const start = times[key] ?? 0;
    const end = times[key + 1] ?? start;
    const from = output.at(key, column);
    const to = output.at(Math.min(key + 1, times.length - 1), column);
    const interpolation = this.interpolations[key];
    if (time >= end) return to;
    if (interpolation === 'STEP' || end <= start) return from;
    const handles = interpolation === 'LINEAR' ? undefined : this.handlesOf(key, column, [start, from], [end, to]);
    if (!handles) return from + ((to - from) * (time - start)) / (end - start);
    const [first, second] = handles;
    let low = 0;
    let high = 1;
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (low + high) / 2;
      if (bezier(start, first[0], second[0], end, middle) < time) low = middle;
      else high = middle;
    }
    return bezier(from, first[1], second[1], to, (low + high) / 2);
  }

  /** The two inner Bézier control points of a span. Undefined without tangents, which means linear interpolation. */
  private handlesOf(key: number, column: number, [start, from]: Point, [end, to]: Point): [Point, Point] | undefined {
    const { inTangents, outTangents } = this;
    if (!inTangents || !outTangents || inTangents.count <= key + 1 || outTangents.count <= key) return undefined;
    const third = (end - start) / 3;
    // Old exporters store only each handle's value offset from its key.
    if (inTangents.stride === this.output.stride) {
      return [
        [start + third, from + outTangents.at(key, column)],
        [end - third, to - inTangents.at(key + 1, column)],
      ];
    }
    const out: Point = [outTangents.at(key, 2 * column), outTangents.at(key, 2 * column + 1)];
    const into: Point = [inTangents.at(key + 1, 2 * column), inTangents.at(key + 1, 2 * column + 1)];
    if (this.interpolations[key] === 'BEZIER') return [out, into];
    return [
      [start + out[0] / 3, from + out[1] / 3],
      [end - into[0] / 3, to - into[1] / 3],
    ];
  }
}

function bezier(a: number, b: number, c: number, d: number, along: number): number {
  const rest = 1 - along;
  return rest * rest * (rest * a + 3 * along * b) + along * along * (3 * rest * c + along * d);
}

function readSource(sampler: Element, semantic: string): Source | undefined {
  const source = findSource(sampler, semantic);
  return source && new Source(source);
}

/** Reads "node/translate", "node/rotateZ.ANGLE", "node/matrix(0)(3)" or "node/visibility". */
function resolveTarget(channel: Element): { target: Element | undefined; member: number | undefined } | undefined {
  const [, path = '', name, row, column] =
    /^(.*?)(?:\.([A-Z]+)|\((\d+)\)(?:\((\d+)\))?)?$/s.exec(channel.attributes.target?.slice(0, 1000) ?? '') ?? [];
  const [id = '', ...sids] = path.split('/');
  const owner = channel.document.resolve(id);
  // Many exporters animate a visibility that they do not declare.
  if (owner?.tag === 'node' && sids.join() === 'visibility') return { target: owner, member: undefined };
  const target = sids.reduce((scope, sid) => scope?.findScoped(sid), owner);
  if (!target) return undefined;
  if (target.tag === 'visibility') return { target: target.parent?.parent?.parent, member: undefined };
  const index = column === undefined ? row && Number(row) : 4 * Number(row) + Number(column);
  const member = typeof index === 'number' ? index : name === undefined ? undefined : MEMBERS[name];
  return { target: target.parent?.tag === 'node' ? target : undefined, member };
}

/** The channels of one clip, indexed by target. */
export class Channels {
  readonly all: Channel[] = [];
  /** The times of the first key and the last. */
  readonly start: number;
  readonly end: number;
  private readonly byTarget = new Map<Element | undefined, Channel[]>();

  constructor(animations: readonly Element[] = []) {
    const pending = new Set(animations);
    for (const animation of pending) {
      animation.document.budget.spend('steps', animation.children.length);
      for (const nested of animation.all('animation')) pending.add(nested);
      for (const channel of animation.all('channel').flatMap((element) => Channel.read(element) ?? [])) {
        const sharers = this.byTarget.get(channel.target) ?? [];
        this.byTarget.set(channel.target, sharers);
        sharers.push(channel);
        this.all.push(channel);
      }
    }
    this.start = this.all.reduce((first, { times }) => Math.min(first, times[0] ?? 0), Infinity);
    this.end = this.all.reduce((last, { times }) => Math.max(last, times.at(-1) ?? 0), 0);
  }

  of(target: Element): readonly Channel[] {
    return this.byTarget.get(target) ?? [];
  }

  /** An element's values at a time. */
  sample(target: Element, rest: readonly number[], time: number): readonly number[] {
    const channels = this.byTarget.get(target);
    if (!channels) return rest;
    const values = [...rest];
    for (const channel of channels) channel.apply(time, values);
    return values;
  }
}
