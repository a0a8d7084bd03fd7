import { distanceToBox } from '../math/boxes.js';
import type { SceneObject } from './scene-object.js';
import { TypeMask } from './type-masks.js';

/** At this distance, in metres, an object has half the priority that it has close up. */
const HALVING_DISTANCE = 20;
const CLOSE_PRIORITY = 0.45;
/** What a player is most likely to be watching, or hit by. */
const URGENT_TYPES = TypeMask.Player | TypeMask.Projectile | TypeMask.Explosion;

/** The camera and what it rides come first. Then what is near, what is ahead, and players and shots. */
export function priorityOf(object: SceneObject, camera: SceneObject): number {
  if (camera.mounting.isCarriedBy(object)) return 1;
  const { position: eye, rotation } = camera.pose;
  const { position } = object.pose;
  const [x, y, z, w] = rotation;
  const ahead = (position[0] - eye[0]) * 2 * (x * y - z * w) + (position[1] - eye[1]) * (1 - 2 * (x * x + z * z));
  const distance = distanceToBox(object.worldBox, eye) * (ahead < 0 ? 2 : 1);
  return ((object.typeMask & URGENT_TYPES ? 2 : 1) * CLOSE_PRIORITY) / (1 + distance / HALVING_DISTANCE);
}
