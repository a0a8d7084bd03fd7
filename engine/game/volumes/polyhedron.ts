import { ScriptError } from '../../../console/base/errors.js';
import type { ScriptType } from '../../../console/runtime/script-types.js';
import { toNumbers } from '../../../console/base/value.js';
import { Mesh, parallelepiped } from '../../../gfx/scene/mesh.js';
import { isWithin, MAX_COORDINATE } from '../../math/limits.js';

/** A corner, then the three edges that leave it. @script polyhedronType */
export type Polyhedron = readonly number[];
export const polyhedronType: ScriptType<Polyhedron> = {
  name: 'Polyhedron',
  fromScript(value) {
    const numbers = toNumbers(value);
    if (numbers.length !== 12 || !isWithin(numbers, MAX_COORDINATE))
      throw new ScriptError('a polyhedron is 12 finite numbers: a corner, then three edges');
    return numbers;
  },
  toScript: (polyhedron) => polyhedron,
};

/** Torque's, which reaches east, south and up from the object's position. */
export const DEFAULT_POLYHEDRON: Polyhedron = [0, 0, 0, 1, 0, 0, 0, -1, 0, 0, 0, 1];

export function meshOf(polyhedron: Polyhedron): Mesh {
  const triple = (index: number): [number, number, number] =>
    polyhedron.slice(3 * index, 3 * index + 3) as [number, number, number];
  return Mesh.fromPolygons(parallelepiped(triple(0), [triple(1), triple(2), triple(3)]));
}
