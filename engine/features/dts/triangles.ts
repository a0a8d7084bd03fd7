import { PRIMITIVE_BITS, PRIMITIVE_KINDS } from './format.js';
import type { Blocks } from './reader.js';

/** A run of a mesh's indices. See `PRIMITIVE_BITS`. */
export interface StoredPrimitive {
  readonly start: number;
  readonly count: number;
  readonly bits: number;
}

/** Converts a primitive to anticlockwise triangles (Torque's are clockwise). Degenerate triangles are dropped. */
export function trianglesOf(
  { start, count, bits }: StoredPrimitive,
  indices: Int32Array | Uint16Array,
  vertexCount: number,
  { words, budget }: Blocks,
): Uint32Array {
  if (start < 0 || count < 0 || start + count > indices.length)
    words.fail('a primitive names indices that are not there');
  const kind = bits >>> PRIMITIVE_BITS.kindShift;
  const isList = kind === PRIMITIVE_KINDS.triangles;
  const length = 3 * (isList ? Math.floor(count / 3) : Math.max(count - 2, 0));
  budget.spend(4 * length);
  const triangles = new Uint32Array(length);
  let filled = 0;
  for (let last = start + 2; last < start + count; last += isList ? 3 : 1) {
    // Every other triangle of a strip has the opposite winding.
    const isFlipped = kind === PRIMITIVE_KINDS.strip && (last - start) % 2 === 1;
    const a = indices[kind === PRIMITIVE_KINDS.fan ? start : last - 2] ?? 0;
    const b = indices[last - 1] ?? 0;
    const c = indices[last] ?? 0;
    if (Math.min(a, b, c) < 0 || Math.max(a, b, c) >= vertexCount)
      words.fail('a triangle names a vertex that is not there');
    if (a === b || b === c || c === a) continue;
    triangles[filled++] = a;
    triangles[filled++] = isFlipped ? b : c;
    triangles[filled++] = isFlipped ? c : b;
  }
  return filled < length ? triangles.slice(0, filled) : triangles;
}
