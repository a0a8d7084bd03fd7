import { ScriptError } from '../base/errors.js';
import { excerpt } from '../base/escapes.js';
import type { AnyValue, Int } from '../runtime/script-types.js';
import { toText } from '../base/value.js';
import type { ScriptConsole } from '../script-console.js';
import type { Scheduler } from '../sim/scheduler.js';
import type { SimObject } from '../sim/sim-object.js';

/**
 * Calls a function after `delay` milliseconds, and returns the event's id for `cancel`. The event is cancelled if the
 * object `owner` is deleted first. Pass 0 for no owner.
 * @script
 */
export function schedule(
  console: ScriptConsole,
  delay: number,
  owner: AnyValue,
  functionName: string,
  ...args: AnyValue[]
): Int {
  const isOwned = owner !== 0 && owner !== '0' && owner !== '';
  const object = isOwned ? findOwner(console, owner) : undefined;
  return isOwned && !object ? 0 : post(console, delay, object, () => console.callByName(functionName, args));
}

/**
 * Calls a method after some milliseconds, unless the object is deleted first. Returns the event's id.
 * @script SimObject::schedule
 */
export function scheduleMethod(object: SimObject, delay: number, method: string, ...args: AnyValue[]): Int {
  return post(object.console, delay, object, () => object.console.callMethodByName(object, method, args));
}

function findOwner({ sim, dialect }: ScriptConsole, reference: AnyValue): SimObject | undefined {
  const owner = sim.find(reference);
  if (!owner) dialect.tolerate(`there is no SimObject ${excerpt(toText(reference))}`);
  return owner;
}

function post(console: ScriptConsole, delay: number, owner: SimObject | undefined, action: () => void): number {
  if (!Number.isFinite(delay)) throw new ScriptError('the delay is not a finite number');
  console.stack.reserveEntries(console.scheduler.count + 1);
  return console.scheduler.post(delay, owner, action, console.authorship.current);
}

/** Cancels every event scheduled on an object. @script */
export function cancelAll(console: ScriptConsole, object: AnyValue): void {
  const owner = findOwner(console, object);
  if (owner) console.scheduler.cancelAllOf(owner);
}

/** Whether an event from `schedule` has yet to run. @script */
export function isEventPending(scheduler: Scheduler, id: Int): boolean {
  return scheduler.find(id) !== undefined;
}

/** The milliseconds until an event from `schedule` runs, or 0 if it has run or was cancelled. @script */
export function getEventTimeLeft(scheduler: Scheduler, id: Int): Int {
  return (scheduler.find(id)?.dueAt ?? scheduler.now) - scheduler.now;
}

/** The milliseconds since an event was scheduled, or 0 if it has run or was cancelled. @script */
export function getTimeSinceStart(scheduler: Scheduler, id: Int): Int {
  return scheduler.now - (scheduler.find(id)?.postedAt ?? scheduler.now);
}

/** The delay in milliseconds that an event was scheduled with, or 0 if it has run or was cancelled. @script */
export function getScheduleDuration(scheduler: Scheduler, id: Int): Int {
  return getTimeSinceStart(scheduler, id) + getEventTimeLeft(scheduler, id);
}
