/**
 * How an engine gets the code of a stock feature. From the sources, all of it is simply imported. The build replaces
 * this module with one of `platform/feature-code-*.ts`, which load each feature from files of its own.
 */
import type { FeatureCode } from '../kernel/feature.js';
import { STOCK_FEATURES } from './features.generated.js';

export const featureCode: FeatureCode = {
  prefetch: () => Promise.resolve(),
  load(name) {
    const feature = STOCK_FEATURES.find((each) => each.name === name);
    if (!feature) throw new Error('it is not a stock feature');
    return feature;
  },
};
