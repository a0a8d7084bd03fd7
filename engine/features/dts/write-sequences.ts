import type { NodeData, NodeTrack, ObjectData, ObjectTrack, SequenceData } from '../../assets/shape-data.js';
import { SEQUENCE_FLAGS, TRIGGER_BITS } from './format.js';
import { Writer } from './writer.js';

/** Collects sequences' keys into the shared tables, and builds their headers. */
export class SequenceWriter {
  readonly rotations: number[] = [];
  readonly translations: number[] = [];
  readonly alignedScales: number[] = [];
  readonly arbitraryScales: number[] = [];
  readonly scaleRotations: number[] = [];
  readonly groundTranslations: number[] = [];
  readonly groundRotations: number[] = [];
  /** Three words each. */
  readonly objectStates = new Writer();
  /** Two words each. */
  readonly triggers = new Writer();

  constructor(
    private readonly nodes: readonly NodeData[],
    private readonly objects: readonly ObjectData[],
  ) {
    for (const { visibility, frame, materialFrame } of objects) this.addState(visibility, frame, materialFrame);
  }

  get objectStateCount(): number {
    return this.objectStates.written.length / 12;
  }

  get triggerCount(): number {
    return this.triggers.written.length / 8;
  }

  /** Returns the sequence's header, without its name. */
  add(sequence: SequenceData): Uint8Array {
    const { frameCount, duration, priority, ground, triggers } = sequence;
    const isArbitrary = [...sequence.nodeTracks.values()].some(({ scaleRotations }) => scaleRotations);
    const scales = isArbitrary ? this.arbitraryScales : this.alignedScales;
    const starts = [this.rotations.length / 4, this.translations.length / 3, scales.length / 3, this.objectStateCount];
    const groundRange = [this.groundTranslations.length / 3, ground.length];
    const triggerRange = [this.triggerCount, triggers.length];
    const rotated = this.addKeys(sequence, 'rotations', this.rotations);
    const moved = this.addKeys(sequence, 'translations', this.translations);
    const scaled = this.addKeys(sequence, 'scales', scales);
    if (isArbitrary) this.addScaleRotations(sequence);
    const objectSets = this.addObjectStates(sequence);
    for (const { translation, rotation } of ground) {
      this.groundTranslations.push(...translation);
      this.groundRotations.push(...rotation);
    }
    for (const { state, isOn, invertsOnReverse, position } of [...triggers].sort((a, b) => a.position - b.position)) {
      const flags = (isOn ? TRIGGER_BITS.isOn : 0) | (invertsOnReverse ? TRIGGER_BITS.invertsOnReverse : 0);
      this.triggers.ints([flags | (1 << (state - 1))]).floats([position]);
    }
    const scaleFlag = isArbitrary ? SEQUENCE_FLAGS.arbitraryScale : SEQUENCE_FLAGS.alignedScale;
    const flags =
      (scaled.includes(true) ? scaleFlag : 0) |
      (sequence.isBlend ? SEQUENCE_FLAGS.blend : 0) |
      (sequence.isCyclic ? SEQUENCE_FLAGS.cyclic : 0) |
      (ground.length + triggers.length > 0 ? SEQUENCE_FLAGS.makesPath : 0);
    const header = new Writer().ints([flags, frameCount]).floats([duration]);
    header.ints([priority, ...groundRange, ...starts, 0, ...triggerRange, 0]);
    for (const members of [rotated, moved, scaled, [], [], ...objectSets]) writeIndexSet(header, members);
    return header.written;
  }

  /** Returns, for each node, whether it has keys for the property. */
  private addKeys({ nodeTracks }: SequenceData, property: keyof NodeTrack, table: number[]): boolean[] {
    return this.nodes.map((node) => {
      const keys = nodeTracks.get(node)?.[property];
      for (const value of keys ?? []) table.push(value);
      return keys !== undefined;
    });
  }

  private addScaleRotations({ nodeTracks, frameCount }: SequenceData): void {
    for (const node of this.nodes) {
      const { scales, scaleRotations } = nodeTracks.get(node) ?? {};
      for (let at = 0; scales && at < 4 * frameCount; at++)
        this.scaleRotations.push(scaleRotations?.[at] ?? Number(at % 4 === 3));
    }
  }

  /** Returns which objects have keys of visibility, of frames and of material frames. */
  private addObjectStates({ objectTracks, frameCount }: SequenceData): boolean[][] {
    const tracks = this.objects.map((object): ObjectTrack => objectTracks.get(object) ?? {});
    for (const { visibilities, frames, materialFrames } of tracks)
      for (let key = 0; (visibilities ?? frames ?? materialFrames) && key < frameCount; key++)
        this.addState(visibilities?.[key] ?? 1, frames?.[key] ?? 0, materialFrames?.[key] ?? 0);
    const properties = ['visibilities', 'frames', 'materialFrames'] as const;
    return properties.map((property) => tracks.map((track) => track[property] !== undefined));
  }

  private addState(visibility: number, frame: number, materialFrame: number): void {
    this.objectStates.floats([visibility]).ints([frame, materialFrame]);
  }
}

function writeIndexSet(header: Writer, members: readonly boolean[]): void {
  const words = new Int32Array(Math.ceil((members.lastIndexOf(true) + 1) / 32));
  members.forEach((isMember, index) => {
    if (isMember) words[index >> 5] = (words[index >> 5] ?? 0) | (1 << (index & 31));
  });
  header.ints([0, words.length]).ints(words);
}
