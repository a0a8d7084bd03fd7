import type { ImposterData } from '../../assets/shape-data.js';
import type { Blocks } from './reader.js';

export interface StoredDetail {
  readonly nameIndex: number;
  /** The range of objects that the level draws. */
  readonly subShape: number;
  /** The index of the mesh that the level draws for each object. */
  readonly meshIndex: number;
  readonly size: number;
  readonly averageError: number | undefined;
  readonly imposter: ImposterData | undefined;
}

/** Some exporters write garbage in the error fields. */
const MAX_ERROR = 10000;

export function readDetail({ words, version }: Blocks): StoredDetail {
  const [nameIndex = -1, subShape = 0, meshIndex = 0] = words.ints(3);
  const [size = 0] = words.finites(1);
  const errors = words.floats(2);
  // The number of triangles.
  words.int();
  let imposter = unpackImposter(meshIndex);
  if (version >= 26) {
    const [dimension = 0, detailLevel = 0, equatorSteps = 0, polarSteps = 0] = words.ints(4);
    const polarAngle = words.float();
    imposter = { dimension, detailLevel, equatorSteps, polarSteps, polarAngle, includePoles: words.int() !== 0 };
  }
  return {
    nameIndex,
    subShape,
    meshIndex,
    size,
    averageError: errors.every((error) => error > 0 && error <= MAX_ERROR) ? errors[0] : undefined,
    imposter: subShape < 0 ? imposter : undefined,
  };
}

/** Before version 26 the settings are packed into the word for the mesh index. */
function unpackImposter(bits: number): ImposterData {
  const field = (first: number, length: number): number => (bits >>> first) & ((1 << length) - 1);
  return {
    equatorSteps: field(0, 7),
    polarSteps: field(7, 6),
    polarAngle: (90 * field(13, 6)) / 64,
    detailLevel: field(19, 4),
    dimension: field(23, 8),
    includePoles: field(31, 1) === 1,
  };
}
