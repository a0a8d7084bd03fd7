/** Reads Torque's .dts models, of versions 19 to 28. */
import type { Box } from '../../../console/math/geometry.js';
import type { DetailData, MaterialData, MeshData, NodeData, ObjectData, ShapeData } from '../../assets/shape-data.js';
import { checkVersion, MATERIAL_LIST_VERSION, MESH_TYPES } from './format.js';
import { readDetail } from './read-details.js';
import { MeshReader } from './read-meshes.js';
import {
  MIN_SEQUENCE_BYTES,
  NO_KEY_TABLES,
  quatAt,
  readSequence,
  readSequenceHeader,
  readUniformScales,
  renumberOldKeys,
  vec3At,
  type KeyTables,
  type SequenceSources,
} from './read-sequences.js';
import { Blocks, Budget, OBJECT_BYTES, Reader } from './reader.js';
import { VertexBuffer } from './vertices.js';

const NODE_WORDS = 5;
const OBJECT_WORDS = 6;

type Counts = ReturnType<typeof readCounts>;
type MeshList = readonly (MeshData | undefined)[];

/**
 * The file has a version, a body, the headers of its sequences, and its materials.
 * @throws Error with the cause.
 */
export function readDts(bytes: Uint8Array): ShapeData {
  const progress = { section: 'its header' };
  const file = new Reader(bytes, progress);
  const budget = new Budget(bytes.length);
  // The upper half is the exporter's version.
  const version = checkVersion(file.int() & 0xff, '.dts');
  const blocks = new Blocks(file, version, budget);
  progress.section = 'its sequences';
  const headers = Array.from({ length: file.count(MIN_SEQUENCE_BYTES) }, () => ({
    nameIndex: file.int(),
    header: readSequenceHeader(file, version, budget),
  }));
  progress.section = 'its materials';
  const materials = readMaterials(file, version);
  const { names, sources, ...body } = readBody(blocks, materials);
  const sequences = headers.map(({ nameIndex, header }) => {
    if (version < 22) renumberOldKeys(header, body.nodes.length);
    return readSequence(names[nameIndex] ?? '', header, sources, budget);
  });
  return { ...body, materials, sequences };
}

function readMaterials(file: Reader, version: number): MaterialData[] {
  if (file.byte() !== MATERIAL_LIST_VERSION) file.fail('the list is of an unknown kind');
  // Old exporters wrote whole paths.
  const names = Array.from({ length: file.count(21) }, () => file.text(file.byte()).split(/[/\\]/).pop() ?? '');
  const flags = file.ints(names.length);
  // Torque3D ignores the rest: the maps for reflection, bumps, detail and light, and two scales.
  file.skip(names.length, 4 * (4 + Number(version >= 21) + Number(version === 25)));
  return names.map((name, index) => ({ name, flags: flags[index] ?? 0 }));
}

function readBody(
  blocks: Blocks,
  materials: readonly MaterialData[],
): Pick<ShapeData, 'nodes' | 'objects' | 'details' | 'bounds'> & { names: string[]; sources: SequenceSources } {
  const { words, bytes, version } = blocks;
  const counts = blocks.section('its header', () => readCounts(blocks));
  const bounds = blocks.section('its bounds', () => readBounds(words));
  const nodeTable = blocks.section('its nodes', () => words.ints(NODE_WORDS * counts.nodes));
  const objectTable = blocks.section('its objects', () => words.ints(OBJECT_WORDS * counts.objects));
  blocks.section('its decals', () => words.skip(counts.decals, 20));
  blocks.section('its lists of pictures', () => words.skip(counts.pictureLists, 20));
  // Each table has a row for nodes, one for objects and one for decals.
  const readObjectRow = (): Int32Array =>
    words.ints(3 * counts.subShapes).slice(counts.subShapes, 2 * counts.subShapes);
  const firstObjects = blocks.section('its sub-shapes', readObjectRow);
  const objectCounts = blocks.section('its sub-shapes', readObjectRow);
  words.progress.section = 'its nodes';
  const nodes = readNodes(blocks, nodeTable);
  const keys = readKeys(blocks, counts);
  const objectStates = blocks.section('its object states', () => readObjectStates(words, counts.objectStates));
  blocks.section('its decals', () => words.skip(counts.decalStates, 4));
  const triggers = blocks.section('its triggers', () => words.ints(2 * counts.triggers));
  const storedDetails = blocks.section('its detail levels', () => times(counts.details, () => readDetail(blocks)));
  const meshes = blocks.section('its meshes', () => {
    const reader = new MeshReader(blocks, version >= 27 ? new VertexBuffer(blocks) : undefined, nodes, materials);
    return times(counts.meshes, () => reader.read(words.int()));
  });
  const names = blocks.section('its names', () => times(counts.names, () => bytes.terminatedText()));

  words.progress.section = 'its objects';
  nodes.forEach((node, index) => (node.name = names[nodeTable[NODE_WORDS * index] ?? -1] ?? ''));
  const meshLists: MeshList[] = [];
  const objects = times(counts.objects, (index): ObjectData => {
    const [name = -1, meshCount = 0, firstMesh = 0, node = -1] = objectTable.subarray(OBJECT_WORDS * index);
    if (meshCount > 0 && (firstMesh < 0 || firstMesh + meshCount > meshes.length))
      words.fail('one names meshes that are not there');
    blocks.budget.spend(8 * Math.max(meshCount, 0));
    meshLists.push(meshes.slice(firstMesh, firstMesh + Math.max(meshCount, 0)));
    return {
      name: names[name] ?? '',
      node: node < 0 ? undefined : (nodes[node] ?? words.fail('one hangs on a node that is not there')),
      visibility: objectStates.visibilities[index] ?? 1,
      frame: objectStates.frames[index] ?? 0,
      materialFrame: objectStates.materialFrames[index] ?? 0,
    };
  });
  words.progress.section = 'its detail levels';
  const details = storedDetails.map(({ nameIndex, subShape, meshIndex, size, averageError, imposter }): DetailData => {
    const detail: DetailData = { name: names[nameIndex] ?? '', size, meshes: new Map(), averageError };
    if (imposter) return { ...detail, imposter };
    const first = firstObjects[subShape] ?? words.fail('one names a sub-shape that is not there');
    const end = Math.min(first + (objectCounts[subShape] ?? 0), objects.length);
    for (let index = Math.max(first, 0); index < end; index++)
      addMesh(blocks, detail, objects[index], meshLists[index]?.[meshIndex]);
    return detail;
  });
  const sources = { ...keys, nodes, objects: [...objects], objectStates, triggers };
  if (version < 23) objects.push(...readOldSkins(blocks, counts.skins, details, nodes, materials));
  return { nodes, objects, details, bounds, names, sources };
}

/** Does not preallocate, since a corrupt count may be far larger than the file. */
function times<Item>(count: number, read: (index: number) => Item): Item[] {
  const items: Item[] = [];
  while (items.length < count) items.push(read(items.length));
  return items;
}

/** A shared mesh is charged to the budget for each level, since each builds its own copy. */
function addMesh(
  { budget }: Blocks,
  detail: DetailData,
  object: ObjectData | undefined,
  mesh: MeshData | undefined,
): void {
  budget.spend(8);
  if (!object || !mesh) return;
  const indexCount = mesh.primitives.reduce((sum, { indices }) => sum + indices.length + 8, 0);
  budget.spend(4 * OBJECT_BYTES + 4 * (mesh.positions.length + indexCount) + 16 * (mesh.skin?.bones.length ?? 0));
  // Building each material's part scans all of the vertices.
  budget.spend((new Set(mesh.primitives.map(({ material }) => material)).size * mesh.positions.length) / 8);
  detail.meshes.set(object, mesh);
}

function readCounts({
  words,
  version,
}: Blocks): Record<
  | 'nodes'
  | 'objects'
  | 'decals'
  | 'subShapes'
  | 'pictureLists'
  | 'rotations'
  | 'translations'
  | 'uniformScales'
  | 'alignedScales'
  | 'arbitraryScales'
  | 'groundFrames'
  | 'objectStates'
  | 'decalStates'
  | 'triggers'
  | 'details'
  | 'meshes'
  | 'skins'
  | 'names',
  number
> {
  const read = (isStored: boolean = true): number => (isStored ? words.count() : 0);
  const first = { nodes: read(), objects: read(), decals: read(), subShapes: read(), pictureLists: read() };
  // Before version 22 one count is for both kinds of key, and includes the nodes' rest transforms.
  const rotations = read() - (version < 22 ? first.nodes : 0);
  const counts = {
    ...first,
    rotations,
    translations: version < 22 ? rotations : read(),
    uniformScales: read(version >= 22),
    alignedScales: read(version >= 22),
    arbitraryScales: read(version >= 22),
    groundFrames: read(version >= 24),
    objectStates: read(),
    decalStates: read(),
    triggers: read(),
    details: read(),
    meshes: read(),
    skins: read(version < 23),
    names: read(),
  };
  // The smallest level that is drawn, and its size.
  words.skip(2, 4);
  return counts;
}

/** A model without meshes stores an inverted box. */
function readBounds(words: Reader): Box {
  // Two radii and the centre.
  words.skip(5, 4);
  const box = [...words.finites(6)] as Box;
  return box[0] <= box[3] && box[1] <= box[4] && box[2] <= box[5] ? box : [0, 0, 0, 0, 0, 0];
}

/** The nodes' names come later in the file. */
function readNodes({ words, shorts }: Blocks, table: Int32Array): NodeData[] {
  const count = table.length / NODE_WORDS;
  const rotations = shorts.rotations(count);
  const translations = words.finites(3 * count);
  const nodes = times(count, (index): NodeData => ({
    name: '',
    parent: undefined,
    translation: vec3At(translations, index),
    rotation: quatAt(rotations, index),
    scale: [1, 1, 1],
  }));
  nodes.forEach((node, index) => {
    const parent = table[NODE_WORDS * index + 1] ?? -1;
    if (parent >= 0) node.parent = nodes[parent] ?? words.fail('the parent of one is not there');
  });
  const rooted = new Set<NodeData>();
  for (const node of nodes) {
    const chain: NodeData[] = [];
    for (let link: NodeData | undefined = node; link && !rooted.has(link); link = link.parent)
      if (chain.push(link) > count) words.fail('one is its own ancestor');
    for (const link of chain) rooted.add(link);
  }
  return nodes;
}

function readKeys(blocks: Blocks, counts: Counts): KeyTables {
  const { words, shorts, version } = blocks;
  const read = <Keys extends Partial<KeyTables>>(section: () => Keys): Keys => blocks.section('its keys', section);
  const moves = read(() => ({
    translations: words.finites(3 * counts.translations),
    rotations: shorts.rotations(counts.rotations),
  }));
  if (version < 22)
    return { ...NO_KEY_TABLES, ...moves, groundTranslations: moves.translations, groundRotations: moves.rotations };
  const scales = read(() => ({
    uniformScales: readUniformScales(words, counts.uniformScales),
    alignedScales: words.finites(3 * counts.alignedScales),
    arbitraryScales: words.finites(3 * counts.arbitraryScales),
    scaleRotations: shorts.rotations(counts.arbitraryScales),
  }));
  if (version < 24) return { ...NO_KEY_TABLES, ...moves, ...scales };
  const ground = read(() => ({
    groundTranslations: words.finites(3 * counts.groundFrames),
    groundRotations: shorts.rotations(counts.groundFrames),
  }));
  return { ...moves, ...scales, ...ground };
}

/** The first states are the objects' defaults, and the rest are keyframes. */
function readObjectStates(words: Reader, count: number): SequenceSources['objectStates'] {
  const ints = words.ints(3 * count);
  const floats = new Float32Array(ints.buffer);
  const column = (numbers: ArrayLike<number>, offset: number): Float32Array =>
    Float32Array.from({ length: count }, (_, state) => numbers[3 * state + offset] ?? 0);
  return {
    visibilities: words.requireFinite(column(floats, 0)),
    frames: column(ints, 1),
    materialFrames: column(ints, 2),
  };
}

/** Before version 23 skins belong to no object, and each level has a range of them. Returns the objects made for them. */
function readOldSkins(
  blocks: Blocks,
  count: number,
  details: readonly DetailData[],
  nodes: readonly NodeData[],
  materials: readonly MaterialData[],
): ObjectData[] {
  const { words } = blocks;
  const ranges = blocks.section('its skins', () => words.ints(2 * details.length));
  const reader = new MeshReader(blocks, undefined, nodes, materials);
  const skins = blocks.section('its skins', () => times(count, () => reader.read(MESH_TYPES.skin)));
  const objects: ObjectData[] = [];
  details.forEach((detail, level) => {
    const first = ranges[level] ?? -1;
    if (first < 0 || detail.imposter) return;
    skins.slice(first, first + Math.max(ranges[details.length + level] ?? 0, 0)).forEach((skin, rank) => {
      objects[rank] ??= { name: '', node: undefined, visibility: 1, frame: 0, materialFrame: 0 };
      addMesh(blocks, detail, objects[rank], skin);
    });
  });
  return objects;
}
