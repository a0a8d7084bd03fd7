import { mClamp } from '../../../console/library/math.js';
import type { Int } from '../../../console/runtime/script-types.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import { Network } from '../../../net/session/network.js';
import { GameConnection } from '../../game/connection/game-connection.js';
import { MAX_FOV, MIN_FOV } from '../../game/connection/view-settings.js';
import type { Finite } from '../../math/field-types.js';

const MAX_ZOOM_MS = 2000;
/** The zoom speed is the time that a change of this many degrees takes. */
const ZOOM_DEGREES = 90;

/**
 * Animates a client's field of view towards the one that its scripts have set.
 * @service
 */
export class Zoom extends Subsystem {
  /** Undefined when no zoom is in progress. */
  private target: number | undefined = undefined;
  private milliseconds = 500;

  /** The client's field of view now, in degrees. @script $cameraFov */
  get fov(): number {
    const fov = this.connection?.fov ?? 0;
    return fov > 0 ? fov : (this.target ?? ZOOM_DEGREES);
  }

  private get connection(): GameConnection | undefined {
    return GameConnection.toServer(this.console.service(Network));
  }

  /** On a client: zooms to a field of view in degrees, within the limits of the camera's datablock. @script */
  setFov(degrees: Finite): void {
    this.target = mClamp(degrees, MIN_FOV, MAX_FOV);
  }

  /** Like `setFov`, unless a zoom is under way. @script */
  setDefaultFov(degrees: Finite): void {
    if (this.target === undefined) this.setFov(degrees);
  }

  /** Sets the duration of a 90-degree zoom, in milliseconds up to 2000. 0 makes zooms instant. @script */
  setZoomSpeed(milliseconds: Int): void {
    this.milliseconds = mClamp(milliseconds, 0, MAX_ZOOM_MS);
  }

  advanceFrame(seconds: number): void {
    const { connection, target } = this;
    const camera = connection?.camera;
    if (target === undefined || !connection || !camera) return;
    const goal = camera.limitFov(target);
    const step = this.milliseconds > 0 ? (ZOOM_DEGREES * 1000 * seconds) / this.milliseconds : Infinity;
    const fov = mClamp(goal, connection.fov - step, connection.fov + step);
    connection.view.fov.choose(fov, false);
    if (fov === goal) this.target = undefined;
  }
}
