import { repeated, type Int, type Vec2 } from '../../../console/runtime/script-types.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import { RADIANS_PER_STEP, toSteps } from '../../math/angles.js';
import { quantizeAxis, TRIGGER_COUNT, type Move } from './move.js';

/**
 * The variables through which key bindings steer what the client controls.
 * @service
 */
export class MoveInput extends Subsystem {
  /** How hard to move forward, from 0 to 1. @script $mvForwardAction */
  forward: number = 0;

  /** How hard to move back. @script $mvBackwardAction */
  backward: number = 0;

  /** How hard to move left. @script $mvLeftAction */
  left: number = 0;

  /** How hard to move right. @script $mvRightAction */
  right: number = 0;

  /** How hard to move up. @script $mvUpAction */
  up: number = 0;

  /** How hard to move down. @script $mvDownAction */
  down: number = 0;

  /** A stick's push to the right, from -1 to 1, on top of the keys. @script $mvXAxis_L */
  stickRight: number = 0;

  /** A stick's push forward, from -1 to 1, on top of the keys. @script $mvYAxis_L */
  stickForward: number = 0;

  /** Radians to turn right by. Each move uses up this value. @script $mvYaw */
  yaw: number = 0;

  /** Radians to look down by. Each move uses up this value. @script $mvPitch */
  pitch: number = 0;

  /** Radians that are added to the yaw each tick. As in Torque, that is a turn to the right. @script $mvYawLeftSpeed */
  yawLeftSpeed: number = 0;

  /** Radians that are taken from the yaw each tick. @script $mvYawRightSpeed */
  yawRightSpeed: number = 0;

  /** Radians that are added to the pitch each tick. As in Torque, that looks down. @script $mvPitchUpSpeed */
  pitchUpSpeed: number = 0;

  /** Radians that are taken from the pitch each tick. @script $mvPitchDownSpeed */
  pitchDownSpeed: number = 0;

  /**
   * Counts the presses and releases of each of six triggers, which is held while its count is odd. 0 and 1 fire the
   * first two images, 2 jumps, and 5 sprints.
   * @script $mvTriggerCount
   */
  triggerCounts: Int[] = repeated(TRIGGER_COUNT, 0);

  private lastCounts: readonly number[] = [];

  /** The part of the next move's turn that is due in this frame. With it, the view follows the mouse between ticks. */
  pendingTurn(tickFraction: number): Vec2 {
    const yaw = this.yaw + (this.yawLeftSpeed - this.yawRightSpeed) * tickFraction;
    return [toSteps(yaw), toSteps(this.pitch + (this.pitchUpSpeed - this.pitchDownSpeed) * tickFraction)];
  }

  take(): Move {
    const [yaw, pitch] = this.pendingTurn(1);
    // The remainder below one step is kept, or a slow mouse would never turn the player.
    this.yaw = keepFraction(this.yaw + this.yawLeftSpeed - this.yawRightSpeed);
    this.pitch = keepFraction(this.pitch + this.pitchUpSpeed - this.pitchDownSpeed);
    const counts = [...this.triggerCounts];
    const triggers = counts.reduce((mask, count, index) => {
      const last = this.lastCounts[index] ?? 0;
      // A tap between two moves counts as held for one.
      return count % 2 !== 0 || (last % 2 === 0 && count !== last) ? mask | (1 << index) : mask;
    }, 0);
    this.lastCounts = counts;
    return {
      x: quantizeAxis(this.right - this.left + this.stickRight),
      y: quantizeAxis(this.forward - this.backward + this.stickForward),
      z: quantizeAxis(this.up - this.down),
      yaw,
      pitch,
      triggers,
    };
  }
}

function keepFraction(radians: number): number {
  return radians - Math.round(radians / RADIANS_PER_STEP) * RADIANS_PER_STEP || 0;
}
