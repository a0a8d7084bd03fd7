import { ScriptError } from '../../../console/base/errors.js';
import type { Int } from '../../../console/runtime/script-types.js';
import { Subsystem } from '../../../console/runtime/subsystem.js';

/** @service */
export class PrecisionTimers extends Subsystem {
  private readonly startTimes = new Map<number, number>();
  private nextId = 0;

  /** Starts a timer on the `getRealTime` clock, and returns its id. @script */
  startPrecisionTimer(): Int {
    this.console.stack.reserveEntries(this.startTimes.size + 1);
    this.startTimes.set(this.nextId, this.console.gauges.now());
    return this.nextId++;
  }

  /** Stops a timer, and returns the elapsed milliseconds. @script */
  stopPrecisionTimer(id: Int): Int {
    const start = this.startTimes.get(id);
    if (start === undefined) throw new ScriptError(`no timer ${id} is running`);
    this.startTimes.delete(id);
    return Math.floor(this.console.gauges.now() - start);
  }
}
