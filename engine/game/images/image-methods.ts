import * as vec3 from '../../../console/math/vec3.js';
import type { Int, Vec3 } from '../../../console/runtime/script-types.js';
import { checkRange } from '../../math/limits.js';
import { FORWARD } from '../../math/pose.js';
import type { ShapeBase } from '../shapes/shape-base.js';
import type { ImageInput, ShapeBaseImageData } from './image-data.js';

function readInput({ images }: ShapeBase, slot: number, input: ImageInput): boolean {
  return images.at(slot)?.inputs.has(input) ?? false;
}

function writeInput(shape: ShapeBase, slot: number, input: ImageInput, isOn: boolean): boolean {
  shape.images.at(slot)?.setInput(input, isOn);
  return readInput(shape, slot, input);
}

function genericInput(trigger: number): ImageInput {
  return `generic${checkRange('a generic trigger', trigger, 0, 3) as 0 | 1 | 2 | 3}`;
}

/**
 * Puts an image in one of 8 slots, as soon as the state of the slot's current image allows a change.
 * @script ShapeBase::mountImage
 */
export function mountImage(
  shape: ShapeBase,
  image: ShapeBaseImageData,
  slot: Int,
  isLoaded: boolean = true,
  skin: string = '',
): boolean {
  shape.images.request(slot, { data: image, isLoaded, skin: shape.console.tags.resolve(skin) });
  return true;
}

/** Empties a slot. Returns whether it held an image. @script ShapeBase::unmountImage */
export function unmountImage(shape: ShapeBase, slot: Int): boolean {
  const wasMounted = shape.images.at(slot) !== undefined;
  shape.images.request(slot, { data: undefined, isLoaded: false, skin: '' });
  return wasMounted;
}

/** The id of the image in a slot, or 0. @script ShapeBase::getMountedImage */
export function getMountedImage({ images }: ShapeBase, slot: Int): Int {
  return images.at(slot)?.data.id ?? 0;
}

/** The id of the image that waits for a slot, or 0. @script ShapeBase::getPendingImage */
export function getPendingImage({ images }: ShapeBase, slot: Int): Int {
  return images.waiting.get(slot)?.data?.id ?? 0;
}

/** The first slot that holds an image, or -1. @script ShapeBase::getMountSlot */
export function getMountSlot({ images }: ShapeBase, image: ShapeBaseImageData): Int {
  const slots = [...images.mounted].filter(([, { data }]) => data === image).map(([slot]) => slot);
  return slots.length > 0 ? Math.min(...slots) : -1;
}

/** Whether any slot holds an image. @script ShapeBase::isImageMounted */
export function isImageMounted(shape: ShapeBase, image: ShapeBaseImageData): boolean {
  return getMountSlot(shape, image) >= 0;
}

/** The name of the state that an image is in. @script ShapeBase::getImageState */
export function getImageState({ images }: ShapeBase, slot: Int): string {
  const image = images.at(slot);
  return image?.data.stateName[image.state] ?? '';
}

/** Whether the image in a slot has a state of that name. @script ShapeBase::hasImageState */
export function hasImageState({ images }: ShapeBase, slot: Int, state: string): boolean {
  return (images.at(slot)?.data.findState(state) ?? -1) >= 0;
}

/** Whether an image is in a state with `stateFire`. @script ShapeBase::isImageFiring */
export function isImageFiring({ images }: ShapeBase, slot: Int): boolean {
  const image = images.at(slot);
  return image?.data.stateFire[image.state] ?? false;
}

/** The position of an image's muzzle, or of the shape if the slot is empty. @script ShapeBase::getMuzzlePoint */
export function getMuzzlePoint(shape: ShapeBase, slot: Int): Vec3 {
  return shape.images.at(slot)?.muzzlePose().position ?? shape.position;
}

/**
 * The direction in which an image fires, or in which the shape faces if the slot is empty.
 * @script ShapeBase::getMuzzleVector
 */
export function getMuzzleVector(shape: ShapeBase, slot: Int): Vec3 {
  return shape.images.at(slot)?.muzzleVector() ?? vec3.rotate(FORWARD, shape.pose.rotation);
}

/** Whether an image's trigger is held. @script ShapeBase::getImageTrigger */
export function getImageTrigger(shape: ShapeBase, slot: Int): boolean {
  return readInput(shape, slot, 'trigger');
}

/** Holds or releases an image's trigger. @script ShapeBase::setImageTrigger */
export function setImageTrigger(shape: ShapeBase, slot: Int, isDown: boolean): boolean {
  return writeInput(shape, slot, 'trigger', isDown);
}

/** Whether an image's second trigger is held. @script ShapeBase::getImageAltTrigger */
export function getImageAltTrigger(shape: ShapeBase, slot: Int): boolean {
  return readInput(shape, slot, 'altTrigger');
}

/** Holds or releases an image's second trigger. @script ShapeBase::setImageAltTrigger */
export function setImageAltTrigger(shape: ShapeBase, slot: Int, isDown: boolean): boolean {
  return writeInput(shape, slot, 'altTrigger', isDown);
}

/** Whether an image has ammunition. @script ShapeBase::getImageAmmo */
export function getImageAmmo(shape: ShapeBase, slot: Int): boolean {
  return readInput(shape, slot, 'ammo');
}

/** Sets whether an image has ammunition. A newly mounted image has none. @script ShapeBase::setImageAmmo */
export function setImageAmmo(shape: ShapeBase, slot: Int, hasAmmo: boolean): boolean {
  return writeInput(shape, slot, 'ammo', hasAmmo);
}

/** Whether an image is loaded. @script ShapeBase::getImageLoaded */
export function getImageLoaded(shape: ShapeBase, slot: Int): boolean {
  return readInput(shape, slot, 'loaded');
}

/** Sets whether an image is loaded. @script ShapeBase::setImageLoaded */
export function setImageLoaded(shape: ShapeBase, slot: Int, isLoaded: boolean): boolean {
  return writeInput(shape, slot, 'loaded', isLoaded);
}

/** Whether an image has a target. @script ShapeBase::getImageTarget */
export function getImageTarget(shape: ShapeBase, slot: Int): boolean {
  return readInput(shape, slot, 'target');
}

/** Sets whether an image has a target. @script ShapeBase::setImageTarget */
export function setImageTarget(shape: ShapeBase, slot: Int, hasTarget: boolean): boolean {
  return writeInput(shape, slot, 'target', hasTarget);
}

/** Whether one of an image's 4 generic triggers is on. @script ShapeBase::getImageGenericTrigger */
export function getImageGenericTrigger(shape: ShapeBase, slot: Int, trigger: Int): boolean {
  return readInput(shape, slot, genericInput(trigger));
}

/** Turns one of an image's 4 generic triggers on or off. @script ShapeBase::setImageGenericTrigger */
export function setImageGenericTrigger(shape: ShapeBase, slot: Int, trigger: Int, isOn: boolean): boolean {
  return writeInput(shape, slot, genericInput(trigger), isOn);
}
