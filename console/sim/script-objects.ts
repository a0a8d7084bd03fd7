import type { Int } from '../runtime/script-types.js';
import { SimObject } from './sim-object.js';
import { SimGroup } from './sim-set.js';
import type { Tickable } from './ticker.js';

/**
 * An object whose behaviour is all in script.
 * @script
 */
export class ScriptObject extends SimObject {
  /** Called when the object has been created and its fields are set. @script */
  declare readonly onAddCallback: (id: Int) => void;

  /** Called just before the object is deleted. @script */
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
  /** Called when the group has been created, before the objects declared inside it are. @script */
  declare readonly onAddCallback: (id: Int) => void;

  /** Called just before the group is deleted, while its members still exist. @script */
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

  /** Called on every tick, which is every 32 ms. @script */
  declare readonly onProcessTickCallback: () => void;

  /** Called on every frame. `delta` falls from 1 to 0 between two ticks. @script */
  declare readonly onInterpolateTickCallback: (delta: number) => void;

  /** Called on every frame while `callOnAdvanceTime` is true, with the seconds since the last frame. @script */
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

  /** Whether `onProcessTick` and `onInterpolateTick` are being called. @script */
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
