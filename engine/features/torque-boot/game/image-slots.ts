import type { Move } from '../../../game/control/move.js';
import { ShapeMask } from '../../../game/shapes/shape-mask.js';
import type { ShapeBaseImageData } from '../../../game/images/image-data.js';
import { ImageSlots, type ImageRequest } from '../../../game/images/image-slots.js';
import { TorqueImage } from './image.js';

/** Mounts images, and passes a move on to them, in Torque's order. */
export class TorqueImageSlots extends ImageSlots {
  /** A client's triggers are applied every tick, so a held trigger also fires a newly mounted weapon. */
  override pullTriggers({ x, y, z, triggers }: Move, changed: number): void {
    const { controller, pilot, health } = this.owner;
    for (const image of this.mounted.values()) image.setInput('motion', x !== 0 || y !== 0 || z !== 0);
    if (!health.isEnabled) return;
    const counted = (controller ?? pilot) ? ~0 : changed;
    if (counted & 1) this.at(0)?.setInput('trigger', (triggers & 1) !== 0);
    if ((counted & 2) === 0) return;
    if (this.at(1)) this.at(1)?.setInput('trigger', (triggers & 2) !== 0);
    else this.at(0)?.setInput('altTrigger', (triggers & 2) !== 0);
  }

  protected override create(slot: number, data: ShapeBaseImageData): TorqueImage {
    return new TorqueImage(this.owner, slot, data);
  }

  /** The old image is still there for its `onUnmount`, and the new one has entered its states before `onMount`. */
  protected override swap(slot: number, { data, isLoaded, skin }: ImageRequest): void {
    const old = this.at(slot);
    this.waiting.delete(slot);
    if (old?.isMounted && old.data === data) {
      old.skin = skin;
      return this.owner.setMaskBits(ShapeMask.Images);
    }
    if (old?.isMounted) {
      // `onUnmount` may mount another image, and must not be called a second time for this one.
      old.isMounted = false;
      this.notify(old.data, 'onunmount', slot);
    }
    const image = this.put(slot, data);
    if (!image) return;
    image.skin = skin;
    image.setInput('loaded', isLoaded);
    image.enter(0);
    if (image.isMounted) this.notify(data, 'onmount', slot);
  }
}
