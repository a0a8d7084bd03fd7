import * as vec3 from '../../../console/math/vec3.js';
import type { Vec3 } from '../../../console/runtime/script-types.js';

const SIGNS = [-1, 1];

/** Turns each face of a solid around the origin outward, and moves the solid to `center`. */
function finish(faces: readonly Vec3[][], center: Readonly<Vec3>): Vec3[][] {
  return faces.map((face) => {
    const [a = center, b = center, c = center] = face;
    const isOutward = vec3.dot(vec3.cross(vec3.subtract(b, a), vec3.subtract(c, a)), a) > 0;
    return (isOutward ? face : face.toReversed()).map((corner) => vec3.add(corner, center));
  });
}

/** A box with its edges cut off, which catch the light. */
export function block(center: Readonly<Vec3>, size: Readonly<Vec3>, bevel: number = Math.min(...size) / 6): Vec3[][] {
  // The corner with these signs, starting from `axis`, of the face that is across `faceAxis`.
  const corner = (axis: number, signs: readonly number[], faceAxis: number): Vec3 =>
    size.map(
      (side, part) => (signs[(part + 3 - axis) % 3] ?? 0) * (side / 2 - (part === faceAxis % 3 ? 0 : bevel)),
    ) as Vec3;
  const faces = [0, 1, 2].flatMap((axis) =>
    SIGNS.flatMap((s) => [
      [
        [s, -1, -1],
        [s, 1, -1],
        [s, 1, 1],
        [s, -1, 1],
      ].map((signs) => corner(axis, signs, axis)),
      ...SIGNS.map((t) => [
        corner(axis, [s, t, -1], axis),
        corner(axis, [s, t, 1], axis),
        corner(axis, [s, t, 1], axis + 1),
        corner(axis, [s, t, -1], axis + 1),
      ]),
    ]),
  );
  const tips = SIGNS.flatMap((x) =>
    SIGNS.flatMap((y) => SIGNS.map((z) => [0, 1, 2].map((axis) => corner(0, [x, y, z], axis)))),
  );
  return finish([...faces, ...tips], center);
}

/** Turns an outline of radii and heights, from the bottom up, about the z axis. */
export function lathe(
  center: Readonly<Vec3>,
  sides: number,
  outline: readonly (readonly [radius: number, z: number])[],
): Vec3[][] {
  const point = (ring: number, side: number): Vec3 => {
    const [radius, z] = outline[ring] ?? [0, 0];
    const angle = (2 * Math.PI * side) / sides;
    return [radius * Math.cos(angle), radius * Math.sin(angle), z];
  };
  const faces = outline
    .slice(1)
    .flatMap(([upper], ring) =>
      Array.from({ length: sides }, (_, side) => [
        point(ring, side),
        ...(outline[ring]?.[0] === 0 ? [] : [point(ring, side + 1)]),
        point(ring + 1, side + 1),
        ...(upper === 0 ? [] : [point(ring + 1, side)]),
      ]),
    );
  return faces.map((face) => face.map((corner) => vec3.add(corner, center)));
}

export function ball(radius: number, rings: number): Vec3[][] {
  const outline = Array.from({ length: rings + 1 }, (_, ring): [number, number] => {
    const angle = (Math.PI * ring) / rings;
    return [ring % rings === 0 ? 0 : radius * Math.sin(angle), -radius * Math.cos(angle)];
  });
  return lathe([0, 0, 0], 2 * rings, outline);
}
