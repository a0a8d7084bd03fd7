/** Script methods for the field of view and for screen flashes. */
import { mClamp } from '../../../console/library/math.js';
import type { Int } from '../../../console/runtime/script-types.js';
import type { Network } from '../../../net/session/network.js';
import { GameConnection } from '../../game/connection/game-connection.js';
import { MAX_FOV, MIN_FOV } from '../../game/connection/view-settings.js';
import { FlashSettings } from '../../game/shapes/flash.js';
import type { ShapeBase } from '../../game/shapes/shape-base.js';
import type { Amount, Finite } from '../../math/field-types.js';

/** The id of this engine's connection to a server, or -1. @script GameConnection::getServerConnection */
export function getServerConnection(network: Network): Int {
  return GameConnection.toServer(network)?.id ?? -1;
}

/** The client's field of view in degrees, or 0 without a camera. @script GameConnection::getControlCameraFov */
export function getControlCameraFov(connection: GameConnection): number {
  return connection.fov;
}

/**
 * Sets the client's field of view immediately. It works on the server and on the client.
 * @script GameConnection::setControlCameraFov
 */
export function setControlCameraFov({ camera, view, isToClient }: GameConnection, degrees: Finite): void {
  if (camera) view.fov.choose(camera.validateFov(mClamp(degrees, MIN_FOV, MAX_FOV)), isToClient);
}

/** The `cameraDefaultFov` of the client's camera object, or 0. @script GameConnection::getControlCameraDefaultFov */
export function getControlCameraDefaultFov({ camera }: GameConnection): number {
  return camera?.data.cameraDefaultFov ?? 0;
}

/** The `cameraDefaultFov` of the shape's datablock. @script ShapeBase::getDefaultCameraFov */
export function getDefaultCameraFov({ data }: ShapeBase): number {
  return data.cameraDefaultFov;
}

/** The strength of the red damage flash in the client's view, from 0 to 1. @script GameConnection::getDamageFlash */
export function getViewDamageFlash(connection: GameConnection): number {
  return connection.damageFlash;
}

/** The strength of the whiteout in the client's view, from 0 to 1.5. @script GameConnection::getWhiteOut */
export function getViewWhiteOut(connection: GameConnection): number {
  return connection.whiteOut;
}

/**
 * Flashes the view from this shape red, with a strength from 0 to 1. It fades by `$SB::DFDec` each tick.
 * @script ShapeBase::setDamageFlash
 */
export function setDamageFlash({ damageFlash, world, console }: ShapeBase, level: Finite): void {
  damageFlash.set(level, world.tickCount, console.service(FlashSettings).damageFlashDecay);
}

/** The current strength of the shape's damage flash. @script ShapeBase::getDamageFlash */
export function getDamageFlash({ damageFlash, world }: ShapeBase): number {
  return damageFlash.levelAt(world.tickCount);
}

/**
 * Flashes the view from this shape white, with a strength from 0 to 1.5. It fades by `$SB::WODec` each tick.
 * @script ShapeBase::setWhiteOut
 */
export function setWhiteOut({ whiteOut, world, console }: ShapeBase, level: Finite): void {
  whiteOut.set(level, world.tickCount, console.service(FlashSettings).whiteOutDecay);
}

/** The current strength of the shape's whiteout. @script ShapeBase::getWhiteOut */
export function getWhiteOut({ whiteOut, world }: ShapeBase): number {
  return whiteOut.levelAt(world.tickCount);
}

/**
 * On the server: sets the distance from the client's camera within which objects are ghosted. 0 uses the level's
 * setting.
 * @script GameConnection::setVisibleGhostDistance
 */
export function setVisibleGhostDistance(connection: GameConnection, distance: Amount): void {
  connection.ghostDistance = distance;
  connection.refreshScope();
}

/** The client's ghosting distance. See `setVisibleGhostDistance`. @script GameConnection::getVisibleGhostDistance */
export function getVisibleGhostDistance(connection: GameConnection): number {
  return connection.ghostDistance;
}
