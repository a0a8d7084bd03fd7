/** Script methods of every shape, apart from those for mounted images. */
import { mClamp } from '../../../console/library/math.js';
import type { Transform } from '../../../console/math/geometry.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Int, Vec3 } from '../../../console/runtime/script-types.js';
import type { Amount, Finite } from '../../math/field-types.js';
import { FORWARD, toTransform } from '../../math/pose.js';
import { ShapeMask } from './shape-mask.js';
import { DamageState } from './health.js';
import type { ShapeBase } from './shape-base.js';

/** Adds to the shape's damage, unless it is invincible. @script ShapeBase::applyDamage */
export function applyDamage({ health, data }: ShapeBase, amount: Finite): void {
  if (amount > 0 && !data.isInvincible) health.setDamage(health.damage + amount);
}

/** Repairs that much damage, at the datablock's `repairRate`. @script ShapeBase::applyRepair */
export function applyRepair({ health }: ShapeBase, amount: Finite): void {
  if (amount > 0) health.repairReserve = Math.min(health.repairReserve + amount, health.damage);
  health.changed();
}

/** Returns the shape's damage, from 0 to `maxDamage`. @script ShapeBase::getDamageLevel */
export function getDamageLevel(shape: ShapeBase): number {
  return shape.health.damage;
}

/** Sets the shape's damage. @script ShapeBase::setDamageLevel */
export function setDamageLevel(shape: ShapeBase, damage: Finite): void {
  shape.health.setDamage(damage);
}

/** Returns the shape's damage, from 0 to 1. @script ShapeBase::getDamagePercent */
export function getDamagePercent(shape: ShapeBase): number {
  return shape.health.damage / shape.data.maxDamage;
}

/** Returns the datablock's `maxDamage`. @script ShapeBase::getMaxDamage */
export function getMaxDamage(shape: ShapeBase): number {
  return shape.data.maxDamage;
}

/** Returns "Enabled", "Disabled" or "Destroyed". @script ShapeBase::getDamageState */
export function getDamageState(shape: ShapeBase): DamageState {
  return shape.health.state;
}

/** Sets the damage state, and calls `onEnabled`, `onDisabled` or `onDestroyed`. @script ShapeBase::setDamageState */
export function setDamageState(shape: ShapeBase, state: DamageState): boolean {
  shape.health.setState(state);
  return true;
}

/** Whether the shape's damage state is "Enabled". @script ShapeBase::isEnabled */
export function isEnabled(shape: ShapeBase): boolean {
  return shape.health.isEnabled;
}

/** Whether the shape's damage state is anything but "Enabled". @script ShapeBase::isDisabled */
export function isDisabled(shape: ShapeBase): boolean {
  return !shape.health.isEnabled;
}

/** Whether the shape's damage state is "Destroyed". @script ShapeBase::isDestroyed */
export function isDestroyed(shape: ShapeBase): boolean {
  return shape.health.state === DamageState.Destroyed;
}

/** Returns the damage that the shape repairs by itself in each tick. @script ShapeBase::getRepairRate */
export function getRepairRate(shape: ShapeBase): number {
  return shape.health.repairRate;
}

/** Sets the damage that the shape repairs by itself in each tick. @script ShapeBase::setRepairRate */
export function setRepairRate({ health }: ShapeBase, rate: Finite): void {
  health.repairRate = rate;
  health.changed();
}

/** Returns the shape's energy, from 0 to `maxEnergy`. @script ShapeBase::getEnergyLevel */
export function getEnergyLevel(shape: ShapeBase): number {
  return shape.health.energy;
}

/** Sets the shape's energy, if the shape is enabled. @script ShapeBase::setEnergyLevel */
export function setEnergyLevel({ health }: ShapeBase, energy: Finite): void {
  if (health.isEnabled) health.setEnergy(energy);
}

/** Returns the shape's energy, from 0 to 1. @script ShapeBase::getEnergyPercent */
export function getEnergyPercent({ health, data }: ShapeBase): number {
  return data.maxEnergy > 0 ? health.energy / data.maxEnergy : 0;
}

/** Returns the energy that the shape gains in each tick. @script ShapeBase::getRechargeRate */
export function getRechargeRate(shape: ShapeBase): number {
  return shape.health.rechargeRate;
}

/** Sets the energy that the shape gains in each tick. @script ShapeBase::setRechargeRate */
export function setRechargeRate({ health }: ShapeBase, rate: Finite): void {
  health.rechargeRate = rate;
  health.changed();
}

/**
 * Returns the position of the shape's eye: the node named "eye", if its model has one.
 * @script ShapeBase::getEyePoint
 */
export function getEyePoint(shape: ShapeBase): Vec3 {
  return shape.getEyePose(shape.pose).position;
}

/** Returns the direction in which the shape looks. @script ShapeBase::getEyeVector */
export function getEyeVector(shape: ShapeBase): Vec3 {
  return vec3.rotate(FORWARD, shape.getEyePose(shape.pose).rotation);
}

/** Returns the position and rotation of the shape's eye. @script ShapeBase::getEyeTransform */
export function getEyeTransform(shape: ShapeBase): Transform {
  return toTransform(shape.getEyePose(shape.pose));
}

/** Returns the transform of one of the shape's mount nodes. @script ShapeBase::getSlotTransform */
export function getSlotTransform(shape: ShapeBase, node: Int): Transform {
  return toTransform(shape.getMountPose(node, shape.pose));
}

/**
 * Returns the transform of a node of the model, or the shape's own if there is no such node.
 * @script ShapeBase::getNodeTransform
 */
export function getNodeTransform({ instance, pose, scale, world }: ShapeBase, name: string): Transform {
  return toTransform(instance.placeNode(name, pose, scale, world.time) ?? pose);
}

/** Returns the id of the client that controls the shape, or 0. @script ShapeBase::getControllingClient */
export function getControllingClient(shape: ShapeBase): Int {
  return shape.controller?.id ?? 0;
}

/** Returns the field of view from the shape's eye, in degrees. @script ShapeBase::getCameraFov */
export function getCameraFov(shape: ShapeBase): number {
  return shape.controller?.camera === shape ? shape.controller.fov : shape.ownFov;
}

/** Sets the field of view from the shape's eye, within the datablock's limits. @script ShapeBase::setCameraFov */
export function setCameraFov(shape: ShapeBase, degrees: Finite): void {
  shape.cameraFov = shape.validateFov(degrees);
  shape.controller?.view.fov.choose(0, true);
  shape.setMaskBits(ShapeMask.Appearance);
}

/** Returns the name that `GuiShapeNameHud` shows above the shape. @script ShapeBase::getShapeName */
export function getShapeName(shape: ShapeBase): string {
  return shape.label;
}

/** Sets the name that is shown above the shape, from text or a tagged string. @script ShapeBase::setShapeName */
export function setShapeName(shape: ShapeBase, name: string): void {
  shape.label = shape.console.tags.resolve(name);
  shape.setMaskBits(ShapeMask.Appearance);
}

/** Returns the shape's `skin`. @script ShapeBase::getSkinName */
export function getSkinName(shape: ShapeBase): string {
  return shape.skin;
}

/** Sets the shape's `skin`, from text or a tagged string. @script ShapeBase::setSkinName */
export function setSkinName(shape: ShapeBase, skin: string): void {
  shape.skin = shape.console.tags.resolve(skin);
}

/** Returns the datablock's `shapeFile`. @script ShapeBase::getModelFile */
export function getModelFile(shape: ShapeBase): string {
  return shape.data.shapeFile;
}

/** Returns whether the model has finished loading, with or without success. @script ShapeBase::isShapeLoaded */
export function isShapeLoaded(shape: ShapeBase): boolean {
  return !shape.instance.isLoading;
}

/** Fades the shape out or in, after a delay. A faded shape still collides. @script ShapeBase::startFade */
export function startFade(shape: ShapeBase, milliseconds: Amount, delay: Amount, fadeOut: boolean): void {
  shape.fade.start(shape.world.time + delay / 1000, milliseconds / 1000, fadeOut);
  shape.setMaskBits(ShapeMask.Appearance);
}

/** Plays a sequence in one of 4 slots. Without a name, it resumes the slot's sequence. @script ShapeBase::playThread */
export function playThread({ threads, console, instance }: ShapeBase, slot: Int, sequence: string = ''): boolean {
  if (sequence && !instance.isLoading && !instance.shape?.findSequence(sequence)) {
    console.dialect.tolerate(`its shape has no sequence "${sequence}"`);
    return false;
  }
  if (sequence) threads.start(slot, sequence);
  return threads.change(slot, (thread) => (thread.isPaused = false));
}

/** Pauses a thread at its current position. @script ShapeBase::pauseThread */
export function pauseThread({ threads }: ShapeBase, slot: Int): boolean {
  return threads.change(slot, (thread) => (thread.isPaused = true));
}

/** Stops a thread, and rewinds it. @script ShapeBase::stopThread */
export function stopThread(shape: ShapeBase, slot: Int): boolean {
  return pauseThread(shape, slot) && setThreadPosition(shape, slot, 0);
}

/** Empties a slot, so that the nodes go back to rest. @script ShapeBase::destroyThread */
export function destroyThread({ threads }: ShapeBase, slot: Int): boolean {
  if (!threads.at(slot)) return false;
  threads.set(slot, undefined);
  return true;
}

/** Makes a thread play forwards or backwards. @script ShapeBase::setThreadDir */
export function setThreadDir({ threads }: ShapeBase, slot: Int, isForward: boolean): boolean {
  return threads.change(slot, (thread) => (thread.speed = Math.abs(thread.speed) * (isForward ? 1 : -1)));
}

/** Sets how fast a thread plays. @script ShapeBase::setThreadTimeScale */
export function setThreadTimeScale({ threads }: ShapeBase, slot: Int, scale: Finite): boolean {
  return threads.change(slot, (thread) => (thread.speed = scale));
}

/** Moves a thread to a position from 0 to 1. @script ShapeBase::setThreadPosition */
export function setThreadPosition({ threads }: ShapeBase, slot: Int, position: Finite): boolean {
  return threads.change(slot, (thread, time) => thread.seek(mClamp(position, 0, 1), time));
}
