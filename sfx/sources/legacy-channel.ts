import { toText } from '../../console/base/value.js';
import type { SimObject } from '../../console/sim/sim-object.js';

/**
 * The name of the source group that a numbered `channel` stands for, or "". Torque's older games have that field in
 * place of `sourceGroup`, and Torque asks a function of their core scripts what it means.
 */
export function groupOfLegacyChannel(object: SimObject): string {
  const { console } = object;
  const channel = object.getField('channel');
  return channel === '' ? '' : (console.sim.find(toText(console.call('sfxOldChannelToGroup', channel)))?.name ?? '');
}
