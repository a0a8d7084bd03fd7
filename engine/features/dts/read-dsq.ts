import type { NodeData, ShapeData } from '../../assets/shape-data.js';
import { checkVersion } from './format.js';
import {
  MIN_SEQUENCE_BYTES,
  NO_KEY_TABLES,
  readSequence,
  readSequenceHeader,
  readUniformScales,
  renumberOldKeys,
  type KeyTables,
} from './read-sequences.js';
import { Budget, OBJECT_BYTES, Reader } from './reader.js';

/**
 * A .dsq file holds sequences for another model. Its nodes are only names, by which the tracks are matched to that
 * model's nodes, and it animates no objects.
 * @throws Error with the cause.
 */
export function readDsq(bytes: Uint8Array): ShapeData {
  const progress = { section: 'its header' };
  const file = new Reader(bytes, progress);
  const budget = new Budget(bytes.length);
  const version = checkVersion(file.int(), '.dsq');
  progress.section = 'its nodes';
  const nodes = Array.from({ length: file.count(4) }, (): NodeData => {
    budget.spend(3 * OBJECT_BYTES);
    return {
      name: file.text(file.int()),
      parent: undefined,
      translation: [0, 0, 0],
      rotation: [0, 0, 0, 1],
      scale: [1, 1, 1],
    };
  });
  // Two counts of objects, and later one of their states.
  file.skip(2, 4);
  progress.section = 'its keys';
  const keys = version < 22 ? readOldKeys(file) : readKeys(file);
  file.skip(1, 4);
  progress.section = 'its sequences';
  const headers = Array.from({ length: file.count(MIN_SEQUENCE_BYTES) }, () => ({
    name: file.text(file.int()),
    header: readSequenceHeader(file, version, budget),
  }));
  progress.section = 'its triggers';
  const triggers = file.ints(2 * file.int());
  const none = new Float32Array();
  const objectStates = { visibilities: none, frames: none, materialFrames: none };
  const sequences = headers.map(({ name, header }) => {
    if (version < 22) renumberOldKeys(header, nodes.length);
    // Torque ignores the key offsets, so in a file with one sequence they may be garbage.
    if (headers.length === 1) header.firstRotation = header.firstTranslation = header.firstScale = 0;
    return readSequence(name, header, { ...keys, nodes, objects: [], objectStates, triggers }, budget);
  });
  return { nodes, objects: [], details: [], materials: [], sequences, bounds: [0, 0, 0, 0, 0, 0] };
}

function readKeys(file: Reader): KeyTables {
  const rotations = file.rotations(file.int());
  const translations = file.finites(3 * file.int());
  const uniformScales = readUniformScales(file, file.int());
  const alignedScales = file.finites(3 * file.int());
  const scaleRotations = file.rotations(file.int());
  const arbitraryScales = file.finites((3 * scaleRotations.length) / 4);
  const groundTranslations = file.finites(3 * file.int());
  const groundRotations = file.rotations(groundTranslations.length / 3);
  return {
    rotations,
    translations,
    uniformScales,
    alignedScales,
    arbitraryScales,
    scaleRotations,
    groundTranslations,
    groundRotations,
  };
}

/** In old versions, each key is a rotation and a translation. */
function readOldKeys(file: Reader): KeyTables {
  const count = file.count(20);
  const rotations = new Float32Array(4 * count);
  const translations = new Float32Array(3 * count);
  for (let key = 0; key < count; key++) {
    rotations.set(file.rotations(1), 4 * key);
    translations.set(file.finites(3), 3 * key);
  }
  return { ...NO_KEY_TABLES, rotations, translations, groundRotations: rotations, groundTranslations: translations };
}
