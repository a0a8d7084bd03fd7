/** Objects that mark up a mission for its scripts: its area, named places and paths. */
import { Gaps } from '../../../console/checker/gaps.js';
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = {
  name: 'mission-markers',
  bindings,
  onDemand: true,
  install(console) {
    const gaps = console.service(Gaps);
    gaps.provideCallbacks('PlayerData::onEnterMissionArea PlayerData::onLeaveMissionArea');
  },
};
