import { toText } from '../../console/base/value.js';
import type { SimObject } from '../../console/sim/sim-object.js';

/**
 * The name of the source group for an object's numbered `channel`, or "". Older Torque games use that field instead of
 * `sourceGroup`, and map it with a function in their core scripts.
 */
export function groupOfLegacyChannel(object: SimObject): string {
  const { console } = object;
  const channel = object.getField('channel');
  return channel === '' ? '' : (console.sim.find(toText(console.call('sfxOldChannelToGroup', channel)))?.name ?? '');
}
