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

/** The distance from the destination, in metres on each axis, that counts as arrival. */
const TOLERANCE = 0.25;
/** The player is stuck after this many ticks of moving less than a millimetre each. */
const STUCK_TICKS = 2;

/** An `AIConnection` that walks its player straight to a destination. It predates `AIPlayer`. @script */
export class AIClient extends AIConnection {
  private isMoving = false;
  private pace = 1;
  private destination: Vec3 = [0, 0, 0];
  private aimPoint: Vec3 | undefined = undefined;
  private target: ShapeBase | undefined = undefined;
  private seesTarget = false;
  private lastPosition: Vec3 | undefined = undefined;
  private stillTicks = 0;

  /** Called after `aiAddPlayer` has created the client and called its `onConnect`. @script */
  declare readonly onAddCallback: () => void;

  /** Called when the player starts walking. @script */
  declare readonly onMoveCallback: () => void;

  /** Called when `stop` stops the player. @script */
  declare readonly onStopCallback: () => void;

  /** Called when the player is walking but not moving. @script */
  declare readonly onStuckCallback: () => void;

  /** Called when a stuck player moves again. @script */
  declare readonly onUnStuckCallback: () => void;

  /** Called when the player reaches its destination and stops. @script */
  declare readonly onReachDestinationCallback: () => void;

  /** Called when the target comes into line of sight. @script */
  declare readonly onTargetEnterLOSCallback: () => void;

  /** Called when scenery blocks the line of sight to the target. @script */
  declare readonly onTargetExitLOSCallback: () => void;

  /** Sets the destination for `move`. @script */
  setMoveDestination(destination: FiniteVec3): void {
    this.destination = [...destination];
  }

  /** The destination for `move`. @script */
  getMoveDestination(): Vec3 {
    return this.destination;
  }

  /** Sets the destination to 100 m north of the player. @script */
  moveForward(): void {
    const [x, y, z] = this.getLocation();
    this.destination = [x, y + 100, z];
  }

  /** Sets the walking speed, as a fraction of the player's full speed. @script */
  setMoveSpeed(share: Finite): void {
    this.pace = mSaturate(share);
  }

  /** Starts walking to the destination. @script move */
  startMoving(): void {
    if (this.isMoving) return;
    this.isMoving = true;
    this.stillTicks = 0;
    this.lastPosition = undefined;
    this.onMoveCallback();
  }

  /** Stops walking. @script stop missionCycleCleanup */
  stop(): void {
    if (!this.isMoving) return;
    this.isMoving = false;
    this.onStopCallback();
  }

  /** Makes the player face a point while it walks, instead of its destination. @script */
  setAimLocation(point: FiniteVec3): void {
    this.aimPoint = [...point];
  }

  /** The point that the player faces while it walks. @script */
  getAimLocation(): Vec3 {
    return this.aimPoint ?? [this.destination[0], this.destination[1], 0];
  }

  /** Sets the target shape for `onTargetEnterLOS` and `onTargetExitLOS`. @script */
  setTargetObject(target: ShapeBase | undefined): void {
    if (target !== this.target) this.seesTarget = false;
    this.target = target;
  }

  /** The id of the target shape, or -1. @script */
  getTargetObject(): Int {
    return this.target?.isRegistered ? this.target.id : -1;
  }

  /** The position of the client's player. @script */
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
 * Adds an `AIClient` to `ClientGroup` and calls its `onConnect(name)`. It then sets the script class and calls `onAdd`.
 * Returns the client's id.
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
