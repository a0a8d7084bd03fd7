/** Ground from height maps: Torque's .ter files, and pictures. */
import { Gaps } from '../../../console/checker/gaps.js';
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';

export const feature: Feature = {
  name: 'terrain',
  bindings,
  install(console) {
    const gaps = console.service(Gaps);
    gaps.ignoreFields('TerrainBlock', 'baseTexSize', 'Layers are blended as they are drawn, at their full sharpness.');
    gaps.ignoreFields('TerrainBlock', 'lightMapSize', 'Terrain is lit as it is drawn, and has no light map.');
    gaps.ignoreFields(
      'TerrainMaterial',
      'normalMap parallaxScale',
      'Terrain is lit by the slope of its triangles alone.',
    );
  },
};
