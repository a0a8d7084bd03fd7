/** Sequences, as stored in both .dts and .dsq files: each has a header with ranges in shared key tables. */
import type { Quat } from '../../../console/math/rotations.js';
import type { Vec3 } from '../../../console/runtime/script-types.js';
import type {
  GroundFrame,
  NodeData,
  NodeTrack,
  ObjectData,
  ObjectTrack,
  SequenceData,
  TriggerData,
} from '../../assets/shape-data.js';
import { SEQUENCE_FLAGS, TRIGGER_BITS } from './format.js';
import { OBJECT_BYTES, type Budget, type Reader } from './reader.js';

/** The smallest possible header. */
export const MIN_SEQUENCE_BYTES = 64;

export interface SequenceHeader {
  flags: number;
  frameCount: number;
  duration: number;
  priority: number;
  firstGroundFrame: number;
  groundFrameCount: number;
  firstRotation: number;
  firstTranslation: number;
  firstScale: number;
  firstObjectState: number;
  firstTrigger: number;
  triggerCount: number;
  /** The ascending indices of the nodes and objects that each kind of track animates. */
  members: Record<'rotation' | 'translation' | 'scale' | 'visibility' | 'frame' | 'materialFrame', number[]>;
}

export interface KeyTables {
  readonly rotations: Float32Array;
  readonly translations: Float32Array;
  /** Three numbers each, like the other scales. */
  readonly uniformScales: Float32Array;
  readonly alignedScales: Float32Array;
  readonly arbitraryScales: Float32Array;
  readonly scaleRotations: Float32Array;
  readonly groundTranslations: Float32Array;
  readonly groundRotations: Float32Array;
}

export interface SequenceSources extends KeyTables {
  readonly nodes: readonly NodeData[];
  readonly objects: readonly ObjectData[];
  readonly objectStates: Required<Record<keyof ObjectTrack, Float32Array>>;
  /** Two words each: the state's bits, and the position as a float. */
  readonly triggers: Int32Array;
}

const NO_KEYS = new Float32Array();
export const NO_KEY_TABLES: KeyTables = {
  rotations: NO_KEYS,
  translations: NO_KEYS,
  uniformScales: NO_KEYS,
  alignedScales: NO_KEYS,
  arbitraryScales: NO_KEYS,
  scaleRotations: NO_KEYS,
  groundTranslations: NO_KEYS,
  groundRotations: NO_KEYS,
};

export function readUniformScales(reader: Reader, count: number): Float32Array {
  const scales = reader.finites(count);
  return Float32Array.from({ length: 3 * count }, (_, at) => scales[Math.floor(at / 3)] ?? 1);
}

/**
 * Reads the header after a sequence's name. Before version 22 there are no scales, and a key is a rotation and a
 * translation.
 */
export function readSequenceHeader(file: Reader, version: number, budget: Budget): SequenceHeader {
  const isOld = version < 22;
  let flags = isOld ? 0 : file.int();
  const frameCount = file.count();
  const [duration = 0] = file.finites(1);
  if (duration < 0) file.fail('a duration is negative');
  if (isOld)
    for (const flag of [SEQUENCE_FLAGS.blend, SEQUENCE_FLAGS.cyclic, SEQUENCE_FLAGS.makesPath])
      flags |= file.byte() ? flag : 0;
  const [priority = 0, firstGroundFrame = 0, groundFrameCount = 0, firstRotation = 0] = file.ints(4);
  const [firstTranslation = firstRotation, firstScale = 0] = file.ints(isOld ? 0 : 2);
  // Skipped: the first decal state, which Torque3D ignores, and the exporter's start time.
  const [firstObjectState = 0, , firstTrigger = 0, triggerCount = 0] = file.ints(5);
  const readSet = (): number[] => readIndexSet(file, budget);
  const rotation = readSet();
  const translation = isOld ? rotation : readSet();
  const scale = isOld ? [] : readSet();
  // Skip the sets for decals and IFL (image file list) materials.
  readSet();
  readSet();
  const members = { rotation, translation, scale, visibility: readSet(), frame: readSet(), materialFrame: readSet() };
  return {
    flags,
    frameCount,
    duration,
    priority,
    firstGroundFrame,
    groundFrameCount,
    firstRotation,
    firstTranslation,
    firstScale,
    firstObjectState,
    firstTrigger,
    triggerCount,
    members,
  };
}

/** Before version 22 the keys are numbered after the nodes' rest transforms, and ground frames lie among them. */
export function renumberOldKeys(header: SequenceHeader, nodeCount: number): void {
  header.firstRotation -= nodeCount;
  header.firstTranslation -= nodeCount;
  header.firstGroundFrame -= nodeCount;
}

/** @throws Error */
export function readSequence(
  name: string,
  header: SequenceHeader,
  sources: SequenceSources,
  budget: Budget,
): SequenceData {
  const { flags, frameCount, duration, priority } = header;
  const slice = <Table extends Float32Array | Int32Array>(
    table: Table,
    size: number,
    first: number,
    count: number = frameCount,
  ): Table => {
    if (count !== 0 && (count < 0 || first < 0 || size * (first + count) > table.length))
      throw new Error(`it is corrupt in its sequence "${name}": it names keys that are not there`);
    budget.spend(2 * OBJECT_BYTES);
    return table.subarray(size * first, size * (first + count)) as Table;
  };
  const triggers = slice(sources.triggers, 2, header.firstTrigger, header.triggerCount);
  // Versions 22 and 23 count a sequence's ground frames, and hold none.
  const groundCount = sources.groundTranslations.length > 0 ? header.groundFrameCount : 0;
  const groundTranslations = slice(sources.groundTranslations, 3, header.firstGroundFrame, groundCount);
  const groundRotations = slice(sources.groundRotations, 4, header.firstGroundFrame, groundCount);
  const nodeTracks = readNodeTracks(header, sources, slice);
  const objectTracks = readObjectTracks(header, sources, slice);
  budget.spend(OBJECT_BYTES * groundCount + (nodeTracks.size + objectTracks.size > 0 ? 4 * frameCount : 0));
  return {
    name,
    duration,
    frameCount,
    isCyclic: (flags & SEQUENCE_FLAGS.cyclic) !== 0,
    isBlend: (flags & SEQUENCE_FLAGS.blend) !== 0,
    priority,
    nodeTracks,
    objectTracks,
    triggers: readTriggers(triggers, budget),
    ground: Array.from({ length: groundCount }, (_, at): GroundFrame => ({
      translation: vec3At(groundTranslations, at),
      rotation: quatAt(groundRotations, at),
    })),
  };
}

export function vec3At(numbers: Float32Array, index: number): Vec3 {
  return [...numbers.subarray(3 * index, 3 * index + 3)] as Vec3;
}

export function quatAt(numbers: Float32Array, index: number): Quat {
  return [...numbers.subarray(4 * index, 4 * index + 4)] as Quat;
}

/** Takes one track's keys, of `size` numbers each, from a table. */
type Slice = (table: Float32Array, size: number, firstKey: number) => Float32Array;

/** A table holds all the keys of a sequence's first node, then those of the next. */
function readNodeTracks(header: SequenceHeader, sources: SequenceSources, slice: Slice): Map<NodeData, NodeTrack> {
  const { flags, frameCount, members, firstScale } = header;
  const tracks = new Map<NodeData, NodeTrack>();
  const fill = (property: keyof NodeTrack, nodes: number[], table: Float32Array, size: number, first: number): void =>
    nodes.forEach((index, rank) => {
      const node = sources.nodes[index];
      if (node && frameCount > 0)
        tracks.set(node, { ...tracks.get(node), [property]: slice(table, size, first + rank * frameCount) });
    });
  fill('rotations', members.rotation, sources.rotations, 4, header.firstRotation);
  fill('translations', members.translation, sources.translations, 3, header.firstTranslation);
  if (flags & SEQUENCE_FLAGS.arbitraryScale) {
    fill('scales', members.scale, sources.arbitraryScales, 3, firstScale);
    fill('scaleRotations', members.scale, sources.scaleRotations, 4, firstScale);
  } else if (flags & SEQUENCE_FLAGS.alignedScale) fill('scales', members.scale, sources.alignedScales, 3, firstScale);
  else if (flags & SEQUENCE_FLAGS.uniformScale) fill('scales', members.scale, sources.uniformScales, 3, firstScale);
  return tracks;
}

/** Each key of an animated object is a complete state, even if only one property changes. */
function readObjectTracks(
  { members, frameCount, firstObjectState }: SequenceHeader,
  { objects, objectStates }: SequenceSources,
  slice: Slice,
): Map<ObjectData, ObjectTrack> {
  const kinds = [
    ['visibilities', new Set(members.visibility)],
    ['frames', new Set(members.frame)],
    ['materialFrames', new Set(members.materialFrame)],
  ] as const;
  const animated = [...new Set(kinds.flatMap(([, indices]) => [...indices]))].sort((a, b) => a - b);
  const tracks = new Map<ObjectData, ObjectTrack>();
  animated.forEach((index, rank) => {
    const object = objects[index];
    if (!object || frameCount === 0) return;
    const track: ObjectTrack = {};
    for (const [property, indices] of kinds)
      if (indices.has(index)) track[property] = slice(objectStates[property], 1, firstObjectState + rank * frameCount);
    tracks.set(object, track);
  });
  return tracks;
}

function readTriggers(words: Int32Array, budget: Budget): TriggerData[] {
  const positions = new Float32Array(words.buffer, words.byteOffset, words.length);
  const triggers: TriggerData[] = [];
  budget.spend(OBJECT_BYTES * words.length);
  for (let at = 0; at < words.length; at += 2) {
    const bits = words[at] ?? 0;
    const position = positions[at + 1] ?? 0;
    const isOn = (bits & TRIGGER_BITS.isOn) !== 0;
    const invertsOnReverse = (bits & TRIGGER_BITS.invertsOnReverse) !== 0;
    for (let state = 1; state <= TRIGGER_BITS.stateCount && Number.isFinite(position); state++) {
      if (!(bits & (1 << (state - 1)))) continue;
      budget.spend(OBJECT_BYTES);
      triggers.push({ position, state, isOn, invertsOnReverse });
    }
  }
  return triggers;
}

/** Reads a bit set as a list of indices. */
function readIndexSet(file: Reader, budget: Budget): number[] {
  file.int();
  const indices: number[] = [];
  file.ints(file.int()).forEach((word, at) => {
    for (let bit = 0; bit < 32 && word !== 0; bit++) if (word & (1 << bit)) indices.push(32 * at + bit);
    if (word !== 0) budget.spend(OBJECT_BYTES * 2);
  });
  return indices;
}
