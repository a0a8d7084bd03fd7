/** What scripts can ask of any shape, apart from its images. */
import { mClamp } from '../../../console/library/math.js';
import type { Transform } from '../../../console/math/geometry.js';
import * as vec3 from '../../../console/math/vec3.js';
import type { Int, Vec3 } from '../../../console/runtime/script-types.js';
import type { Amount, Finite } from '../../math/field-types.js';
import { FORWARD, toTransform } from '../../math/pose.js';
import { ShapeMask } from './shape-mask.js';
import { DamageState } from './health.js';
import type { ShapeBase } from './shape-base.js';

/** Adds to its damage, unless it is invincible. @script ShapeBase::applyDamage */
export function applyDamage({ health, data }: ShapeBase, amount: Finite): void {
  if (amount > 0 && !data.isInvincible) health.setDamage(health.damage + amount);
}

/** Mends that much damage, at its datablock's `repairRate`. @script ShapeBase::applyRepair */
export function applyRepair({ health }: ShapeBase, amount: Finite): void {
  if (amount > 0) health.repairReserve = Math.min(health.repairReserve + amount, health.damage);
  health.changed();
}

/** Its damage, from 0 to `maxDamage`. @script ShapeBase::getDamageLevel */
export function getDamageLevel(shape: ShapeBase): number {
  return shape.health.damage;
}

/** Sets its damage. @script ShapeBase::setDamageLevel */
export function setDamageLevel(shape: ShapeBase, damage: Finite): void {
  shape.health.setDamage(damage);
}

/** Its damage, from 0 to 1. @script ShapeBase::getDamagePercent */
export function getDamagePercent(shape: ShapeBase): number {
  return shape.health.damage / shape.data.maxDamage;
}

/** Its datablock's `maxDamage`. @script ShapeBase::getMaxDamage */
export function getMaxDamage(shape: ShapeBase): number {
  return shape.data.maxDamage;
}

/** Whether it works. @script ShapeBase::getDamageState */
export function getDamageState(shape: ShapeBase): DamageState {
  return shape.health.state;
}

/** Sets whether it works, and calls `onEnabled`, `onDisabled` or `onDestroyed`. @script ShapeBase::setDamageState */
export function setDamageState(shape: ShapeBase, state: DamageState): boolean {
  shape.health.setState(state);
  return true;
}

/** Whether its damage state is "Enabled". @script ShapeBase::isEnabled */
export function isEnabled(shape: ShapeBase): boolean {
  return shape.health.isEnabled;
}

/** Whether its damage state is anything but "Enabled". @script ShapeBase::isDisabled */
export function isDisabled(shape: ShapeBase): boolean {
  return !shape.health.isEnabled;
}

/** Whether its damage state is "Destroyed". @script ShapeBase::isDestroyed */
export function isDestroyed(shape: ShapeBase): boolean {
  return shape.health.state === DamageState.Destroyed;
}

/** The damage that it mends by itself each tick. @script ShapeBase::getRepairRate */
export function getRepairRate(shape: ShapeBase): number {
  return shape.health.repairRate;
}

/** Sets the damage that it mends by itself each tick. @script ShapeBase::setRepairRate */
export function setRepairRate({ health }: ShapeBase, rate: Finite): void {
  health.repairRate = rate;
  health.changed();
}

/** Its energy, from 0 to `maxEnergy`. @script ShapeBase::getEnergyLevel */
export function getEnergyLevel(shape: ShapeBase): number {
  return shape.health.energy;
}

/** Sets its energy, if it is enabled. @script ShapeBase::setEnergyLevel */
export function setEnergyLevel({ health }: ShapeBase, energy: Finite): void {
  if (health.isEnabled) health.setEnergy(energy);
}

/** Its energy, from 0 to 1. @script ShapeBase::getEnergyPercent */
export function getEnergyPercent({ health, data }: ShapeBase): number {
  return data.maxEnergy > 0 ? health.energy / data.maxEnergy : 0;
}

/** The energy that it gains each tick. @script ShapeBase::getRechargeRate */
export function getRechargeRate(shape: ShapeBase): number {
  return shape.health.rechargeRate;
}

/** Sets the energy that it gains each tick. @script ShapeBase::setRechargeRate */
export function setRechargeRate({ health }: ShapeBase, rate: Finite): void {
  health.rechargeRate = rate;
  health.changed();
}

/** Where it sees from: the node named "eye", if its model has one. @script ShapeBase::getEyePoint */
export function getEyePoint(shape: ShapeBase): Vec3 {
  return shape.getEyePose(shape.pose).position;
}

/** Which way it looks. @script ShapeBase::getEyeVector */
export function getEyeVector(shape: ShapeBase): Vec3 {
  return vec3.rotate(FORWARD, shape.getEyePose(shape.pose).rotation);
}

/** Its eye's position and rotation. @script ShapeBase::getEyeTransform */
export function getEyeTransform(shape: ShapeBase): Transform {
  return toTransform(shape.getEyePose(shape.pose));
}

/** Where one of its mount nodes is. @script ShapeBase::getSlotTransform */
export function getSlotTransform(shape: ShapeBase, node: Int): Transform {
  return toTransform(shape.getMountPose(node, shape.pose));
}

/**
 * Where a node of its model is; or where the shape is, if there is no such node.
 * @script ShapeBase::getNodeTransform
 */
export function getNodeTransform({ instance, pose, scale, world }: ShapeBase, name: string): Transform {
  return toTransform(instance.placeNode(name, pose, scale, world.time) ?? pose);
}

/** The id of the client that controls it, or 0. @script ShapeBase::getControllingClient */
export function getControllingClient(shape: ShapeBase): Int {
  return shape.controller?.id ?? 0;
}

/** The field of view from its eye, in degrees. @script ShapeBase::getCameraFov */
export function getCameraFov(shape: ShapeBase): number {
  return shape.controller?.camera === shape ? shape.controller.fov : shape.ownFov;
}

/** Sets the field of view from its eye, within its datablock's limits. @script ShapeBase::setCameraFov */
export function setCameraFov(shape: ShapeBase, degrees: Finite): void {
  shape.cameraFov = shape.validateFov(degrees);
  shape.controller?.view.fov.choose(0, true);
  shape.setMaskBits(ShapeMask.Appearance);
}

/** The name that `GuiShapeNameHud` shows above it. @script ShapeBase::getShapeName */
export function getShapeName(shape: ShapeBase): string {
  return shape.label;
}

/** Sets the name that is shown above it, from text or a tagged string. @script ShapeBase::setShapeName */
export function setShapeName(shape: ShapeBase, name: string): void {
  shape.label = shape.console.tags.resolve(name);
  shape.setMaskBits(ShapeMask.Appearance);
}

/** Its `skin`. @script ShapeBase::getSkinName */
export function getSkinName(shape: ShapeBase): string {
  return shape.skin;
}

/** Sets its `skin`, from text or a tagged string. @script ShapeBase::setSkinName */
export function setSkinName(shape: ShapeBase, skin: string): void {
  shape.skin = shape.console.tags.resolve(skin);
}

/** Its datablock's `shapeFile`. @script ShapeBase::getModelFile */
export function getModelFile(shape: ShapeBase): string {
  return shape.data.shapeFile;
}

/** Whether its model has been loaded, or has failed to. @script ShapeBase::isShapeLoaded */
export function isShapeLoaded(shape: ShapeBase): boolean {
  return !shape.instance.isLoading;
}

/** Fades it out or in, after a delay. It collides all the same. @script ShapeBase::startFade */
export function startFade(shape: ShapeBase, milliseconds: Amount, delay: Amount, fadeOut: boolean): void {
  shape.fade.start(shape.world.time + delay / 1000, milliseconds / 1000, fadeOut);
  shape.setMaskBits(ShapeMask.Appearance);
}

/**
 * Plays a sequence in one of 4 slots; without a name, goes on with the one that is there.
 * @script ShapeBase::playThread
 */
export function playThread({ threads, console, instance }: ShapeBase, slot: Int, sequence: string = ''): boolean {
  if (sequence && !instance.isLoading && !instance.shape?.findSequence(sequence)) {
    console.dialect.tolerate(`its shape has no sequence "${sequence}"`);
    return false;
  }
  if (sequence) threads.start(slot, sequence);
  return threads.change(slot, (thread) => (thread.isPaused = false));
}

/** Halts a thread where it is. @script ShapeBase::pauseThread */
export function pauseThread({ threads }: ShapeBase, slot: Int): boolean {
  return threads.change(slot, (thread) => (thread.isPaused = true));
}

/** Halts a thread at its start. @script ShapeBase::stopThread */
export function stopThread(shape: ShapeBase, slot: Int): boolean {
  return pauseThread(shape, slot) && setThreadPosition(shape, slot, 0);
}

/** Empties a slot, so that the nodes go back to rest. @script ShapeBase::destroyThread */
export function destroyThread({ threads }: ShapeBase, slot: Int): boolean {
  if (!threads.at(slot)) return false;
  threads.set(slot, undefined);
  return true;
}

/** Has a thread play forwards or backwards. @script ShapeBase::setThreadDir */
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
