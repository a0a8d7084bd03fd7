/** The list of servers that a game's server browser shows. */
import { SERVER_QUERIES } from '../../../net/session/endpoint.js';
import { Network } from '../../../net/session/network.js';
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';
import { describeServer } from './server-info.js';

export const feature: Feature = {
  name: 'server-query',
  bindings,
  onDemand: { topics: [SERVER_QUERIES] },
  install(console) {
    console.service(Network).describeServer = (): string => JSON.stringify(describeServer(console));
  },
};
