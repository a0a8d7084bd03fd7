/** Records what a client is shown, and plays it back without a server. Other features add to that with `DemoChannels`. */
import { DemoChannels } from '../../game/demo-channels.js';
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';
import { COMMAND_CHANNEL, FLASH_CHANNEL, VIEW_CHANNEL } from './connection-channels.js';

export const feature: Feature = {
  name: 'demos',
  bindings,
  onDemand: true,
  install(console) {
    for (const channel of [COMMAND_CHANNEL, VIEW_CHANNEL, FLASH_CHANNEL]) console.service(DemoChannels).add(channel);
  },
};
