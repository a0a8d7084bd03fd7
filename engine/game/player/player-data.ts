import type { Int } from '../../../console/runtime/script-types.js';
import { ScriptError } from '../../../console/runtime/errors.js';
import type { SFXTrack } from '../../../sfx/tracks.js';
import type { Amount, Finite, FiniteVec3, Positive } from '../../math/field-types.js';
import { ShapeBaseData } from '../shapes/shape-base-data.js';
import type { ShapeBase } from '../shapes/shape-base.js';

/** The size and the movement of a `Player`. Speeds are in metres a second, and forces in newtons. @script */
export class PlayerData extends ShapeBaseData {
  override mass = 9;
  override maxEnergy = 60;

  /** Its width, depth and height. It is hit as that box, and moves as the capsule inside it. @script */
  boundingBox: FiniteVec3 = [1, 1, 2.3];

  /** How hard it speeds up and slows down on the ground. @script */
  runForce: Amount = 360;

  /** Its top speed forward. @script */
  maxForwardSpeed: Amount = 10;

  /** Its top speed backward. @script */
  maxBackwardSpeed: Amount = 10;

  /** Its top speed sideways. @script */
  maxSideSpeed: Amount = 10;

  /** Its top speed forward while trigger 5 is held, if that is more than `maxForwardSpeed`. @script */
  maxSprintForwardSpeed: Amount = 0;

  /** The energy that each tick of running takes. @script */
  runEnergyDrain: Amount = 0;

  /** With less energy, it cannot run. @script */
  minRunEnergy: Amount = 0;

  /** The energy that each tick of sprinting takes. @script */
  sprintEnergyDrain: Amount = 0;

  /** With less energy, it cannot sprint. @script */
  minSprintEnergy: Amount = 0;

  /** On a slope of more degrees than this, it slides. @script */
  runSurfaceAngle: Amount = 80;

  /** The highest step that it walks up. @script */
  maxStepHeight: Amount = 1;

  /** The share of `runForce` that it steers with in the air. @script */
  airControl: Amount = 0;

  /** The impulse of a jump: its mass times its speed on leaving the ground. @script */
  jumpForce: Amount = 75;

  /** The ticks from one jump to the next. @script */
  jumpDelay: Int = 30;

  /** The energy that a jump takes. @script */
  jumpEnergyDrain: Amount = 0;

  /** With less energy, it cannot jump. @script */
  minJumpEnergy: Amount = 0;

  /** Nothing moves it faster than this along the ground. @script */
  horizMaxSpeed: Positive = 80;

  /** Nothing moves it faster than this upward. @script */
  upMaxSpeed: Positive = 80;

  /** How far up it can look, in radians below 0. @script */
  minLookAngle: Finite = -1.4;

  /** How far down it can look, in radians. @script */
  maxLookAngle: Finite = 1.4;

  /** A faster hit calls `onImpact`. @script */
  minImpactSpeed: Amount = 25;

  /** How far around it items are touched. @script */
  pickupRadius: Amount = 0;

  /** The sound of a jump. @script */
  jumpSound: SFXTrack | undefined = undefined;

  /** The sound of a step, and of a landing. @script FootHardSound */
  footstepSound: SFXTrack | undefined = undefined;

  /** The sound of a hit that calls `onImpact`. @script impactHardSound */
  impactSound: SFXTrack | undefined = undefined;

  /** It has tried to jump while it is mounted. @script */
  declare readonly doDismountCallback: (player: ShapeBase) => void;

  /** The sequence of `setActionThread` has ended. @script */
  declare readonly animationDoneCallback: (player: ShapeBase) => void;

  /** An `AIPlayer` has got to where it was sent. @script */
  declare readonly onReachDestinationCallback: (player: ShapeBase) => void;

  /** An `AIPlayer` has stopped getting anywhere. @script */
  declare readonly onMoveStuckCallback: (player: ShapeBase) => void;

  /** What an `AIPlayer` aims at has come into its sight. @script */
  declare readonly onTargetEnterLOSCallback: (player: ShapeBase) => void;

  /** What an `AIPlayer` aims at has gone out of its sight. @script */
  declare readonly onTargetExitLOSCallback: (player: ShapeBase) => void;

  protected override validate(): void {
    if (this.boundingBox.some((side) => side <= 0))
      throw new ScriptError('each side of its boundingBox must be above 0');
  }
}
