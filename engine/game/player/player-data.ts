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

  /** Whether its body is drawn in first person. @script */
  renderFirstPerson: boolean = false;

  /** A hit above this share of its height is on the head. @script */
  boxHeadPercentage: Amount = 0.85;

  /** A hit above this share is on the torso, and one below is on the legs. @script */
  boxTorsoPercentage: Amount = 0.55;

  /** The share of its width at which the middle of the head begins. @script */
  boxHeadLeftPercentage: Finite = 0;

  /** And at which that ends. @script */
  boxHeadRightPercentage: Finite = 1;

  /** The share of its depth at which the middle of the head begins. @script */
  boxHeadBackPercentage: Finite = 0;

  /** And at which that ends. @script */
  boxHeadFrontPercentage: Finite = 1;

  /** How hard it speeds up and slows down while it sprints. @script */
  sprintForce: Amount = 450;

  /** Its top speed backward while it sprints. @script */
  maxSprintBackwardSpeed: Amount = 10;

  /** Its top speed sideways while it sprints. @script */
  maxSprintSideSpeed: Amount = 10;

  /** Multiplies steps to the side while it sprints. @script */
  sprintStrafeScale: Amount = 1;

  /** Multiplies turns while it sprints. @script */
  sprintYawScale: Amount = 1;

  /** Multiplies looking up and down while it sprints. @script */
  sprintPitchScale: Amount = 1;

  /** Whether it can jump while it sprints. @script */
  sprintCanJump: boolean = true;

  /** Its `boundingBox` while trigger 3 has it crouch. @script */
  crouchBoundingBox: FiniteVec3 = [1, 1, 2];

  /** Its top speed forward while it crouches. @script */
  maxCrouchForwardSpeed: Amount = 4;

  /** Its top speed backward while it crouches. @script */
  maxCrouchBackwardSpeed: Amount = 4;

  /** Its top speed sideways while it crouches. @script */
  maxCrouchSideSpeed: Amount = 4;

  /** Rising faster than this, it jumps with less force. @script */
  minJumpSpeed: Finite = 500;

  /** Rising faster than this, it cannot jump. @script */
  maxJumpSpeed: Finite = 1000;

  /** Above this speed along the ground, it is slowed down. @script */
  horizResistSpeed: Amount = 38;

  /** The share of what is above that speed that it loses in a second. @script */
  horizResistFactor: Amount = 1;

  /** Above this speed upward, it is slowed down. @script */
  upResistSpeed: Amount = 38;

  /** The share of what is above that speed that it loses in a second. @script */
  upResistFactor: Amount = 1;

  /** With a vertical velocity below this, it is falling. @script */
  fallingSpeedThreshold: Finite = -10;

  /** Takes the place of `minImpactSpeed` while it is not falling. @script */
  minLateralImpactSpeed: Amount = 25;

  /** The seconds that it needs to recover from an impact. At 0, `recoverDelay` counts. @script */
  landSequenceTime: Amount = 0;

  /** The ticks that it needs to recover from the hardest impacts. @script */
  recoverDelay: Int = 30;

  /** The share of `runForce` that it has while it recovers. @script */
  recoverRunForceScale: Amount = 1;

  /** The most that its sequences are sped up to match its speed. @script */
  maxTimeScale: Amount = 1.5;

  /** The model of its arms for each image slot, drawn with the image's first-person model. @script */
  shapeNameFP: FilePath[] = repeated(IMAGE_SLOTS, '');

  /** The images that it holds prefer sequences named "prefix_fire" to "fire", and so on. @script */
  imageAnimPrefix: string = '';

  /** The same for their first-person models. @script */
  imageAnimPrefixFP: string = '';

  /** Whether it plays the `stateShapeSequence` of its images. @script */
  allowImageStateAnimation: boolean = false;

  /** The sound of a step on terrain. @script */
  FootSoftSound: SFXTrack | undefined = undefined;

  /** In a Torque game: it has changed between "Stand", "Sprint" and "Crouch". @script */
  declare readonly onPoseChangeCallback: (player: ShapeBase, oldPose: string, newPose: string) => void;

  /** In a Torque game: it has begun to move at a sprint. @script */
  declare readonly onStartSprintMotionCallback: (player: ShapeBase) => void;

  /** In a Torque game: it has stopped that. @script */
  declare readonly onStopSprintMotionCallback: (player: ShapeBase) => void;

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
