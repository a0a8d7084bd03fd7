import type { SequenceData, ShapeData } from '../../assets/shape-data.js';
import { SequenceWriter } from './write-sequences.js';
import { Writer, type WrittenVersion } from './writer.js';

/** Writes some of a model's sequences as a .dsq file. That format has no object tracks. */
export function writeDsq(
  { nodes, objects }: ShapeData,
  sequences: readonly SequenceData[],
  version: WrittenVersion = 26,
): Uint8Array {
  const keys = new SequenceWriter(nodes, []);
  const headers = sequences.map((sequence) => ({ name: sequence.name, header: keys.add(sequence) }));
  const file = new Writer().ints([version, nodes.length]);
  for (const { name } of nodes) file.text(name);
  file.ints([0, objects.length]);
  file.ints([keys.rotations.length / 4]).rotations(keys.rotations);
  file.ints([keys.translations.length / 3]).floats(keys.translations);
  // Uniform scales are written as aligned ones.
  file.ints([0, keys.alignedScales.length / 3]).floats(keys.alignedScales);
  file.ints([keys.arbitraryScales.length / 3]);
  file.rotations(keys.scaleRotations).floats(keys.arbitraryScales);
  file.ints([keys.groundTranslations.length / 3]);
  file.floats(keys.groundTranslations).rotations(keys.groundRotations);
  file.ints([0, headers.length]);
  for (const { name, header } of headers) file.text(name).bytes(header);
  return file.ints([keys.triggerCount]).bytes(keys.triggers.written).written;
}
