import type { Sequence } from '../../../assets/sequence.js';
import type { Shape } from '../../../assets/shape.js';

/** The first existing sequence among "own_script_name", "own_name", "script_name" and "name". */
export function findPrefixed(
  shape: Shape | undefined,
  own: string,
  script: string,
  name: string,
): Sequence | undefined {
  return findFirst(shape, [own && script && `${own}_${script}`, own, script], name);
}

/** The first existing sequence among "prefix_name", for each non-empty prefix, and then "name". */
export function findFirst(shape: Shape | undefined, prefixes: readonly string[], name: string): Sequence | undefined {
  if (!shape || !name) return undefined;
  for (const prefix of prefixes) {
    const sequence = prefix && shape.findSequence(`${prefix}_${name}`);
    if (sequence) return sequence;
  }
  return shape.findSequence(name);
}
