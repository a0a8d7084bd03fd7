/**
 * Writes .dts and .dsq files of every version, from descriptions that are laid out as the files are. It shares no code
 * with the engine's reader or writer. Triangles go clockwise and rotations turn clockwise, as in Torque.
 */
import { boxPolygons } from '../../gfx/scene/mesh.js';

export const VERSIONS = [19, 20, 21, 22, 23, 24, 25, 26, 27, 28];

type Numbers = number[];

export interface TestMesh {
  /** The vertices of all frames. */
  vertices?: Numbers[];
  /** By default, all normals point along -y. */
  normals?: Numbers[];
  uvs?: Numbers[];
  /** From version 26. */
  uvs2?: Numbers[];
  /** Red, green, blue and alpha, from 0 to 255. From version 26. */
  colors?: Numbers[];
  primitives?: { indices: Numbers; material?: number; kind?: 'strip' | 'fan' }[];
  frames?: number;
  materialFrames?: number;
  /** The index, in the list of all meshes, of the mesh whose vertices this one shares. */
  parent?: number;
  billboard?: 'full' | 'z';
  /** The translation of each inverse bind; and each influence as a vertex, a bone and a weight. */
  skin?: { nodes: Numbers; binds: Numbers[]; influences: Numbers[] };
  /** For a sorted mesh: each a first primitive, an end, and the next cluster. */
  clusters?: Numbers[];
  isDecal?: boolean;
}

/** The tracks are by the index of a node or an object. */
export interface TestSequence {
  name: string;
  keys: number;
  duration?: number;
  isCyclic?: boolean;
  isBlend?: boolean;
  priority?: number;
  rotations?: Record<number, Numbers[]>;
  translations?: Record<number, Numbers[]>;
  /** A key has one number, three, or three and a rotation. From version 22. */
  scales?: Record<number, Numbers[]>;
  visibilities?: Record<number, Numbers>;
  frames?: Record<number, Numbers>;
  materialFrames?: Record<number, Numbers>;
  /** Each a state (negative for off), a position, and 1 if it inverts on reverse. */
  triggers?: Numbers[];
  /** Translations. Versions 22 and 23 of .dts lose them. */
  ground?: Numbers[];
}

export interface TestModel {
  nodes?: { name: string; parent?: number; translation?: Numbers; rotation?: Numbers }[];
  /** Each has a mesh, or none, for each detail level. */
  objects?: { name: string; node?: number; visibility?: number; meshes: (TestMesh | undefined)[] }[];
  /** An imposter is its level, its steps round the equator, its pixels, and 1 for poles. */
  details?: { name: string; size: number; error?: number; imposter?: Numbers }[];
  materials?: string[];
  sequences?: TestSequence[];
  bounds?: Numbers;
}

const UNTURNED = [0, 0, 0, 1];
const SOUTH = [0, -1, 0];

/** Clockwise, seen from the tip of the axis. */
export function turn(axis: 0 | 1 | 2, degrees: number) {
  const half = (degrees * Math.PI) / 360;
  return [0, 0, 0, Math.cos(half)].with(axis, Math.sin(half));
}

export function cube(box: Numbers, material = 0): TestMesh {
  const vertices = boxPolygons(box as never).flat();
  const indices = [0, 1, 2, 3, 4, 5].flatMap((face) => [0, 2, 1, 0, 3, 2].map((corner) => 4 * face + corner));
  const normals = vertices.map((_, at) => [0, 0, 0].with(at >> 3, at & 4 ? 1 : -1));
  return { vertices, normals, primitives: [{ indices, material }] };
}

class Out {
  readonly bytes: number[] = [];

  private add(Type, values: Numbers) {
    for (const byte of new Uint8Array(Type.from(values).buffer)) this.bytes.push(byte);
    return this;
  }

  u8 = (...values: Numbers) => this.add(Uint8Array, values);
  i16 = (...values: Numbers) => this.add(Int16Array, values);
  i32 = (...values: Numbers) => this.add(Int32Array, values);
  f32 = (...values: Numbers) => this.add(Float32Array, values);
  quats = (rotations: Numbers[]) => this.i16(...rotations.flat().map((part) => Math.round(32767 * part)));
  append = (other: Out) => this.add(Uint8Array, other.bytes);
  name = (text: string) => this.i32(Buffer.byteLength(text)).u8(...Buffer.from(text));
}

/** The tables of keys, and each sequence's header. */
function packSequences({ sequences = [], nodes = [] }: TestModel, version: number, objectCount: number) {
  const isOld = version < 22;
  const tables = { rotations: [], translations: [], ground: [], states: [], triggers: new Out(), triggerCount: 0 };
  const scales: Record<number, Numbers[]> = { 1: [], 3: [], 7: [] };
  const members = (...tracks: (object | undefined)[]) =>
    [...new Set(tracks.flatMap((track) => Object.keys(track ?? {}).map(Number)))].sort((a, b) => a - b);
  const headers = sequences.map((sequence) => {
    const { keys, rotations, translations, triggers = [], ground = [] } = sequence;
    const each = <Key>(make: (key: number) => Key) => Array.from({ length: keys }, (_, key) => make(key));
    const rotated = isOld ? members(rotations, translations) : members(rotations);
    const moved = isOld ? rotated : members(translations);
    const scaled = isOld ? [] : members(sequence.scales);
    const scaleSize = sequence.scales?.[scaled[0]]?.[0].length ?? 1;
    const offset = isOld ? nodes.length : 0;
    const firsts = [offset + tables.rotations.length, tables.translations.length, scales[scaleSize].length];
    const firstState = objectCount + tables.states.length;
    const rest = (node: number) => (sequence.isBlend ? {} : nodes[node]);
    for (const node of rotated)
      tables.rotations.push(...(rotations?.[node] ?? each(() => rest(node).rotation ?? UNTURNED)));
    for (const node of moved)
      tables.translations.push(...(translations?.[node] ?? each(() => rest(node).translation ?? [0, 0, 0])));
    for (const node of scaled) scales[scaleSize].push(...sequence.scales[node]);
    const firstGround = isOld ? offset + tables.rotations.length : tables.ground.length;
    if (isOld) tables.rotations.push(...ground.map(() => UNTURNED));
    (isOld ? tables.translations : tables.ground).push(...ground);
    const objectTracks = [sequence.visibilities, sequence.frames, sequence.materialFrames];
    for (const object of members(...objectTracks))
      tables.states.push(...each((key) => objectTracks.map((track) => track?.[object]?.[key] ?? 0)));
    for (const [state, position, inverts = 0] of triggers)
      tables.triggers.i32((Number(state > 0) << 31) | (inverts << 30) | (1 << (Math.abs(state) - 1))).f32(position);

    const header = new Out();
    const [isBlend, isCyclic] = [Number(sequence.isBlend ?? false), Number(sequence.isCyclic ?? false)];
    if (!isOld) header.i32((scaled.length > 0 ? (scaleSize + 1) / 2 : 0) | (isBlend << 3) | (isCyclic << 4) | 32);
    header.i32(keys).f32(sequence.duration ?? 1);
    if (isOld) header.u8(isBlend, isCyclic, 1);
    header.i32(sequence.priority ?? 0, firstGround, ground.length, ...firsts.slice(0, isOld ? 1 : 3), firstState, 0);
    header.i32(tables.triggerCount, triggers.length).f32(0);
    tables.triggerCount += triggers.length;
    for (const set of [
      rotated,
      ...(isOld ? [] : [moved, scaled]),
      [],
      [],
      ...objectTracks.map((track) => members(track)),
    ]) {
      const words = new Array(set.length > 0 ? (set.at(-1) >> 5) + 1 : 0).fill(0);
      for (const index of set) words[index >> 5] |= 1 << (index & 31);
      header.i32(0, words.length, ...words);
    }
    return header;
  });
  const [stretches, axes] = [scales[7].map((key) => key.slice(0, 3)), scales[7].map((key) => key.slice(3))];
  return { ...tables, uniform: scales[1], aligned: scales[3], stretches, axes, headers };
}

class Body {
  readonly words = new Out();
  readonly shorts = new Out();
  readonly bytes = new Out();
  private guards = 0;
  /** The offset in the vertex buffer, which is used for version 28 and left empty for version 27. */
  private offset = 0;

  constructor(readonly version: number) {}

  guard() {
    this.words.i32(this.guards);
    this.shorts.i16(this.guards);
    this.bytes.u8(this.guards++);
  }

  vertexBuffer(meshes: (TestMesh | undefined)[]) {
    const buffer = new Out();
    for (const { vertices = [], normals, uvs, uvs2, colors, skin } of this.version === 28
      ? meshes.filter(Boolean)
      : []) {
      vertices.forEach((vertex, at) => {
        const [red, green, blue, alpha] = colors?.[at] ?? [0, 0, 0, 0];
        buffer
          .f32(...vertex, 1, ...(normals?.[at] ?? SOUTH), 1, 0, 0, ...(uvs?.[at] ?? [0, 0]), ...(uvs2?.[at] ?? [0, 0]))
          .u8(blue, green, red, alpha);
        const own = skin?.influences.filter(([moved]) => moved === at) ?? [];
        for (const block of [0, 4].map((first) => [0, 1, 2, 3].map((slot) => own[first + slot] ?? [0, 0, 0])))
          buffer.u8(...block.map(([, bone]) => bone)).f32(...block.map(([, , weight]) => weight));
      });
    }
    this.shorts.i16(48, 60, 56, 2, 100);
    this.words.i32(buffer.bytes.length);
    this.bytes.append(buffer);
  }

  mesh(mesh: TestMesh) {
    const { words, shorts, version } = this;
    const { vertices = [], colors = [], primitives = [], frames = 1, parent = -1, skin, clusters } = mesh;
    const inBuffer = version === 28;
    const array = (items: Numbers[], write: 'f32' | 'u8' = 'f32') => {
      words.i32(inBuffer ? 0 : items.length);
      if (parent < 0 && !inBuffer) words[write](...items.flat());
    };
    const normals = (count: number) => {
      if (parent >= 0 || inBuffer) return;
      for (let at = 0; at < count; at++) words.f32(...(mesh.normals?.[at] ?? SOUTH));
      if (version >= 22) this.bytes.u8(...Array(count).fill(0));
    };
    this.guard();
    words.i32(frames, mesh.materialFrames ?? 1, parent, ...Array(10).fill(0));
    if (version >= 27) words.i32(...(inBuffer ? [this.offset, vertices.length, 100] : [0, 0, 0]));
    this.offset += 100 * vertices.length;
    // Old exporters store a skin's vertices only with its bone data.
    const own = skin && version < 27 ? [] : vertices;
    array(own);
    array(mesh.uvs ?? vertices.map(() => [0, 0]));
    if (version >= 26) {
      array(mesh.uvs2 ?? []);
      array(colors, 'u8');
    }
    normals(own.length);
    words.i32(primitives.length);
    let start = 0;
    for (const { indices, material, kind } of primitives) {
      if (version >= 26) words.i32(start, indices.length);
      else shorts.i16(start, indices.length);
      words.i32(([undefined, 'strip', 'fan'].indexOf(kind) << 30) | (1 << 29) | (material ?? 1 << 28));
      start += indices.length;
    }
    words.i32(start);
    (version >= 26 ? words.i32 : shorts.i16)(...primitives.flatMap(({ indices }) => indices));
    const flags =
      (Number(!!mesh.billboard) << 31) |
      (Number(mesh.billboard === 'z') << 29) |
      (Number(colors.length > 0) << 27) |
      (Number(!!mesh.uvs2) << 26);
    words.i32(1, vertices.length / frames, flags);
    shorts.i16(7);
    this.guard();
    if (skin) {
      if (version >= 27) words.i32(8);
      else {
        array(vertices);
        normals(vertices.length);
      }
      const influences = inBuffer ? [] : skin.influences;
      const column = (at: number) => influences.map((influence) => influence[at]);
      words.i32(skin.binds.length);
      for (const [x, y, z] of parent < 0 ? skin.binds : []) words.f32(1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z, 0, 0, 0, 1);
      words.i32(influences.length);
      if (parent < 0) words.i32(...column(0), ...column(1)).f32(...column(2));
      words.i32(skin.nodes.length, ...(parent < 0 ? skin.nodes : []));
      this.guard();
    } else if (clusters) {
      words.i32(clusters.length, ...clusters.flatMap(([first, end, next]) => [first, end, 0, 0, 0, 0, next, next]));
      words.i32(1, 0, 1, 0, 1, vertices.length, 1, 0, 0);
      this.guard();
    }
  }

  /** With one triangle and one frame. */
  decal() {
    const { words, shorts, version } = this;
    if (version < 20) this.guard();
    words.i32(...Array(version < 20 ? 15 : 0).fill(0), 1, 0, 3, ...Array(version < 20 ? 3 : 0).fill(0));
    shorts.i16(0, 3, 0, 1, 2);
    if (version < 20) this.guard();
    words.i32(1, ...Array(10).fill(0));
    this.guard();
  }
}

export function dtsOf(model: TestModel, version = 26): Uint8Array {
  const { nodes = [], details = [{ name: 'detail2', size: 2 }], materials = [], sequences = [] } = model;
  const hasSkin = ({ meshes }) => version < 23 && meshes.some((mesh) => mesh?.skin);
  const objects = (model.objects ?? []).filter((object) => !hasSkin(object));
  const skinsByLevel = details.map((_, level) =>
    (model.objects ?? []).filter(hasSkin).flatMap(({ meshes }) => meshes[level] ?? []),
  );
  const meshes = objects.flatMap((object) => object.meshes);
  const names = [nodes, objects, details, sequences].flat().map(({ name }) => name);
  const keys = packSequences(model, version, objects.length);
  const states = [...objects.map(({ visibility = 1 }) => [visibility, 0, 0]), ...keys.states];
  const body = new Body(version);
  const { words, shorts, bytes } = body;
  const section = (write?: () => unknown) => {
    write?.();
    body.guard();
  };

  section(() => {
    words.i32(nodes.length, objects.length, 0, 1, 1, keys.rotations.length + (version < 22 ? nodes.length : 0));
    if (version >= 22) words.i32(keys.translations.length, keys.uniform.length, keys.aligned.length, keys.axes.length);
    if (version >= 24) words.i32(keys.ground.length);
    words.i32(states.length, 1, keys.triggerCount, details.length, meshes.length);
    if (version < 23) words.i32(skinsByLevel.flat().length);
    words.i32(names.length, 0, 0);
  });
  section(() => words.f32(1, 1, 0, 0, 0, ...(model.bounds ?? [-1, -1, -1, 1, 1, 1])));
  section(() => nodes.forEach(({ name, parent = -1 }) => words.i32(names.indexOf(name), parent, -1, -1, -1)));
  section(() => {
    let first = 0;
    for (const { name, node = -1, meshes } of objects) {
      words.i32(names.indexOf(name), meshes.length, first, node, -1, -1);
      first += meshes.length;
    }
  });
  section();
  // An IFL material, and later a decal's state, which readers must skip.
  section(() => words.i32(0, 0, 0, 0, 0));
  section(() => words.i32(0, 0, 0));
  section(() => words.i32(nodes.length, objects.length, 0));
  section(() => {
    shorts.quats(nodes.map(({ rotation = UNTURNED }) => rotation)).quats(keys.rotations);
    words.f32(...nodes.flatMap(({ translation = [0, 0, 0] }) => translation), ...keys.translations.flat());
  });
  if (version >= 22)
    section(() => words.f32(...[keys.uniform, keys.aligned, keys.stretches].flat(2)) && shorts.quats(keys.axes));
  if (version >= 24) section(() => words.f32(...keys.ground.flat()) && shorts.quats(keys.ground.map(() => UNTURNED)));
  section(() => states.forEach(([visibility, ...frames]) => words.f32(visibility).i32(...frames)));
  section(() => words.i32(0));
  section(() => words.append(keys.triggers));
  section(() =>
    details.forEach(({ name, size, error = -1, imposter }, level) => {
      const [pictured = 0, steps = 0, pixels = 0, poles = 0] = imposter ?? [];
      const packed = steps | (pictured << 19) | (pixels << 23) | (poles << 31);
      words.i32(names.indexOf(name), imposter ? -1 : 0, imposter && version < 26 ? packed : level);
      words.f32(size, error, error).i32(0);
      if (version >= 26) words.i32(pixels, pictured, steps, 0, 0, poles);
    }),
  );
  section(() => {
    if (version >= 27) body.vertexBuffer(meshes);
    for (const mesh of meshes) {
      words.i32(!mesh ? 4 : mesh.skin ? 1 : mesh.isDecal ? 2 : mesh.clusters ? 3 : 0);
      if (mesh?.isDecal) body.decal();
      else if (mesh) body.mesh(mesh);
    }
  });
  section(() => names.forEach((name) => bytes.u8(...Buffer.from(name), 0)));
  if (version < 23) {
    const firsts = skinsByLevel.map((_, level) => skinsByLevel.slice(0, level).flat().length);
    section(() => words.i32(...firsts, ...skinsByLevel.map(({ length }) => length)));
    section(() => skinsByLevel.flat().forEach((skin) => body.mesh(skin)));
  }

  const [wordCount, shortCount, byteCount] = [words, shorts, bytes].map(
    (block) => block.u8(...Array(-block.bytes.length & 3).fill(0)).bytes.length / 4,
  );
  const file = new Out().i16(version, 124).i32(wordCount + shortCount + byteCount, wordCount, wordCount + shortCount);
  file.append(words).append(shorts).append(bytes).i32(sequences.length);
  sequences.forEach(({ name }, index) => file.i32(names.indexOf(name)).append(keys.headers[index]));
  file.u8(1).i32(materials.length);
  for (const name of materials) file.u8(Buffer.byteLength(name), ...Buffer.from(name));
  file.i32(...Array(materials.length * (5 + Number(version >= 21) + Number(version === 25))).fill(3));
  return Uint8Array.from(file.bytes);
}

export function dsqOf(model: TestModel, version = 26): Uint8Array {
  const { nodes = [], sequences = [] } = model;
  const keys = packSequences(model, version, 0);
  const file = new Out().i32(version, nodes.length);
  for (const { name } of nodes) file.name(name);
  file.i32(0, 0, keys.rotations.length);
  if (version < 22) keys.rotations.forEach((rotation, key) => file.quats([rotation]).f32(...keys.translations[key]));
  else {
    file.quats(keys.rotations);
    for (const table of [keys.translations, keys.uniform, keys.aligned]) file.i32(table.length).f32(...table.flat());
    file.i32(keys.axes.length).quats(keys.axes);
    file.f32(...keys.stretches.flat()).i32(keys.ground.length);
    file.f32(...keys.ground.flat()).quats(keys.ground.map(() => UNTURNED));
  }
  file.i32(0, sequences.length);
  sequences.forEach(({ name }, index) => file.name(name).append(keys.headers[index]));
  return Uint8Array.from(file.i32(keys.triggerCount).append(keys.triggers).bytes);
}
