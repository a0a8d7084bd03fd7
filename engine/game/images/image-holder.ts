import type { Vec2 } from '../../../console/runtime/script-types.js';
import type { Pose } from '../../math/pose.js';
import type { Controller } from '../connection/controller.js';
import type { GameBase } from '../game-base.js';
import type { Health } from '../shapes/health.js';
import type { PartOwner } from '../shapes/part-owner.js';
import type { SoundSlots } from '../shapes/sound-slots.js';

/** The part of a `ShapeBase` that its images use. They cannot import the class, which imports them. */
export interface ImageHolder extends PartOwner {
  readonly health: Health;
  readonly sounds: SoundSlots;
  readonly images: { swapInWaiting(slot: number): boolean };
  readonly controller: Controller<GameBase> | undefined;
  readonly pilot: GameBase | undefined;
  readonly skin: string;
  readonly hasAim: boolean;
  readonly lacksModel: boolean;
  getEyePose(pose: Readonly<Pose>): Readonly<Pose>;
  getChasePose(pose: Readonly<Pose>, turn: Readonly<Vec2>): Readonly<Pose>;
  getGripPose(node: number, pose: Readonly<Pose>): Readonly<Pose>;
}
