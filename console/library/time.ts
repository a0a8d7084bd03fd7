import type { Int } from '../runtime/script-types.js';
import type { ScriptConsole } from '../script-console.js';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

/** The game time in milliseconds since the engine started. It does not advance while a script runs. @script */
export function getSimTime(console: ScriptConsole): Int {
  return console.scheduler.now;
}

/**
 * The real time in milliseconds, from an arbitrary start. It advances while a script runs, so it can time code.
 * @script
 */
export function getRealTime(console: ScriptConsole): Int {
  return Math.floor(console.gauges.now());
}

/** The local date and time, as "month/day/year hour:minute:second". @script */
export function getLocalTime(): string {
  return formatLocalTime(Date.now());
}

export function formatLocalTime(milliseconds: number): string {
  const date = new Date(milliseconds);
  const clock = [date.getHours(), date.getMinutes(), date.getSeconds()].map((part) => String(part).padStart(2, '0'));
  return `${date.getMonth() + 1}/${date.getDate()}/${date.getFullYear()} ${clock.join(':')}`;
}

/** The English name of month 1 to 12. @script */
export function monthNumToStr(month: Int, abbreviate: boolean = false): string {
  return MONTHS[month - 1]?.slice(0, abbreviate ? 3 : undefined) ?? '';
}

/** The English name of a day, from 0 for Sunday. @script */
export function weekdayNumToStr(day: Int, abbreviate: boolean = false): string {
  return WEEKDAYS[day]?.slice(0, abbreviate ? 3 : undefined) ?? '';
}
