/** Queries about a shape's aim, hit locations and placement. */
import { quat } from 'gl-matrix';
import { getBoxCenter, type Transform } from '../../../console/math/geometry.js';
import type { Quat } from '../../../console/math/rotations.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { AnyValue, Int, Vec3 } from '../../../console/runtime/script-types.js';
import { ShapeInstance } from '../../assets/shape-instance.js';
import { Worlds } from '../../client/worlds.js';
import type { Player } from '../../game/player/player.js';
import type { ShapeBaseData } from '../../game/shapes/shape-base-data.js';
import type { ShapeBase } from '../../game/shapes/shape-base.js';
import { placeBox } from '../../math/boxes.js';
import type { Amount, FiniteVec3 } from '../../math/field-types.js';
import { FORWARD, fromTransform, toLocalPoint, toTransform, toWorldPoint, UP } from '../../math/pose.js';
import { ALL_TYPES, TypeMask } from '../../world/type-masks.js';

/** A deployed object may touch the ground, so only this fraction of its size must be clear. */
const DEPLOYED_SHARE = 0.9;
const REPAIR_NODE = 'AIRepairNode';

/** Casts a ray from the shape's eye. Returns the hit as "id x y z", or "". @script ShapeBase::getLookAtPoint */
export function getLookAtPoint(shape: ShapeBase, distance: Amount = 2000, mask: Int = ALL_TYPES): AnyValue {
  const { position, rotation } = shape.getEyePose(shape.pose);
  const end = vec3.addScaled(position, vec3.rotate(FORWARD, rotation), distance);
  const hit = shape.world.castRay(position, end, mask | 0, { exempt: shape });
  return hit ? [hit.object.id, ...hit.point] : '';
}

/** The position of the shape's "AIRepairNode" node, or "0 0 0". @script ShapeBase::getAIRepairPoint */
export function getAIRepairPoint({ instance, pose, scale, world }: ShapeBase): Vec3 {
  return instance.placeNode(REPAIR_NODE, pose, scale, world.time)?.position ?? [0, 0, 0];
}

/**
 * The body region at a point: "legs" or "torso" with a quadrant such as "front_left", or "head" with one of nine
 * regions such as "middle_back".
 * @script Player::getDamageLocation
 */
export function getDamageLocation({ pose, scale, data, movement }: Player, point: FiniteVec3): string {
  const local = toLocalPoint(pose, point);
  const share = (axis: 0 | 1 | 2): number => local[axis] / (scale[axis] * movement.size[axis]);
  const x = share(0);
  const y = share(1);
  const z = share(2);
  if (z <= data.boxHeadPercentage)
    return `${z <= data.boxTorsoPercentage ? 'legs' : 'torso'} ${y >= 0 ? 'front' : 'back'}_${x <= 0 ? 'left' : 'right'}`;
  const across = thirdOf(x, data.boxHeadLeftPercentage, data.boxHeadRightPercentage, 'left', 'right');
  return `head ${across}_${thirdOf(y, data.boxHeadBackPercentage, data.boxHeadFrontPercentage, 'back', 'front')}`;
}

/** @param fromCentre A fraction of the box's size, measured from its centre. The limits are measured from its edge. */
function thirdOf(fromCentre: number, start: number, end: number, before: string, after: string): string {
  if (fromCentre + 0.5 < start) return before;
  return fromCentre + 0.5 > end ? after : 'middle';
}

/**
 * The number of sequences in the player's model whose names start with "death".
 * @script Player::getNumDeathAnimations
 */
export function getNumDeathAnimations({ instance }: Player): Int {
  return instance.shape?.sequences.filter(({ name }) => /^death/i.test(name)).length ?? 0;
}

/**
 * The transform that stands an object on a surface, given a point and its normal.
 * @script ShapeBaseData::getDeployTransform
 */
export function getDeployTransform(_data: ShapeBaseData, position: FiniteVec3, normal: FiniteVec3): Transform {
  const up = normal.some(Boolean) ? vec3.normalize(normal) : UP;
  const isFloor = Math.abs(up[2]) > Math.max(Math.abs(up[0]), Math.abs(up[1]));
  const right = vec3.normalize(vec3.cross(isFloor ? FORWARD : UP, up));
  const rotation = quat.fromMat3([0, 0, 0, 1], [...right, ...vec3.cross(up, right), ...up]) as Quat;
  return toTransform({ position, rotation });
}

/**
 * Whether the datablock's model would be clear of solid scenery at a transform.
 * @script ShapeBaseData::checkDeployPos
 */
export function checkDeployPos({ console, shapeFile }: ShapeBaseData, transform: Transform): boolean {
  const instance = new ShapeInstance(console);
  instance.load(shapeFile);
  const bounds = instance.shape?.bounds;
  instance.load('');
  if (!bounds) return false;
  const pose = fromTransform(transform);
  const position = toWorldPoint(pose, vec3.scale(getBoxCenter(bounds), 1 - DEPLOYED_SHARE));
  const box = placeBox([0, 0, 0, 0, 0, 0], bounds, { ...pose, position }, [
    DEPLOYED_SHARE,
    DEPLOYED_SHARE,
    DEPLOYED_SHARE,
  ]);
  const { container } = console.service(Worlds).server;
  return !container.findInBox(box, TypeMask.StaticShape).some(({ collision }) => collision.touchesBox(box));
}
