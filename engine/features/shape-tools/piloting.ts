/** A player can pass its moves on to another shape, such as a gun that it mans. */
import type { Int } from '../../../console/runtime/script-types.js';
import { Player } from '../../game/player/player.js';
import type { ShapeBase } from '../../game/shapes/shape-base.js';

/**
 * On the server: has its moves drive another shape, and not itself. Its client still sees from the player. Returns
 * false, and ends that, if it is given none.
 * @script Player::setControlObject
 */
export function setPilotedObject(player: Player, shape: ShapeBase | undefined): boolean {
  clearControlObject(player);
  if (!shape || shape.isGhost || player.isGhost) return false;
  // Moves must not go round in a circle.
  for (let pilot: ShapeBase | undefined = player; pilot; pilot = pilot.pilot) if (pilot === shape) return false;
  if (shape.pilot instanceof Player) clearControlObject(shape.pilot);
  shape.controller?.setControlObject(undefined);
  player.piloted = shape;
  shape.pilot = player;
  return true;
}

/** Has its moves drive itself again. @script Player::clearControlObject */
export function clearControlObject(player: Player): void {
  if (player.piloted) player.piloted.pilot = undefined;
  player.piloted = undefined;
}

/** The id of the shape that its moves drive, or 0. @script Player::getControlObject */
export function getPilotedObject({ piloted }: Player): Int {
  return piloted?.isRegistered ? piloted.id : 0;
}

/** The id of the player whose moves drive it, or 0. @script ShapeBase::getControllingObject */
export function getControllingObject({ pilot }: ShapeBase): Int {
  return pilot?.isRegistered ? pilot.id : 0;
}
