import { mClamp } from '../../../console/library/math.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';
import type { Amount } from '../../math/field-types.js';

/** Above 1, the view stays white for a while before it starts to clear. */
export const MAX_WHITE_OUT = 1.5;

/** @service */
export class FlashSettings extends Subsystem {
  /** How much of a damage flash fades in a tick. @script $SB::DFDec */
  damageFlashDecay: Amount = 0.02;

  /** How much of a white-out fades in a tick. @script $SB::WODec */
  whiteOutDecay: Amount = 0.007;
}

/** A level that falls by the same amount each tick. It is computed from the tick number, so it needs no updates. */
export class Flash {
  private level = 0;
  private setAt = 0;
  private decay = 0;

  constructor(private readonly most: number) {}

  set(level: number, tick: number, decay: number): void {
    this.level = mClamp(level, 0, this.most);
    this.setAt = tick;
    this.decay = decay;
  }

  levelAt(tick: number): number {
    return Math.max(this.level - (tick - this.setAt) * this.decay, 0);
  }
}
