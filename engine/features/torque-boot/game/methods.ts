/** Player and image methods that exist only in a Torque game. */
import type { Int } from '../../../../console/runtime/script-types.js';
import { CROUCH_TRIGGER, SPRINT_TRIGGER } from '../../../game/control/move.js';
import type { AIPlayer } from '../../../game/player/ai-player.js';
import type { Player } from '../../../game/player/player.js';
import type { ShapeBase } from '../../../game/shapes/shape-base.js';
import type { TorqueImage } from './image.js';
import { Ability, type TorqueMovement } from './movement.js';
import type { TorqueAnimation } from './player-animation.js';

const AI_CROUCHES = 1;
const AI_SPRINTS = 3;

function allow({ movement }: Player, ability: Ability, isAllowed: boolean): void {
  const own = movement as TorqueMovement;
  own.allowed = isAllowed ? own.allowed | ability : own.allowed & ~ability;
}

/** The player's pose: "Stand", "Sprint" or "Crouch". @script Player::getPose */
export function getPlayerPose({ movement }: Player): string {
  return (movement as TorqueMovement).stance;
}

/** Allows the player to jump, sprint and crouch. @script Player::allowAllPoses */
export function allowAllPoses(player: Player): void {
  allow(player, Ability.All, true);
}

/** Sets whether the player may jump. @script Player::allowJumping */
export function allowJumping(player: Player, isAllowed: boolean): void {
  allow(player, Ability.Jump, isAllowed);
}

/** Sets whether the player may sprint. @script Player::allowSprinting */
export function allowSprinting(player: Player, isAllowed: boolean): void {
  allow(player, Ability.Sprint, isAllowed);
}

/** Sets whether the player may crouch. @script Player::allowCrouching */
export function allowCrouching(player: Player, isAllowed: boolean): void {
  allow(player, Ability.Crouch, isAllowed);
}

/**
 * Sets the sequence that follows the player's pitch, instead of "look". Returns whether the model has it.
 * @script Player::setArmThread
 */
export function setArmThread({ animation }: Player, sequence: string): boolean {
  return (animation as TorqueAnimation).setArms(sequence);
}

/** Makes the AI player stand (0), crouch (1) or sprint (3). @script AIPlayer::setAiPose */
export function setAiPose(player: AIPlayer, pose: Int): void {
  const wanted = (pose === AI_CROUCHES ? CROUCH_TRIGGER : 0) | (pose === AI_SPRINTS ? SPRINT_TRIGGER : 0);
  player.triggers = (player.triggers & ~(CROUCH_TRIGGER | SPRINT_TRIGGER)) | wanted;
}

/** The AI player's pose: standing (0), crouching (1) or sprinting (3). @script AIPlayer::getAiPose */
export function getAiPose({ triggers }: AIPlayer): Int {
  if (triggers & CROUCH_TRIGGER) return AI_CROUCHES;
  return triggers & SPRINT_TRIGGER ? AI_SPRINTS : 0;
}

/**
 * Makes an image prefer sequences named "prefix_fire" to "fire", and so on. The prefix may be a tagged string.
 * @script ShapeBase::setImageScriptAnimPrefix
 */
export function setImageScriptAnimPrefix({ images, console }: ShapeBase, slot: Int, prefix: string): void {
  (images.at(slot) as TorqueImage | undefined)?.setScriptPrefix(console.tags.resolve(prefix));
}

/** An image's animation prefix. See `setImageScriptAnimPrefix`. @script ShapeBase::getImageScriptAnimPrefix */
export function getImageScriptAnimPrefix({ images }: ShapeBase, slot: Int): string {
  return images.at(slot)?.scriptPrefix ?? '';
}

/**
 * On the server: forces an image into a state. Returns whether the state exists. Torque 3.10 lacks this method, but
 * some games were built with a patch that adds it.
 * @script ShapeBase::setManualImageState
 */
export function setManualImageState({ images, isGhost }: ShapeBase, slot: Int, name: string): boolean {
  const image = images.at(slot) as TorqueImage | undefined;
  const state = image?.data.findState(name) ?? -1;
  if (state >= 0 && !isGhost) image?.force(state);
  return state >= 0;
}
