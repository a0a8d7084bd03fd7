import { eulerToQuat, quatToEuler, type Quat } from '../../../console/math/rotations.js';
import * as vec3 from '../../../console/math/vec3.js';
import { ScriptError } from '../../../console/base/errors.js';
import type { Int, Vec3 } from '../../../console/runtime/script-types.js';
import { toText } from '../../../console/base/value.js';
import type { NodeData, SequenceData, TriggerData } from '../../assets/shape-data.js';
import { GROUND_FRAMES_PER_SECOND } from '../../assets/shape-editing.js';
import type { Finite, FiniteVec3 } from '../../math/field-types.js';
import { composePoses, createPose, invertPose, type Pose } from '../../math/pose.js';
import { importSequence } from './import-sequence.js';
import { indexByName, noteLostSequence, rename, requireAt, requireSequence } from './names.js';
import type { TSShapeConstructor } from './shape-constructor.js';

const TRIGGER_STATES = 30;
const MAX_GROUND_FRAMES = 10_000;

/** How many sequences the shape has. @script TSShapeConstructor::getSequenceCount */
export function getSequenceCount({ shape }: TSShapeConstructor): Int {
  return shape.sequences.length;
}

/** The index of a sequence, or -1. @script TSShapeConstructor::getSequenceIndex */
export function getSequenceIndex({ shape }: TSShapeConstructor, name: string): Int {
  return indexByName(shape.sequences, name);
}

/** The name of a sequence. @script TSShapeConstructor::getSequenceName */
export function getSequenceName({ shape }: TSShapeConstructor, index: Int): string {
  return requireAt(shape.sequences, index, 'sequence').name;
}

/**
 * Returns a sequence's origin as tab-separated fields: file, source sequence, first frame, last frame and total frames.
 * For one of the model's own sequences, a single empty field replaces the first two.
 * @script TSShapeConstructor::getSequenceSource
 */
export function getSequenceSource({ model }: TSShapeConstructor, name: string): string {
  const sequence = requireSequence(model.source, name);
  const origin = model.origins.get(sequence);
  if (!origin) return ['', 0, sequence.frameCount - 1, sequence.frameCount].join('\t');
  return [origin.file, origin.sequence, origin.start, origin.end, origin.total].join('\t');
}

/** How many keyframes a sequence has. @script TSShapeConstructor::getSequenceFrameCount */
export function getSequenceFrameCount({ shape }: TSShapeConstructor, name: string): Int {
  return requireSequence(shape, name).frameCount;
}

/** A sequence's priority. @script TSShapeConstructor::getSequencePriority */
export function getSequencePriority({ shape }: TSShapeConstructor, name: string): number {
  return requireSequence(shape, name).priority;
}

/**
 * Sets a sequence's priority. If two sequences animate the same node, the higher priority wins.
 * @script TSShapeConstructor::setSequencePriority
 */
export function setSequencePriority(owner: TSShapeConstructor, name: string, priority: Finite): boolean {
  return owner.edit('setSequencePriority', [name, priority], (shape) => {
    requireSequence(shape, name).priority = priority;
  });
}

/**
 * A sequence's total root motion, as six numbers: translation, then rotation.
 * @script TSShapeConstructor::getSequenceGroundSpeed
 */
export function getSequenceGroundSpeed({ shape }: TSShapeConstructor, name: string): string {
  const last = requireSequence(shape, name).ground.at(-1);
  return toText(last ? [...last.translation, ...quatToEuler(last.rotation)] : [0, 0, 0, 0, 0, 0]);
}

/**
 * Gives a sequence constant root motion. Despite the name, the values are totals for the whole sequence, in metres and
 * radians.
 * @script TSShapeConstructor::setSequenceGroundSpeed
 */
export function setSequenceGroundSpeed(
  owner: TSShapeConstructor,
  name: string,
  translation: FiniteVec3,
  rotation?: FiniteVec3,
): boolean {
  const angles = rotation ?? [0, 0, 0];
  return owner.edit('setSequenceGroundSpeed', [name, translation, angles], (shape) => {
    const sequence = requireSequence(shape, name);
    const length = Math.min(Math.floor(sequence.duration * GROUND_FRAMES_PER_SECOND) || 1, MAX_GROUND_FRAMES);
    sequence.ground = Array.from({ length }, (_, frame) => ({
      translation: vec3.scale(translation, (frame + 1) / length),
      rotation: eulerToQuat(vec3.scale(angles, (frame + 1) / length)),
    }));
  });
}

/** Whether a sequence loops. @script TSShapeConstructor::getSequenceCyclic */
export function getSequenceCyclic({ shape }: TSShapeConstructor, name: string): boolean {
  return requireSequence(shape, name).isCyclic;
}

/** Sets whether a sequence loops. @script TSShapeConstructor::setSequenceCyclic */
export function setSequenceCyclic(owner: TSShapeConstructor, name: string, isCyclic: boolean): boolean {
  return owner.edit('setSequenceCyclic', [name, isCyclic], (shape) => {
    requireSequence(shape, name).isCyclic = isCyclic;
  });
}

/**
 * Returns tab-separated fields: whether the sequence is a blend, its reference sequence, and the reference frame.
 * @script TSShapeConstructor::getSequenceBlend
 */
export function getSequenceBlend({ model }: TSShapeConstructor, name: string): string {
  const sequence = requireSequence(model.source, name);
  const reference = model.blendReferences.get(sequence);
  return [Number(sequence.isBlend), reference?.sequence ?? '', reference?.frame ?? 0].join('\t');
}

/**
 * Converts a sequence to or from a blend: its difference from a reference frame, which plays on top of other sequences.
 * @script TSShapeConstructor::setSequenceBlend
 */
export function setSequenceBlend(
  owner: TSShapeConstructor,
  name: string,
  isBlend: boolean,
  referenceName: string,
  frame: Int,
): boolean {
  return owner.edit('setSequenceBlend', [name, isBlend, referenceName, frame], (shape) => {
    const sequence = requireSequence(shape, name);
    if (sequence.isBlend === isBlend) return;
    const reference = requireSequence(shape, referenceName);
    requireFrame(reference, frame);
    for (const node of sequence.nodeTracks.keys()) rebase(sequence, node, poseAt(reference, node, frame));
    sequence.isBlend = isBlend;
    owner.model.blendReferences.set(sequence, { sequence: referenceName, frame });
  });
}

/** Renames a sequence. @script TSShapeConstructor::renameSequence */
export function renameSequence(owner: TSShapeConstructor, oldName: string, newName: string): boolean {
  return owner.edit('renameSequence', [oldName, newName], ({ sequences }) =>
    rename(sequences, oldName, newName, 'sequence'),
  );
}

/**
 * Adds frames `start` to `end` of a source sequence. The source is one of this shape's sequences, a .dsq file, or a
 * model followed by a sequence name. Padding holds unanimated nodes in the source's rest pose.
 * @script TSShapeConstructor::addSequence
 */
export function addSequence(
  owner: TSShapeConstructor,
  source: string,
  name: string,
  start: Int = 0,
  end: Int = -1,
  padsRotations: boolean = true,
  padsTranslations: boolean = false,
): boolean {
  const full = owner.console.expandPath(source);
  return owner.edit('addSequence', [full, name, start, end, padsRotations, padsTranslations], (shape) => {
    try {
      importSequence(owner.model, full, name, { start, end, padsRotations, padsTranslations }, (path) =>
        owner.open(path),
      );
    } catch (error) {
      noteLostSequence(shape, name);
      throw error;
    }
  });
}

/** Removes a sequence. @script TSShapeConstructor::removeSequence */
export function removeSequence(owner: TSShapeConstructor, name: string): boolean {
  return owner.edit('removeSequence', [name], (shape) => {
    shape.sequences.splice(shape.sequences.indexOf(requireSequence(shape, name)), 1);
  });
}

/** How many triggers a sequence has. @script TSShapeConstructor::getTriggerCount */
export function getTriggerCount({ shape }: TSShapeConstructor, name: string): Int {
  return requireSequence(shape, name).triggers.length;
}

/** The frame and the state of one of a sequence's triggers. @script TSShapeConstructor::getTrigger */
export function getTrigger({ shape }: TSShapeConstructor, name: string, index: Int): string {
  const sequence = requireSequence(shape, name);
  return describeTrigger(sequence, requireAt(sequence.triggers, index, 'trigger'));
}

/**
 * Adds a trigger that turns a state (1 to 30) on at a frame. A negative state turns it off.
 * @script TSShapeConstructor::addTrigger
 */
export function addTrigger(owner: TSShapeConstructor, name: string, frame: Int, state: Int): boolean {
  return owner.edit('addTrigger', [name, frame, state], (shape) => {
    const sequence = requireSequence(shape, name);
    const { triggers, frameCount } = sequence;
    if (state === 0 || Math.abs(state) > TRIGGER_STATES)
      throw new ScriptError(`a state is from 1 to ${TRIGGER_STATES}, or the negative of that`);
    const position = requireFrame(sequence, frame) / Math.max(frameCount - 1, 1);
    triggers.push({ position, state: Math.abs(state), isOn: state > 0, invertsOnReverse: false });
    triggers.sort((a, b) => a.position - b.position);
    // A state that is switched both ways must be switched back when the sequence plays in reverse.
    const alike = triggers.filter((trigger) => trigger.state === Math.abs(state));
    if (alike.some(({ isOn }) => !isOn)) for (const trigger of alike) trigger.invertsOnReverse = true;
  });
}

/** Removes a trigger. @script TSShapeConstructor::removeTrigger */
export function removeTrigger(owner: TSShapeConstructor, name: string, frame: Int, state: Int): boolean {
  return owner.edit('removeTrigger', [name, frame, state], (shape) => {
    const sequence = requireSequence(shape, name);
    const index = sequence.triggers.findIndex((trigger) => describeTrigger(sequence, trigger) === `${frame} ${state}`);
    if (index < 0) throw new ScriptError(`there is no trigger of the state ${state} at frame ${frame}`);
    sequence.triggers.splice(index, 1);
  });
}

function describeTrigger({ frameCount }: SequenceData, { position, state, isOn }: TriggerData): string {
  return `${Math.round(position * Math.max(frameCount - 1, 0))} ${isOn ? state : -state}`;
}

function requireFrame({ frameCount, name }: SequenceData, frame: number): number {
  if (frame < 0 || frame >= frameCount) throw new ScriptError(`the frames of ${name} are from 0 to ${frameCount - 1}`);
  return frame;
}

function poseAt({ nodeTracks, isBlend }: SequenceData, node: NodeData, frame: number): Pose {
  const { translations, rotations } = nodeTracks.get(node) ?? {};
  const pose = isBlend ? createPose() : createPose(node.translation, node.rotation);
  return createPose(
    translations ? ([...translations.subarray(3 * frame, 3 * frame + 3)] as Vec3) : pose.position,
    rotations ? ([...rotations.subarray(4 * frame, 4 * frame + 4)] as Quat) : pose.rotation,
  );
}

/** Makes a node's keys relative to a reference pose or, for a blend, absolute again. */
function rebase(sequence: SequenceData, node: NodeData, reference: Pose): void {
  const { nodeTracks, frameCount, isBlend } = sequence;
  const track = nodeTracks.get(node);
  const rotations = track?.rotations?.slice();
  const translations = track?.translations?.slice();
  const applied = isBlend ? reference : invertPose(reference);
  // A blend's offsets are in the node's own space, which is scaled.
  const factors = node.scale.map((part) => (isBlend ? part : 1 / (part || 1))) as Vec3;
  for (let frame = 0; frame < frameCount; frame++) {
    const key = poseAt(sequence, node, frame);
    if (isBlend) vec3.copy(key.position, vec3.multiply(key.position, factors));
    const { position, rotation } = composePoses(applied, key);
    rotations?.set(rotation, 4 * frame);
    translations?.set(isBlend ? position : vec3.multiply(position, factors), 3 * frame);
  }
  const scales = track?.scales?.map((part, at) => part * (factors[at % 3] ?? 1));
  nodeTracks.set(node, { ...track, rotations, translations, scales });
}
