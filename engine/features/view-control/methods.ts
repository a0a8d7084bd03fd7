/** The field of view, and what covers the view, as scripts ask for them. */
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

/** Sets the client's field of view at once. Either end may. @script GameConnection::setControlCameraFov */
export function setControlCameraFov({ camera, view, isToClient }: GameConnection, degrees: Finite): void {
  if (camera) view.fov.choose(camera.validateFov(mClamp(degrees, MIN_FOV, MAX_FOV)), isToClient);
}

/** The `cameraDefaultFov` of what the client sees from, or 0. @script GameConnection::getControlCameraDefaultFov */
export function getControlCameraDefaultFov({ camera }: GameConnection): number {
  return camera?.data.cameraDefaultFov ?? 0;
}

/** Its datablock's `cameraDefaultFov`. @script ShapeBase::getDefaultCameraFov */
export function getDefaultCameraFov({ data }: ShapeBase): number {
  return data.cameraDefaultFov;
}

/** How red the client's view is, from 0 to 1. @script GameConnection::getDamageFlash */
export function getViewDamageFlash(connection: GameConnection): number {
  return connection.damageFlash;
}

/** How white the client's view is, from 0 to 1.5. @script GameConnection::getWhiteOut */
export function getViewWhiteOut(connection: GameConnection): number {
  return connection.whiteOut;
}

/** Turns the view from it red, from 0 to 1. That fades by `$SB::DFDec` each tick. @script ShapeBase::setDamageFlash */
export function setDamageFlash({ damageFlash, world, console }: ShapeBase, level: Finite): void {
  damageFlash.set(level, world.tickCount, console.service(FlashSettings).damageFlashDecay);
}

/** What is left of `setDamageFlash`. @script ShapeBase::getDamageFlash */
export function getDamageFlash({ damageFlash, world }: ShapeBase): number {
  return damageFlash.levelAt(world.tickCount);
}

/** Turns the view from it white, from 0 to 1.5. That fades by `$SB::WODec` each tick. @script ShapeBase::setWhiteOut */
export function setWhiteOut({ whiteOut, world, console }: ShapeBase, level: Finite): void {
  whiteOut.set(level, world.tickCount, console.service(FlashSettings).whiteOutDecay);
}

/** What is left of `setWhiteOut`. @script ShapeBase::getWhiteOut */
export function getWhiteOut({ whiteOut, world }: ShapeBase): number {
  return whiteOut.levelAt(world.tickCount);
}

/**
 * On the server: sets how far from its camera the client has ghosts, or with 0, leaves that to the level.
 * @script GameConnection::setVisibleGhostDistance
 */
export function setVisibleGhostDistance(connection: GameConnection, distance: Amount): void {
  connection.ghostDistance = distance;
  connection.refreshScope();
}

/** What `setVisibleGhostDistance` has set. @script GameConnection::getVisibleGhostDistance */
export function getVisibleGhostDistance(connection: GameConnection): number {
  return connection.ghostDistance;
}
