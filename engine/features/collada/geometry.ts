/** Converts a `<mesh>`, which indexes each attribute separately, to vertices with a single index. */
import type { Element } from './document.js';
import {
  findInput,
  findSource,
  namesOf,
  numbersOf,
  offsetOf,
  settingOf,
  Source,
  sourceOf,
  strideOf,
} from './sources.js';

/** The triangles of one material. */
export interface Patch {
  /** The name by which an instance of the geometry binds a material to it. */
  readonly symbol: string | undefined;
  readonly indices: Uint32Array;
  readonly firstVertex: number;
  readonly endVertex: number;
}

/** In the file's conventions: v is 0 at the bottom of a texture, and colours are not linear. */
export interface Geometry {
  readonly positions: Float32Array;
  readonly normals: Float32Array | undefined;
  readonly uvs: Float32Array | undefined;
  readonly uvs2: Float32Array | undefined;
  readonly colors: Float32Array | undefined;
  /** Each vertex's index in the file's positions, which skins and morphs refer to. */
  readonly origins: readonly number[];
  readonly patches: readonly Patch[];
}

interface Stream {
  readonly source: Source;
  readonly offset: number;
  readonly columns: readonly number[];
}

const PRIMITIVES = new Set(['triangles', 'polylist', 'polygons', 'trifans', 'tristrips']);
/** How many vertices with the same position are checked for reuse before a new one is added. */
const MAX_PROBES = 16;

/** Collects one attribute. A patch that lacks it gets `fallback`. */
class Attribute {
  readonly values: number[] = [];
  stream: Stream | undefined = undefined;
  patchCount = 0;
  private readonly current: number[];

  constructor(
    private readonly semantic: string,
    private readonly letters: string,
    private readonly fallback: number,
    private readonly rank: number = 0,
  ) {
    this.current = Array.from(letters, () => fallback);
  }

  streamOf(primitive: Element): Stream | undefined {
    return findStream(primitive, this.semantic, this.letters, this.rank);
  }

  startPatch(primitive: Element): void {
    this.stream = this.streamOf(primitive);
    this.current.fill(this.fallback);
    if (this.stream) this.patchCount++;
  }

  /** Returns the row that was read, or -1 if the index is out of range. */
  readCorner(indices: Float64Array, at: number): number {
    const { stream, current } = this;
    if (!stream) return -1;
    const { source, offset, columns } = stream;
    const row = indices[at + offset] ?? -1;
    const exists = Number.isInteger(row) && row >= 0 && row < source.count;
    for (let part = 0; part < current.length; part++) {
      const column = columns[part] ?? 0;
      current[part] = exists && column < source.stride ? source.at(row, column) : this.fallback;
    }
    return exists ? row : -1;
  }

  matches(vertex: number): boolean {
    const { current, values } = this;
    for (let part = 0; part < current.length; part++)
      if (values[vertex * current.length + part] !== current[part]) return false;
    return true;
  }

  addVertex(): void {
    for (const value of this.current) this.values.push(value);
  }
}

/** @throws Error */
export function readGeometry(mesh: Element): Geometry {
  const positions = new Attribute('POSITION', 'XYZ', 0);
  const normals = new Attribute('NORMAL', 'XYZ', 0);
  const uvs = new Attribute('TEXCOORD', 'ST', 0);
  const uvs2 = new Attribute('TEXCOORD', 'ST', 0, 1);
  const colors = new Attribute('COLOR', 'RGBA', 1);
  const primitives = mesh.children.filter(({ tag }) => PRIMITIVES.has(tag));
  const others = [normals, uvs, uvs2, colors].filter((each) =>
    primitives.some((primitive) => each.streamOf(primitive)),
  );
  const origins: number[] = [];
  /** A linked list of the vertices that share a position, newest first. */
  const previous: number[] = [];
  const patches: Patch[] = [];

  for (const primitive of primitives) {
    const { indices: list, corners } = triangulate(primitive);
    if (corners.length === 0) continue;
    for (const attribute of [positions, ...others]) attribute.startPatch(primitive);
    if (!positions.stream) throw primitive.error('has no positions');
    const firstVertex = origins.length;
    const newest = new Map<number, number>();
    const indices = corners.map((at) => {
      const origin = positions.readCorner(list, at);
      if (origin < 0) throw primitive.error('names a vertex that is not there');
      for (const attribute of others) attribute.readCorner(list, at);
      const head = newest.get(origin) ?? -1;
      for (let vertex = head, probes = 0; vertex >= 0 && probes < MAX_PROBES; vertex = previous[vertex] ?? -1, probes++)
        if (others.every((attribute) => attribute.matches(vertex))) return vertex;
      positions.addVertex();
      for (const attribute of others) attribute.addVertex();
      newest.set(origin, origins.length);
      previous.push(head);
      return origins.push(origin) - 1;
    });
    patches.push({ symbol: primitive.attributes.material, indices, firstVertex, endVertex: origins.length });
  }
  return {
    positions: Float32Array.from(positions.values),
    normals: normals.patchCount === patches.length ? Float32Array.from(normals.values) : undefined,
    uvs: uvs.patchCount > 0 ? Float32Array.from(uvs.values) : undefined,
    uvs2: uvs2.patchCount > 0 ? Float32Array.from(uvs2.values) : undefined,
    colors: colors.patchCount > 0 ? Float32Array.from(colors.values) : undefined,
    origins,
    patches,
  };
}

/**
 * An attribute may also be declared under `<vertices>`, and then shares the position's index.
 * @param rank Which of the attribute's sets to use, counting from the lowest.
 */
function findStream(primitive: Element, semantic: string, letters: string, rank: number): Stream | undefined {
  const setOf = ({ attributes }: Element): number => settingOf(attributes.set, 0);
  const own = primitive
    .all('input')
    .filter(({ attributes }) => attributes.semantic === semantic)
    .sort((a, b) => setOf(a) - setOf(b))[rank];
  if (!own && rank > 0) return undefined;
  const input = own ?? findInput(primitive, 'VERTEX');
  const named = input && sourceOf(input);
  const element = named?.tag === 'vertices' ? findSource(named, semantic) : own && named;
  if (!input || !element) return undefined;
  const source = new Source(element);
  return { source, offset: offsetOf(input), columns: source.columnsOf(letters) };
}

/** A primitive's indices, and the offset in them of each triangle corner. Polygons become triangle fans. */
function triangulate(primitive: Element): { indices: Float64Array; corners: Uint32Array } {
  const stride = strideOf(primitive);
  const lists = [...primitive.all('p'), ...primitive.all('ph', 'p')].map(numbersOf);
  const indices = lists.length === 1 && lists[0] ? lists[0] : concatenate(lists);
  const cornerCount = indices.length / stride;
  const { budget } = primitive.document;
  if (primitive.tag === 'triangles') {
    if (cornerCount % 3 !== 0) throw primitive.error('has indices that do not make whole triangles');
    budget.spend('triangles', cornerCount / 3);
    return { indices, corners: new Uint32Array(cornerCount).map((_, corner) => corner * stride) };
  }
  const sizes =
    primitive.tag === 'polylist'
      ? numbersOf(primitive.find('vcount'))
      : Float64Array.from(lists, ({ length }) => length / stride);
  const isWhole = sizes.every((size) => Number.isInteger(size) && size >= 0);
  if (!isWhole || sizes.reduce((sum, size) => sum + size, 0) !== cornerCount)
    throw primitive.error('has indices that do not make whole polygons');
  const triangleCount = sizes.reduce((sum, size) => sum + Math.max(size - 2, 0), 0);
  budget.spend('triangles', triangleCount);
  const corners = new Uint32Array(3 * triangleCount);
  let first = 0;
  let filled = 0;
  for (const size of sizes) {
    for (let last = first + 2; last < first + size; last++) {
      const isStrip = primitive.tag === 'tristrips';
      const isReversed = isStrip && (last - first) % 2 === 1;
      corners[filled++] = stride * (isStrip ? last - 2 : first);
      corners[filled++] = stride * (isReversed ? last : last - 1);
      corners[filled++] = stride * (isReversed ? last - 1 : last);
    }
    first += size;
  }
  return { indices, corners };
}

function concatenate(lists: readonly Float64Array[]): Float64Array {
  const all = new Float64Array(lists.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const list of lists) {
    all.set(list, at);
    at += list.length;
  }
  return all;
}

/** Applies a `<morph>`'s targets at the file's weights. Torque does not animate morphs. */
export function applyMorph(base: Geometry, morph: Element): Geometry {
  const targets = morph.find('targets');
  const weights = numbersOf(findSource(targets, 'MORPH_WEIGHT')?.find('float_array'));
  const isRelative = morph.attributes.method === 'RELATIVE';
  const positions = base.positions.slice();
  namesOf(findSource(targets, 'MORPH_TARGET')).forEach((id, index) => {
    const weight = weights[index];
    const element = weight ? findSource(morph.document.resolve(id)?.find('mesh', 'vertices'), 'POSITION') : undefined;
    if (!weight || !element) return;
    morph.document.budget.spend('steps', positions.length);
    const target = new Source(element);
    base.positions.forEach((rest, at) => {
      const value = target.at(base.origins[Math.floor(at / 3)] ?? 0, at % 3);
      positions[at] = (positions[at] ?? 0) + weight * (isRelative ? value : value - rest);
    });
  });
  return { ...base, positions };
}
