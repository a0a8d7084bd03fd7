import type { RenderList } from '../../../gfx/scene/render-list.js';
import type { View } from '../../../gfx/scene/view.js';
import type { UpdateWire } from '../../../net/ghosts/update-wire.js';
import { checkRange } from '../../math/limits.js';
import type { Pose } from '../../math/pose.js';
import type { Move } from '../control/move.js';
import { ShapeMask } from '../shapes/shape-mask.js';
import { ShapeBaseImageData } from './image-data.js';
import type { ImageHolder } from './image-holder.js';
import { MountedImage } from './mounted-image.js';

export const IMAGE_SLOTS = 8;

export interface ImageRequest {
  /** Undefined empties the slot. */
  readonly data: ShapeBaseImageData | undefined;
  readonly isLoaded: boolean;
  readonly skin: string;
}

/** The images that a shape holds. */
export class ImageSlots {
  readonly mounted = new Map<number, MountedImage>();
  /** By slot: the image to mount as soon as the current image's state allows a change. */
  readonly waiting = new Map<number, ImageRequest>();

  constructor(protected readonly owner: ImageHolder) {}

  get needsTick(): boolean {
    return this.mounted.size > 0;
  }

  /** @throws ScriptError */
  at(slot: number): MountedImage | undefined {
    return this.mounted.get(checkRange('an image slot', slot, 0, IMAGE_SLOTS - 1));
  }

  /** @throws ScriptError */
  request(slot: number, request: ImageRequest): void {
    const current = this.at(slot);
    this.waiting.delete(slot);
    if (current?.data === request.data && (!current || current.skin === request.skin)) return;
    this.waiting.set(slot, request);
    // As in Torque, taking an image away never waits.
    if (request.data) this.swapInWaiting(slot);
    else this.swap(slot, request);
  }

  /** Mounts the image that waits for the slot, if the current one allows it. Returns whether it did. */
  swapInWaiting(slot: number): boolean {
    const request = this.waiting.get(slot);
    if (!request || this.at(slot)?.allowsChange === false) return false;
    this.swap(slot, request);
    return true;
  }

  /**
   * On the server: the first two triggers fire the images in the first two slots.
   * @param changed Has a bit for each trigger that has changed.
   */
  pullTriggers({ triggers }: Move, changed: number): void {
    for (let slot = 0; slot < 2; slot++)
      if ((changed >> slot) & 1)
        this.at(slot)?.setInput('trigger', ((triggers >> slot) & 1) === 1 && this.owner.health.isEnabled);
  }

  tick(): void {
    if (this.mounted.size === 0) return;
    for (const image of [...this.mounted.values()]) if (image.isMounted) image.tick();
  }

  submit(list: RenderList, pose: Readonly<Pose>, opacity: number): void {
    for (const image of this.mounted.values()) image.submit(list, pose, opacity);
  }

  submitFirstPerson(list: RenderList, view: View, opacity: number): void {
    for (const image of this.mounted.values()) if (image.data.firstPerson) image.submitFirstPerson(list, view, opacity);
  }

  replicate(wire: UpdateWire): void {
    for (let slot = 0; slot < IMAGE_SLOTS; slot++) {
      const current = this.at(slot);
      const isSent =
        wire.isWriting && current?.data.isNetworked === true && wire.connection.knowsReference(current.data.id);
      const data = wire.dataBlock(current?.data, ShapeBaseImageData);
      if (!wire.isWriting && data !== current?.data) this.put(slot, data);
      // A client that lacks the datablock must still read the image's state, to reach the data after it.
      if (wire.flag(isSent)) (this.at(slot) ?? this.createSpare(slot)).replicate(wire);
    }
  }

  dispose(): void {
    for (const slot of this.mounted.keys()) this.put(slot, undefined);
    this.waiting.clear();
  }

  protected create(slot: number, data: ShapeBaseImageData): MountedImage {
    return new MountedImage(this.owner, slot, data);
  }

  protected notify(data: ShapeBaseImageData | undefined, method: string, slot: number): void {
    const { owner } = this;
    if (data && !owner.isGhost) owner.console.callMethod(data, method, [data.id, owner.id, slot, 0]);
  }

  protected put(slot: number, data: ShapeBaseImageData | undefined): MountedImage | undefined {
    const image = data && !this.owner.isBeingDeleted ? this.create(slot, data) : undefined;
    this.at(slot)?.dispose();
    if (image) this.mounted.set(slot, image);
    else this.mounted.delete(slot);
    this.owner.setMaskBits(ShapeMask.Images);
    this.owner.wake();
    return image;
  }

  protected swap(slot: number, { data, isLoaded, skin }: ImageRequest): void {
    const old = this.at(slot);
    this.waiting.delete(slot);
    this.put(slot, undefined);
    this.notify(old?.data, 'onunmount', slot);
    const image = data && this.put(slot, data);
    if (!image) return;
    image.skin = skin;
    image.setInput('loaded', isLoaded);
    image.setInput('trigger', old?.inputs.has('trigger') ?? false);
    this.notify(data, 'onmount', slot);
    if (image.isMounted) image.enter(0);
  }

  private createSpare(slot: number): MountedImage {
    const spare = this.create(slot, new ShapeBaseImageData(this.owner.console));
    spare.dispose();
    return spare;
  }
}
