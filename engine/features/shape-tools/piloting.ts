/** A player can forward its moves to another shape, such as a turret. */
import type { Int } from '../../../console/runtime/script-types.js';
import { Player } from '../../game/player/player.js';
import type { ShapeBase } from '../../game/shapes/shape-base.js';

/**
 * On the server: sends the player's moves to another shape instead. The client still sees from the player. Given no
 * shape, it restores normal control and returns false.
 * @script Player::setControlObject
 */
export function setPilotedObject(player: Player, shape: ShapeBase | undefined): boolean {
  clearControlObject(player);
  if (!shape || shape.isGhost || player.isGhost) return false;
  // Refuse a cycle of control.
  for (let pilot: ShapeBase | undefined = player; pilot; pilot = pilot.pilot) if (pilot === shape) return false;
  if (shape.pilot instanceof Player) clearControlObject(shape.pilot);
  shape.controller?.setControlObject(undefined);
  player.piloted = shape;
  shape.pilot = player;
  return true;
}

/** Makes the player's moves control the player again. @script Player::clearControlObject */
export function clearControlObject(player: Player): void {
  if (player.piloted) player.piloted.pilot = undefined;
  player.piloted = undefined;
}

/** The id of the shape that the player's moves control, or 0. @script Player::getControlObject */
export function getPilotedObject({ piloted }: Player): Int {
  return piloted?.isRegistered ? piloted.id : 0;
}

/** The id of the player whose moves control this shape, or 0. @script ShapeBase::getControllingObject */
export function getControllingObject({ pilot }: ShapeBase): Int {
  return pilot?.isRegistered ? pilot.id : 0;
}
