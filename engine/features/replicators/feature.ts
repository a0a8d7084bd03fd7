/** Objects that scatter copies of a model or a billboard over the ground. */
import { Gaps } from '../../../console/checker/gaps.js';
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = {
  name: 'replicators',
  bindings,
  onDemand: true,
  install(console) {
    const gaps = console.service(Gaps);
    const editorAids = 'ShowPlacementArea PlacementAreaHeight PlacementColour';
    gaps.ignoreFields('fxShapeReplicator', editorAids, "Only Torque's editor draws the placement area.");
    gaps.ignoreFields('fxFoliageReplicator', editorAids, "Only Torque's editor draws the placement area.");
    gaps.ignoreFields('fxFoliageReplicator', 'UseDebugInfo DebugBoxHeight', 'The culling boxes are not drawn.');
  },
};
