/** Copies a sequence, or some of its frames, into a shape. Nodes and objects are matched by name. */
import { quat } from 'gl-matrix';
import * as vec3 from '../../../console/math/vec3.js';
import { messageOf, ScriptError } from '../../../console/base/errors.js';
import { excerpt } from '../../../console/base/escapes.js';
import { composePoses, invertPose } from '../../math/pose.js';
import { groundPoseAt } from '../../assets/sequence.js';
import type {
  GroundFrame,
  NodeData,
  NodeTrack,
  ObjectTrack,
  SequenceData,
  ShapeData,
} from '../../assets/shape-data.js';
import { movesFrom, turnsFrom } from '../../assets/shape-editing.js';
import { readDsq } from '../dts/feature.js';
import type { EditedModel } from './edited-model.js';
import { findByName, requireSequence, requireUnused, splitSource } from './names.js';

/** Two translations that differ by no more than this are the same. */
const SAME_PLACE = 1e-6;

export interface CopyOptions {
  readonly start?: number;
  /** A negative value means the last frame. */
  readonly end?: number;
  /**
   * Whether a node that the sequence does not rotate is held in the source's rest rotation, if the two shapes differ.
   */
  readonly padsRotations?: boolean;
  /** Like `padsRotations`, for translations. */
  readonly padsTranslations?: boolean;
}

interface Range {
  readonly start: number;
  readonly count: number;
}

/**
 * @param source "FILE", "FILE SEQUENCE", or a sequence of the shape itself.
 * @param name Left empty, the sequence keeps its own.
 * @throws ScriptError
 */
export function importSequence(
  model: EditedModel,
  source: string,
  name: string,
  options: CopyOptions,
  open: (path: string) => EditedModel,
): void {
  const { source: shape, console } = model;
  const { file, sequence: wanted } = splitSource(source);
  const isDsq = /\.dsq$/i.test(file ?? '');
  const from = file === undefined ? shape : isDsq ? readSequenceFile(model, file) : open(file).source;
  const fallback = isDsq ? from.sequences.at(-1) : wanted ? undefined : from.sequences[0];
  if (from.sequences.length === 0) throw new ScriptError(`${file ?? 'the shape'} has no sequences`);
  const original = findByName(from.sequences, wanted) ?? fallback ?? requireSequence(from, wanted);
  const newName = requireUnused(shape.sequences, name || original.name, 'sequence');

  const total = Math.max(original.frameCount, 1);
  const { start: givenStart = 0, end: givenEnd = -1 } = options;
  const start = givenStart >= 0 && givenStart < total ? givenStart : 0;
  const end = givenEnd >= 0 && givenEnd < total ? givenEnd : total - 1;
  if (end < start) throw new ScriptError(`its last frame, ${end}, is before its first`);
  if (start !== givenStart || givenEnd >= total) {
    const asked = `${excerpt(newName)} asks for frames ${givenStart} to ${givenEnd}`;
    console.log.warn('assets', `${model.path}: ${asked} of ${excerpt(original.name)}, which has ${total}`);
  }

  // A .dsq file has no rest pose to compare with.
  const copy = (sequence: SequenceData, range: Range): SequenceData =>
    copySequence(sequence, from, shape, range, isDsq ? undefined : options);
  for (const other of isDsq ? from.sequences : []) {
    if (other !== original && other.name !== newName && !findByName(shape.sequences, other.name))
      shape.sequences.push(copy(other, { start: 0, count: other.frameCount }));
  }
  const added = { ...copy(original, { start, count: end - start + 1 }), name: newName };
  shape.sequences.push(added);
  model.origins.set(added, { file: file ?? original.name, sequence: original.name, start, end, total });
}

function readSequenceFile({ console }: EditedModel, file: string): ShapeData {
  const bytes = console.files.read(file);
  try {
    return readDsq(bytes);
  } catch (error) {
    throw new ScriptError(`${file}: ${messageOf(error)}`);
  }
}

/** @param options Without them, tracks are copied as they are. */
function copySequence(
  original: SequenceData,
  from: ShapeData,
  to: ShapeData,
  range: Range,
  options: CopyOptions | undefined,
): SequenceData {
  const share = range.count / Math.max(original.frameCount, 1);
  const nodes = new Map(to.nodes.map((node) => [node.name.toLowerCase(), node] as const).reverse());
  const nodeTracks = new Map<NodeData, NodeTrack>();
  for (const node of from.nodes) {
    const key = node.name.toLowerCase();
    // COLLADA exporters write a space in a name as an underscore.
    const target = from === to ? node : (nodes.get(key) ?? nodes.get(key.replaceAll(' ', '_')));
    if (!target) continue;
    const { rotations, translations, scales, scaleRotations } = original.nodeTracks.get(node) ?? {};
    const cut: NodeTrack = {
      rotations: slice(rotations, 4, range),
      translations: slice(translations, 3, range),
      scales: slice(scales, 3, range),
      scaleRotations: slice(scaleRotations, 4, range),
    };
    const track = options && !original.isBlend ? fitTrack(cut, node, target, range.count, options) : cut;
    if (track.rotations ?? track.translations ?? track.scales) nodeTracks.set(target, track);
  }

  const objectTracks: SequenceData['objectTracks'] = new Map();
  for (const [object, { visibilities, frames, materialFrames }] of original.objectTracks) {
    const target = findByName(to.objects, object.name);
    const cut = (keys: Float32Array | undefined, rest: number): Float32Array | undefined => {
      const kept = slice(keys, 1, range);
      return kept?.some((key) => key !== Math.fround(rest)) ? kept : undefined;
    };
    const track: ObjectTrack = {
      visibilities: cut(visibilities, object.visibility),
      frames: cut(frames, object.frame),
      materialFrames: cut(materialFrames, object.materialFrame),
    };
    if (target && (track.visibilities ?? track.frames ?? track.materialFrames)) objectTracks.set(target, track);
  }

  const steps = Math.max(original.frameCount - 1, 1);
  const first = range.start / steps;
  const span = share === 1 ? 1 : (range.count - 1) / steps;
  return {
    ...original,
    duration: original.duration * share,
    frameCount: range.count,
    nodeTracks,
    objectTracks,
    triggers: original.triggers
      .filter(({ position }) => position >= first - 1e-6 && position <= first + span + 1e-6)
      .map((trigger) => ({ ...trigger, position: Math.min(1, Math.max(0, trigger.position - first) / (span || 1)) })),
    ground: share === 1 ? [...original.ground] : sliceGround(original, first, span),
  };
}

function slice(keys: Float32Array | undefined, size: number, { start, count }: Range): Float32Array | undefined {
  return keys?.length ? keys.slice(size * start, size * (start + count)) : undefined;
}

/**
 * Drops tracks that stay at rest in these frames, so that other sequences can animate them, and adds requested padding.
 */
function fitTrack(track: NodeTrack, node: NodeData, target: NodeData, count: number, options: CopyOptions): NodeTrack {
  const { padsRotations = true, padsTranslations = false } = options;
  const { rotations, translations, scales, scaleRotations } = track;
  const hold = (value: readonly number[]): Float32Array =>
    Float32Array.from({ length: count * value.length }, (_, at) => value[at % value.length] ?? 0);
  const fitted: NodeTrack = scales && movesFrom(scales, node.scale) ? { scales, scaleRotations } : {};
  if (rotations && turnsFrom(rotations, node.rotation)) fitted.rotations = rotations;
  else if (padsRotations && !quat.equals(node.rotation, target.rotation)) fitted.rotations = hold(node.rotation);
  if (translations?.some((value, at) => value !== Math.fround(node.translation[at % 3] ?? 0)))
    fitted.translations = translations;
  else if (padsTranslations && vec3.distance(node.translation, target.translation) > SAME_PLACE)
    fitted.translations = hold(node.translation);
  return fitted;
}

function sliceGround(original: SequenceData, first: number, span: number): GroundFrame[] {
  const sequence = { ...original, isAdditive: false, channels: [] };
  const length = Math.ceil(sequence.ground.length * span);
  const undo = invertPose(groundPoseAt(sequence, first));
  return Array.from({ length }, (_, frame) => {
    const { position, rotation } = composePoses(undo, groundPoseAt(sequence, first + (span * (frame + 1)) / length));
    return { translation: position, rotation };
  });
}
