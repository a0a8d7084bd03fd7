/** The build replaces `feature-code.ts` with this module for Node. */
import { readFileSync } from 'node:fs';
import { FeatureChunks } from './feature-chunks.js';

export const featureCode = new FeatureChunks((url) => readFileSync(url, 'utf8'));
