/** Scripts and art that a server adds to its game, and sends to its clients. */
import { Network } from '../../../net/session/network.js';
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';
import { FileEvent, ModEvent } from './file-events.js';

export const feature: Feature = {
  name: 'mods',
  bindings,
  install(console) {
    console.service(Network).eventTypes.push(FileEvent, ModEvent);
  },
};
