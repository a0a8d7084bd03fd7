/** What the build puts in place of `feature-code.ts` for Node. */
import { readFileSync } from 'node:fs';
import { FeatureChunks } from './feature-chunks.js';

export const featureCode = new FeatureChunks((url) => readFileSync(url, 'utf8'));
