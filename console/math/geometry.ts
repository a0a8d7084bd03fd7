/** The geometric values that scripts pass around. */
import { tupleType, type Converter, type Vec3 } from '../base/plain-types.js';
import { toNumbers } from '../base/value.js';
import { axisAngleToQuat, type AxisAngle, type Quat } from './rotations.js';

/**
 * "x y z ax ay az radians". The rotation is missing if a script gave only a position.
 * @script transformType
 */
// eslint-disable-next-line @typescript-eslint/consistent-type-definitions -- A converter's tag goes on an alias.
export type Transform = { readonly position: Vec3; readonly rotation: AxisAngle | undefined };
export const transformType: Converter<Transform> = {
  name: 'TransformF',
  fromScript(value) {
    const numbers = toNumbers(value, 7);
    return {
      position: [numbers[0] ?? 0, numbers[1] ?? 0, numbers[2] ?? 0],
      rotation: numbers.length < 7 ? undefined : [numbers[3] ?? 0, numbers[4] ?? 0, numbers[5] ?? 0, numbers[6] ?? 0],
    };
  },
  toScript: ({ position, rotation }) => [...position, ...(rotation ?? [1, 0, 0, 0])],
};

export function rotationOf({ rotation }: Transform): Quat {
  return rotation ? axisAngleToQuat(rotation) : [0, 0, 0, 1];
}

/** An axis-aligned box: its minimum corner, then its maximum corner. @script boxType */
export type Box = [minX: number, minY: number, minZ: number, maxX: number, maxY: number, maxZ: number];
export const boxType = tupleType<Box>('Box3F', [0, 0, 0, 0, 0, 0]);

/**
 * The centre of a box "minX minY minZ maxX maxY maxZ".
 * @script
 */
export function getBoxCenter(box: Readonly<Box>): Vec3 {
  return [(box[0] + box[3]) / 2, (box[1] + box[4]) / 2, (box[2] + box[5]) / 2];
}
