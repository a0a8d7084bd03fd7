/** The build replaces `feature-code.ts` with this module for pages. */
import { FeatureChunks } from './feature-chunks.js';

export const featureCode = new FeatureChunks((url) => {
  const request = new XMLHttpRequest();
  request.open('GET', url, false);
  request.send();
  if (request.status !== 200) throw new Error(`the server answered ${request.status} for ${url.href}`);
  return request.responseText;
});
