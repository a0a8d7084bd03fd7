/** Records what a client is shown, and plays it back without a server. */
import { Gaps } from '../../../console/checker/gaps.js';
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = {
  name: 'demos',
  bindings,
  install(console) {
    console.service(Gaps).provideCallbacks('GameConnection::onDemoPlaybackComplete');
  },
};
