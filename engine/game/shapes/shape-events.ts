import { Signal } from '../../../console/base/signal.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { PartOwner } from './part-owner.js';

/** Signals about any `ShapeBase`, for features that add effects to shapes. */
export class ShapeEvents extends Subsystem {
  /** On the server: a shape's damage state has become "Destroyed". It fires before the script's `onDestroyed`. */
  readonly destroyed = new Signal<[shape: PartOwner]>();
}
