/** Turns a height field into a PhysX geometry. */
import type Px from 'physx-js-webidl';
import type { Quat } from '../../console/math/rotations.js';
import type { Vec3 } from '../../console/runtime/script-types.js';
import { createPose, type Pose } from '../math/pose.js';
import type { HeightField, HeightMap } from './height-field.js';
import type { PhysX, Scope } from './physx.js';

/** A PhysX height field has rows along x, height along y and columns along z. */
const CYCLE_AXES: Quat = [0.5, 0.5, 0.5, 0.5];
const SAMPLE_BIAS = 2 ** 15;
/** After its height, a sample has a material byte for each triangle of its square. The first also has this flag. */
const DIAGONAL_FROM_FIRST_CORNER = 0x80;
const BOTH_ARE_HOLES = 0x7f7f;

/** A map is cooked once, however many objects, scales and worlds use it. */
const cookedMaps = new WeakMap<HeightMap, Px.PxHeightField>();

/** The caller owns one reference to `cooked`. */
export function createHeights(
  physx: PhysX,
  scope: Scope,
  { map, squareSize, heightStep }: HeightField,
  [x, y, z]: Readonly<Vec3>,
): { native: Px.PxGeometry; offset: Pose; cooked: Px.PxRefCounted } {
  const { api } = physx;
  const cooked = cookedMaps.get(map) ?? cook(physx, scope, map);
  cooked.acquireReference();
  const flags = scope.temporary(new api.PxMeshGeometryFlags(0));
  const native = new api.PxHeightFieldGeometry(cooked, flags, heightStep * z, squareSize * y, squareSize * x);
  return { native, offset: createPose([0, 0, SAMPLE_BIAS * heightStep * z], CYCLE_AXES), cooked };
}

function cook({ api }: PhysX, scope: Scope, map: HeightMap): Px.PxHeightField {
  const samples = new Int16Array(2 * map.samples.length);
  for (let row = 0, at = 0; row < map.rows; row++) {
    for (let column = 0; column < map.columns; column++) {
      const diagonal = map.isCutNorthEast(column, row) ? DIAGONAL_FROM_FIRST_CORNER : 0;
      samples[at++] = map.sampleAt(column, row) - SAMPLE_BIAS;
      samples[at++] = diagonal | (map.isHole(column, row) ? BOTH_ARE_HOLES : 0);
    }
  }
  const description = scope.temporary(new api.PxHeightFieldDesc());
  description.nbRows = map.rows;
  description.nbColumns = map.columns;
  description.samples.stride = 2 * samples.BYTES_PER_ELEMENT;
  description.samples.data = scope.upload(samples);
  const cooked = api.CreateHeightField(description);
  cookedMaps.set(map, cooked);
  map.onDispose(() => {
    cookedMaps.delete(map);
    cooked.release();
  });
  return cooked;
}
