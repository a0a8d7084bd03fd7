import type { Box } from '../../console/math/geometry.js';
import * as vec3 from '../../console/math/vec3.js';
import { ScriptError } from '../../console/base/errors.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { toNumbers } from '../../console/base/value.js';
import type { Assignment } from '../../console/sim/sim-object.js';
import type { UpdateWire } from '../../net/ghosts/update-wire.js';
import { boundsOf, UNIT_BOX } from '../math/boxes.js';
import { isWithin, MAX_COORDINATE } from '../math/limits.js';

/** Faces that meet exactly count as touching, and as inside, whatever the rounding. */
export const TOLERANCE = 1e-6;
const MAX_LINES = 1000;
/** How many numbers a `plane`, `point` or `edge` line of a declaration has. */
const LENGTHS = { plane: 4, point: 3, edge: 4 };

type LineKind = keyof typeof LENGTHS;
/** A plane whose normal points outwards. */
type Plane = readonly [normal: Readonly<Vec3>, offset: number];

const BOX_PLANES = [0, 1, 2].flatMap((axis) =>
  [1, -1].map((sign): Plane => [[0, 1, 2].map((each) => (each === axis ? sign : 0)) as Vec3, -0.5]),
);

/**
 * The convex shape of a zone, a portal or an occluder, before its scale. It is the unit box until it has planes and
 * points, which Torque's editor writes as lines of a declaration. It is immutable.
 */
export class SpaceShape {
  static readonly BOX = new SpaceShape([]);

  readonly bounds: Readonly<Box>;
  private readonly planes: readonly Plane[];

  private constructor(readonly lines: readonly Assignment[]) {
    const numbersOf = (kind: LineKind): number[][] =>
      lines.filter(({ name }) => name === kind).map(({ value }) => [...toNumbers(value)]);
    const points = numbersOf('point').map(([x = 0, y = 0, z = 0]): Vec3 => [x, y, z]);
    const given = numbersOf('plane');
    const isSolid = points.length >= 4 && given.length >= 4;
    this.bounds = isSolid ? boundsOf(points) : UNIT_BOX;
    // A file's planes may face either way; its points say which side is inside.
    const outwards = ([x = 0, y = 0, z = 0, offset = 0]: number[]): Plane =>
      points.reduce((sum, point) => sum + vec3.dot([x, y, z], point) + offset, 0) > 0
        ? [[-x, -y, -z], -offset]
        : [[x, y, z], offset];
    this.planes = isSolid ? given.map(outwards) : BOX_PLANES;
  }

  /** @throws ScriptError */
  with(name: LineKind, value: string): SpaceShape {
    const numbers = toNumbers(value);
    if (numbers.length < LENGTHS[name] || !isWithin(numbers, MAX_COORDINATE))
      throw new ScriptError(`it must be ${LENGTHS[name]} finite numbers`);
    if (this.lines.length >= MAX_LINES)
      throw new ScriptError(`a shape can have ${MAX_LINES} planes, points and edges at most`);
    return new SpaceShape([...this.lines, { name, value }]);
  }

  holds(point: Readonly<Vec3>): boolean {
    return this.planes.every((plane) => heightOver(plane, point) <= TOLERANCE);
  }

  /** Whether one of its planes has all the points outside. */
  excludes(points: readonly Readonly<Vec3>[]): boolean {
    return this.planes.some((plane) => points.every((point) => heightOver(plane, point) > TOLERANCE));
  }

  /** The fraction of a segment, from 0 to 1, at which it enters the shape; or Infinity. */
  entryOf(start: Readonly<Vec3>, end: Readonly<Vec3>): number {
    let entry = 0;
    let exit = 1;
    for (const plane of this.planes) {
      const from = heightOver(plane, start);
      const to = heightOver(plane, end);
      if (from > 0 && to > 0) return Infinity;
      if (from > 0) entry = Math.max(entry, from / (from - to));
      else if (to > 0) exit = Math.min(exit, from / (from - to));
    }
    return entry <= exit ? entry : Infinity;
  }

  /** Writes the shape and returns it, or returns the shape that it reads. */
  replicate(wire: UpdateWire): SpaceShape {
    const lines = Object.keys(LENGTHS).flatMap((name) => {
      const values = this.lines.filter((line) => line.name === name).map(({ value }) => value);
      return wire.list(values, MAX_LINES, '', (value) => wire.text(value)).map((value) => ({ name, value }));
    });
    return wire.isWriting || lines.length + this.lines.length === 0 ? this : new SpaceShape(lines);
  }
}

function heightOver([normal, offset]: Plane, point: Readonly<Vec3>): number {
  return normal[0] * point[0] + normal[1] * point[1] + normal[2] * point[2] + offset;
}
