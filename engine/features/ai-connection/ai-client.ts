import { mSaturate } from '../../../console/library/math.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Int, Vec3 } from '../../../console/runtime/script-types.js';
import { textEquals } from '../../../console/base/value.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import { NO_MOVE, quantizeAxis, type Move } from '../../game/control/move.js';
import { Player } from '../../game/player/player.js';
import type { ShapeBase } from '../../game/shapes/shape-base.js';
import { cosine, length2, sine, toSteps, wrapAngle } from '../../math/angles.js';
import type { Finite, FiniteVec3 } from '../../math/field-types.js';
import { SCENERY_TYPES } from '../../world/type-masks.js';
import { AIConnection } from './ai-connection.js';

/** How near to its destination counts as there, in metres along each axis. */
const TOLERANCE = 0.25;
/** It is stuck after so many ticks in which it has gone less than a millimetre each. */
const STUCK_TICKS = 2;

/** An `AIConnection` that walks its player straight to a destination. It is older than `AIPlayer`. @script */
export class AIClient extends AIConnection {
  private isMoving = false;
  private pace = 1;
  private destination: Vec3 = [0, 0, 0];
  private aimPoint: Vec3 | undefined = undefined;
  private target: ShapeBase | undefined = undefined;
  private seesTarget = false;
  private lastPosition: Vec3 | undefined = undefined;
  private stillTicks = 0;

  /** `aiAddPlayer` has made it, and has called its `onConnect`. @script */
  declare readonly onAddCallback: () => void;

  /** It has started to walk. @script */
  declare readonly onMoveCallback: () => void;

  /** `stop` has stopped it. @script */
  declare readonly onStopCallback: () => void;

  /** It walks, and gets nowhere. @script */
  declare readonly onStuckCallback: () => void;

  /** It gets somewhere again. @script */
  declare readonly onUnStuckCallback: () => void;

  /** It has arrived, and stands still. @script */
  declare readonly onReachDestinationCallback: () => void;

  /** Its target has come into sight. @script */
  declare readonly onTargetEnterLOSCallback: () => void;

  /** Scenery has come between it and its target. @script */
  declare readonly onTargetExitLOSCallback: () => void;

  /** Sets where `move` sends it. @script */
  setMoveDestination(destination: FiniteVec3): void {
    this.destination = [...destination];
  }

  /** Where `move` sends it. @script */
  getMoveDestination(): Vec3 {
    return this.destination;
  }

  /** Sets its destination 100 m to the north. @script */
  moveForward(): void {
    const [x, y, z] = this.getLocation();
    this.destination = [x, y + 100, z];
  }

  /** Sets its share of the player's full speed, from 0 to 1. @script */
  setMoveSpeed(share: Finite): void {
    this.pace = mSaturate(share);
  }

  /** Starts it walking. @script move */
  startMoving(): void {
    if (this.isMoving) return;
    this.isMoving = true;
    this.stillTicks = 0;
    this.lastPosition = undefined;
    this.onMoveCallback();
  }

  /** Stops it. @script stop missionCycleCleanup */
  stop(): void {
    if (!this.isMoving) return;
    this.isMoving = false;
    this.onStopCallback();
  }

  /** Has it face a point while it walks, in place of its destination. @script */
  setAimLocation(point: FiniteVec3): void {
    this.aimPoint = [...point];
  }

  /** The point that it faces while it walks. @script */
  getAimLocation(): Vec3 {
    return this.aimPoint ?? [this.destination[0], this.destination[1], 0];
  }

  /** Sets the shape that `onTargetEnterLOS` and `onTargetExitLOS` are about. @script */
  setTargetObject(target: ShapeBase | undefined): void {
    if (target !== this.target) this.seesTarget = false;
    this.target = target;
  }

  /** The id of that shape, or -1. @script */
  getTargetObject(): Int {
    return this.target?.isRegistered ? this.target.id : -1;
  }

  /** Where its player is. @script */
  getLocation(): Vec3 {
    return [...(this.getControlObject()?.position ?? [0, 0, 0])];
  }

  override drive(object: ShapeBase): void {
    const move = object instanceof Player && this.isMoving ? this.steer(object) : NO_MOVE;
    if (object.isRegistered) object.processMove({ ...move, triggers: this.move.triggers });
    if (object.isRegistered) this.watchTarget(object);
  }

  private steer(player: Player): Move {
    const { position, movement } = player;
    const [east, north] = vec3.subtract(this.destination, position);
    if (Math.max(Math.abs(east), Math.abs(north)) <= TOLERANCE) {
      this.isMoving = false;
      this.onReachDestinationCallback();
      return NO_MOVE;
    }
    const gaze = this.aimPoint
      ? vec3.subtract(this.aimPoint, player.getEyePose(player.pose).position)
      : [east, north, 0];
    const [gazeEast = 0, gazeNorth = 0, gazeUp = 0] = gaze;
    const reach = length2(gazeEast, gazeNorth);
    const yaw = reach > 0 ? toSteps(Math.atan2(gazeEast, gazeNorth)) : movement.yaw;
    const right = east * cosine(yaw) - north * sine(yaw);
    const ahead = east * sine(yaw) + north * cosine(yaw);
    const effort = this.pace / Math.max(Math.abs(right), Math.abs(ahead));
    if (this.pace > 0) this.checkProgress(position);
    return {
      ...NO_MOVE,
      x: quantizeAxis(right * effort),
      y: quantizeAxis(ahead * effort),
      yaw: wrapAngle(yaw - movement.yaw),
      pitch: wrapAngle(toSteps(-Math.atan2(gazeUp, reach)) - movement.pitch),
    };
  }

  private checkProgress(position: Readonly<Vec3>): void {
    const wasStuck = this.stillTicks >= STUCK_TICKS;
    const isStill = this.lastPosition !== undefined && vec3.distance(position, this.lastPosition) < 1e-3;
    this.stillTicks = isStill ? this.stillTicks + 1 : 0;
    this.lastPosition = [...position];
    if (this.stillTicks === STUCK_TICKS) this.onStuckCallback();
    else if (wasStuck && !isStill) this.onUnStuckCallback();
  }

  private watchTarget(body: ShapeBase): void {
    const { target } = this;
    if (!target?.isRegistered) return;
    const [eye, otherEye] = [body, target].map((shape) => shape.getEyePose(shape.pose).position) as [Vec3, Vec3];
    const sees = !body.world.castRay(eye, otherEye, SCENERY_TYPES, { exempt: target });
    if (sees === this.seesTarget) return;
    this.seesTarget = sees;
    if (sees) this.onTargetEnterLOSCallback();
    else this.onTargetExitLOSCallback();
  }
}

/**
 * Adds an `AIClient` to `ClientGroup`, and calls its `onConnect(name)`. It then gets that script class, and `onAdd` is
 * called. Returns its id.
 * @script
 */
export function aiAddPlayer(console: ScriptConsole, name: string, scriptClass: string = ''): Int {
  const client = new AIClient(console);
  console.sim.add(client, client.network.clientGroup);
  client.onConnectCallback(name);
  if (!textEquals(scriptClass, 'AIClient')) client.scriptClass = scriptClass;
  client.onAddCallback();
  return client.id;
}
