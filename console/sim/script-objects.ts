import type { Int } from '../runtime/script-types.js';
import { SimObject } from './sim-object.js';
import { SimGroup } from './sim-set.js';
import type { Tickable } from './ticker.js';

/**
 * An object whose behaviour is all in script.
 * @script
 */
export class ScriptObject extends SimObject {
  /**
   * It has been made, and its fields are set.
   * @script
   */
  declare readonly onAddCallback: (id: Int) => void;

  /**
   * It is about to be deleted.
   * @script
   */
  declare readonly onRemoveCallback: (id: Int) => void;

  override onAdd(): void {
    this.onAddCallback(this.id);
  }

  override onRemove(): void {
    this.onRemoveCallback(this.id);
  }
}

/**
 * A group that tells scripts when it is made and deleted.
 * @script
 */
export class ScriptGroup extends SimGroup {
  /**
   * It has been made. The objects declared inside it come afterwards.
   * @script
   */
  declare readonly onAddCallback: (id: Int) => void;

  /**
   * It is about to be deleted. Its members still exist.
   * @script
   */
  declare readonly onRemoveCallback: (id: Int) => void;

  override onAdd(): void {
    this.onAddCallback(this.id);
  }

  override onRemove(): void {
    this.onRemoveCallback(this.id);
    super.onRemove();
  }
}

/**
 * A script object that is called every tick and every frame.
 * @script
 */
export class ScriptTickObject extends ScriptObject implements Tickable {
  /**
   * Whether `onAdvanceTime` is called.
   * @script
   */
  callOnAdvanceTime: boolean = false;

  private ticksWanted = true;

  /**
   * A tick of 32 ms has passed.
   * @script
   */
  declare readonly onProcessTickCallback: () => void;

  /**
   * A frame has passed. `delta` falls from 1 to 0 between two ticks.
   * @script
   */
  declare readonly onInterpolateTickCallback: (delta: number) => void;

  /**
   * A frame has passed, whether or not the object processes ticks.
   * @script
   */
  declare readonly onAdvanceTimeCallback: (seconds: number) => void;

  override onAdd(): void {
    this.console.ticker.add(this);
    super.onAdd();
  }

  override onRemove(): void {
    super.onRemove();
    this.console.ticker.remove(this);
  }

  /**
   * Starts or stops `onProcessTick` and `onInterpolateTick`.
   * @script
   */
  setProcessTicks(tick: boolean): void {
    this.ticksWanted = tick;
  }

  /**
   * Whether it receives ticks.
   * @script
   */
  isProcessingTicks(): boolean {
    return this.ticksWanted;
  }

  processTick(): void {
    if (this.ticksWanted) this.onProcessTickCallback();
  }

  advanceFrame(seconds: number, fraction: number): void {
    if (this.ticksWanted) this.onInterpolateTickCallback(1 - fraction);
    if (this.callOnAdvanceTime) this.onAdvanceTimeCallback(seconds);
  }
}
