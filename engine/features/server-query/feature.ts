/** The list of servers that a game's server browser shows. */
import { Network } from '../../../net/session/network.js';
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';
import { describeServer } from './server-info.js';

export const feature: Feature = {
  name: 'server-query',
  bindings,
  install(console) {
    console.service(Network).describeServer = (): string => JSON.stringify(describeServer(console));
  },
};
