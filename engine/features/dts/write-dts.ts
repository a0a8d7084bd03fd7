import { encodeText } from '../../../console/files/text-encoding.js';
import { getBoxCenter } from '../../../console/math/geometry.js';
import { parentsFirst } from '../../assets/build-shape.js';
import type { DetailData, MaterialData, ShapeData } from '../../assets/shape-data.js';
import { radiusOf } from '../../math/boxes.js';
import { MATERIAL_LIST_VERSION } from './format.js';
import { fitsVersion24, writeMesh } from './write-meshes.js';
import { SequenceWriter } from './write-sequences.js';
import { BlockWriter, Writer, type WrittenVersion } from './writer.js';

const SCALE_TOLERANCE = 1e-4;
const MAX_MATERIAL_NAME_BYTES = 255;

/** Version 24 has no room for vertex colours, second texture coordinates, large meshes or an imposter's settings. */
export function canWriteVersion24({ details }: ShapeData): boolean {
  return details.every(({ imposter, meshes }) => !imposter && [...meshes.values()].every(fitsVersion24));
}

/** @throws Error if the format cannot hold the model. */
export function writeDts(data: ShapeData, version: WrittenVersion = 26): Uint8Array {
  const { objects, details, materials, bounds } = data;
  const nodes = parentsFirst(data.nodes);
  const scaled = nodes.find(({ scale }) => scale.some((part) => Math.abs(part - 1) > SCALE_TOLERANCE));
  if (scaled) throw new Error(`its node "${scaled.name}" has a scale, and in a .dts file only sequences can scale`);
  if (version === 24 && !canWriteVersion24(data))
    throw new Error('version 24 cannot hold its imposters, vertex colours, second texture coordinates or large meshes');
  const names = [...new Set([nodes, objects, details, data.sequences].flat().map(({ name }) => name))];
  const keys = new SequenceWriter(nodes, objects);
  const headers = data.sequences.map((sequence) => ({ name: sequence.name, header: keys.add(sequence) }));
  const smallest = details.findLastIndex(({ size }) => size >= 0);
  const blocks = new BlockWriter(version);
  const { words, shorts, bytes } = blocks;
  const section = (write?: () => unknown): void => {
    write?.();
    blocks.guard();
  };

  // There is one sub-shape, and no decals, IFL materials or uniform scales.
  section(() => {
    words.ints([nodes.length, objects.length, 0, 1, 0, keys.rotations.length / 4, keys.translations.length / 3, 0]);
    words.ints([keys.alignedScales, keys.arbitraryScales, keys.groundTranslations].map(({ length }) => length / 3));
    words.ints([keys.objectStateCount, 0, keys.triggerCount, details.length, objects.length * details.length]);
    words.ints([names.length, details[smallest]?.size ?? 0, smallest]);
  });
  const tubeRadius = Math.hypot(bounds[3] - bounds[0], bounds[4] - bounds[1]) / 2;
  section(() => words.floats([radiusOf(bounds), tubeRadius, ...getBoxCenter(bounds), ...bounds]));
  section(() => {
    for (const { name, parent } of nodes)
      words.ints([names.indexOf(name), parent ? nodes.indexOf(parent) : -1, -1, -1, -1]);
  });
  section(() =>
    objects.forEach(({ name, node }, index) =>
      words.ints([
        names.indexOf(name),
        details.length,
        index * details.length,
        node ? nodes.indexOf(node) : -1,
        -1,
        -1,
      ]),
    ),
  );
  section();
  section();
  section(() => words.ints([0, 0, 0]));
  section(() => words.ints([nodes.length, objects.length, 0]));
  section(() => {
    shorts.rotations(nodes.flatMap(({ rotation }) => rotation)).rotations(keys.rotations);
    words.floats(nodes.flatMap(({ translation }) => translation)).floats(keys.translations);
  });
  section(() => {
    words.floats(keys.alignedScales).floats(keys.arbitraryScales);
    shorts.rotations(keys.scaleRotations);
  });
  section(() => {
    words.floats(keys.groundTranslations);
    shorts.rotations(keys.groundRotations);
  });
  section(() => words.bytes(keys.objectStates.written));
  section();
  section(() => words.bytes(keys.triggers.written));
  section(() => details.forEach((detail, index) => writeDetail(blocks, detail, index, names.indexOf(detail.name))));
  section(() => {
    for (const object of objects)
      for (const { meshes } of details) writeMesh(blocks, meshes.get(object), { nodes, materials });
  });
  section(() => names.forEach((name) => bytes.bytes(encodeText(`${name}\0`))));

  const file = new Writer().ints([version]);
  blocks.appendTo(file);
  file.ints([headers.length]);
  for (const { name, header } of headers) file.ints([names.indexOf(name)]).bytes(header);
  writeMaterials(file, materials);
  return file.written;
}

function writeDetail({ words, version }: BlockWriter, detail: DetailData, index: number, nameIndex: number): void {
  const { size, imposter, averageError = -1 } = detail;
  const primitives = [...detail.meshes.values()].flatMap((mesh) => mesh.primitives);
  words.ints([nameIndex, imposter ? -1 : 0, index]).floats([size, averageError, averageError]);
  words.ints([primitives.reduce((sum, { indices }) => sum + indices.length / 3, 0)]);
  if (version < 26) return;
  const { dimension = 0, detailLevel = 0, equatorSteps = 0, polarSteps = 0, polarAngle = 0 } = imposter ?? {};
  words.ints([dimension, detailLevel, equatorSteps, polarSteps]).floats([polarAngle]);
  words.ints([Number(imposter?.includePoles ?? false)]);
}

function writeMaterials(file: Writer, materials: readonly MaterialData[]): void {
  file.bytes([MATERIAL_LIST_VERSION]).ints([materials.length]);
  for (const { name } of materials) {
    const bytes = encodeText(name);
    if (bytes.length > MAX_MATERIAL_NAME_BYTES)
      throw new Error(`the name of its material "${name}" is longer than ${MAX_MATERIAL_NAME_BYTES} bytes`);
    file.bytes([bytes.length]).bytes(bytes);
  }
  file.ints(materials.map(({ flags }) => flags));
  // No maps for reflection, bumps or detail, and 1 for the scale of the detail and the amount of reflection.
  file.ints(new Int32Array(3 * materials.length).fill(-1)).floats(new Float32Array(2 * materials.length).fill(1));
}
