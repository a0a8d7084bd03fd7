import type { FilePath } from '../../../console/files/paths.js';
import { repeated, type Int } from '../../../console/runtime/script-types.js';
import { ScriptError } from '../../../console/base/errors.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import type { SFXTrack } from '../../../sfx/sources/tracks.js';
import type { Amount, Finite, FiniteVec3, Positive } from '../../math/field-types.js';
import { IMAGE_SLOTS } from '../images/image-slots.js';
import { GameRules } from '../rules.js';
import { ShapeBaseData } from '../shapes/shape-base-data.js';
import type { ShapeBase } from '../shapes/shape-base.js';

/**
 * The size and the movement of a `Player`. Speeds are in metres a second, and forces in newtons. The fields from
 * `sprintForce` on act only in a Torque game.
 * @script
 */
export class PlayerData extends ShapeBaseData {
  override mass = 9;
  override density = 1.1;
  override maxEnergy = 60;

  /**
   * The player's width, depth and height. Shots hit this box, and the player moves as the capsule inside it.
   * @script
   */
  boundingBox: FiniteVec3 = [1, 1, 2.3];

  /** The force with which the player speeds up and slows down on the ground. @script */
  runForce: Amount = 360;

  /** The top speed forward. @script */
  maxForwardSpeed: Amount = 10;

  /** The top speed backward. @script */
  maxBackwardSpeed: Amount = 10;

  /** The top speed sideways. @script */
  maxSideSpeed: Amount = 10;

  /** The top speed forward while trigger 5 is held, if it is more than `maxForwardSpeed`. @script */
  maxSprintForwardSpeed: Amount = 0;

  /** The energy that each tick of running takes. @script */
  runEnergyDrain: Amount = 0;

  /** The least energy with which the player can run. @script */
  minRunEnergy: Amount = 0;

  /** The energy that each tick of sprinting takes. @script */
  sprintEnergyDrain: Amount = 0;

  /** The least energy with which the player can sprint. @script */
  minSprintEnergy: Amount = 0;

  /** The steepest slope, in degrees, that the player can stand on. @script */
  runSurfaceAngle: Amount = 80;

  /** The highest step that the player walks up. @script */
  maxStepHeight: Amount = 1;

  /** The share of `runForce` with which the player steers in the air. @script */
  airControl: Amount = 0;

  /** The impulse of a jump: the player's mass times its speed on leaving the ground. @script */
  jumpForce: Amount = 75;

  /** The ticks from one jump to the next. @script */
  jumpDelay: Int = 30;

  /** The energy that a jump takes. @script */
  jumpEnergyDrain: Amount = 0;

  /** The least energy with which the player can jump. @script */
  minJumpEnergy: Amount = 0;

  /** The limit of the player's horizontal speed, whatever pushes it. @script */
  horizMaxSpeed: Positive = 80;

  /** The limit of the player's upward speed, whatever pushes it. @script */
  upMaxSpeed: Positive = 80;

  /** How far up the player can look, as a negative angle in radians. @script */
  minLookAngle: Finite = -1.4;

  /** How far down the player can look, in radians. @script */
  maxLookAngle: Finite = 1.4;

  /** A collision faster than this calls `onImpact`. @script */
  minImpactSpeed: Amount = 25;

  /** The distance within which the player touches items. @script */
  pickupRadius: Amount = 0;

  /** The sound of a jump. @script */
  jumpSound: SFXTrack | undefined = undefined;

  /** The sound of a step, and of a landing. @script FootHardSound */
  footstepSound: SFXTrack | undefined = undefined;

  /** The sound of a hit that calls `onImpact`. @script impactHardSound */
  impactSound: SFXTrack | undefined = undefined;

  /** Whether the player's body is drawn in first person. @script */
  renderFirstPerson: boolean = false;

  /** A hit above this share of the player's height is on the head. @script */
  boxHeadPercentage: Amount = 0.85;

  /** A hit above this share is on the torso, and one below is on the legs. @script */
  boxTorsoPercentage: Amount = 0.55;

  /** The share of the player's width at which the middle part of the head begins. @script */
  boxHeadLeftPercentage: Finite = 0;

  /** The share of the player's width at which the middle part of the head ends. @script */
  boxHeadRightPercentage: Finite = 1;

  /** The share of the player's depth at which the middle part of the head begins. @script */
  boxHeadBackPercentage: Finite = 0;

  /** The share of the player's depth at which the middle part of the head ends. @script */
  boxHeadFrontPercentage: Finite = 1;

  /** Replaces `runForce` while the player sprints. @script */
  sprintForce: Amount = 450;

  /** The top speed backward while sprinting. @script */
  maxSprintBackwardSpeed: Amount = 10;

  /** The top speed sideways while sprinting. @script */
  maxSprintSideSpeed: Amount = 10;

  /** Multiplies sideways input while the player sprints. @script */
  sprintStrafeScale: Amount = 1;

  /** Multiplies turning while the player sprints. @script */
  sprintYawScale: Amount = 1;

  /** Multiplies looking up and down while the player sprints. @script */
  sprintPitchScale: Amount = 1;

  /** Whether the player can jump while sprinting. @script */
  sprintCanJump: boolean = true;

  /** Replaces `boundingBox` while the player crouches, which trigger 3 asks for. @script */
  crouchBoundingBox: FiniteVec3 = [1, 1, 2];

  /** The top speed forward while crouching. @script */
  maxCrouchForwardSpeed: Amount = 4;

  /** The top speed backward while crouching. @script */
  maxCrouchBackwardSpeed: Amount = 4;

  /** The top speed sideways while crouching. @script */
  maxCrouchSideSpeed: Amount = 4;

  /** A player who is rising faster than this jumps with less force. @script */
  minJumpSpeed: Finite = 500;

  /** A player who is rising faster than this cannot jump. @script */
  maxJumpSpeed: Finite = 1000;

  /** Above this horizontal speed, the player is slowed down. @script */
  horizResistSpeed: Amount = 38;

  /** The share of the speed above `horizResistSpeed` that is lost in a second. @script */
  horizResistFactor: Amount = 1;

  /** Above this upward speed, the player is slowed down. @script */
  upResistSpeed: Amount = 38;

  /** The share of the speed above `upResistSpeed` that is lost in a second. @script */
  upResistFactor: Amount = 1;

  /** With a vertical velocity below this, the player counts as falling. @script */
  fallingSpeedThreshold: Finite = -10;

  /** Replaces `minImpactSpeed` while the player is not falling. @script */
  minLateralImpactSpeed: Amount = 25;

  /** The seconds that the player needs to recover from an impact. At 0, `recoverDelay` is used. @script */
  landSequenceTime: Amount = 0;

  /** The ticks that the player needs to recover from the hardest impacts. @script */
  recoverDelay: Int = 30;

  /** Multiplies `runForce` while the player recovers from an impact. @script */
  recoverRunForceScale: Amount = 1;

  /** The most that movement sequences are sped up to match the player's speed. @script */
  maxTimeScale: Amount = 1.5;

  /** The model of the player's arms for each image slot, drawn with the image's first-person model. @script */
  shapeNameFP: FilePath[] = repeated(IMAGE_SLOTS, '');

  /** The player's images prefer sequences with this prefix: "prefix_fire" to "fire", and so on. @script */
  imageAnimPrefix: string = '';

  /** Like `imageAnimPrefix`, for the images' first-person models. @script */
  imageAnimPrefixFP: string = '';

  /** Whether the player plays the `stateShapeSequence` of its images. @script */
  allowImageStateAnimation: boolean = false;

  /** The sound of a step on terrain. @script */
  FootSoftSound: SFXTrack | undefined = undefined;

  /** In a Torque game: the player has changed between "Stand", "Sprint" and "Crouch". @script */
  declare readonly onPoseChangeCallback: (player: ShapeBase, oldPose: string, newPose: string) => void;

  /** In a Torque game: the player has begun to move at a sprint. @script */
  declare readonly onStartSprintMotionCallback: (player: ShapeBase) => void;

  /** In a Torque game: the player has stopped moving at a sprint. @script */
  declare readonly onStopSprintMotionCallback: (player: ShapeBase) => void;

  /** The player has pressed jump while mounted. @script */
  declare readonly doDismountCallback: (player: ShapeBase) => void;

  /** The sequence of `setActionThread` has ended. @script */
  declare readonly animationDoneCallback: (player: ShapeBase) => void;

  /** An `AIPlayer` has reached its destination. @script */
  declare readonly onReachDestinationCallback: (player: ShapeBase) => void;

  /** An `AIPlayer` has stopped making progress towards its destination. @script */
  declare readonly onMoveStuckCallback: (player: ShapeBase) => void;

  /** The aim object of an `AIPlayer` has come into its line of sight. @script */
  declare readonly onTargetEnterLOSCallback: (player: ShapeBase) => void;

  /** The aim object of an `AIPlayer` has left its line of sight. @script */
  declare readonly onTargetExitLOSCallback: (player: ShapeBase) => void;

  constructor(console: ScriptConsole) {
    super(console);
    console.service(GameRules).applyDefaults(PlayerData, this);
  }

  override get modelFiles(): readonly string[] {
    const hasArms = this.console.service(GameRules).hasFirstPersonModels;
    return [this.shapeFile, ...(hasArms ? this.shapeNameFP : [])];
  }

  protected override validate(): void {
    if (this.boundingBox.some((side) => side <= 0))
      throw new ScriptError('each side of its boundingBox must be above 0');
  }
}
