/** Terrain from height maps: Torque's .ter files, and PNG images. */
import { Gaps, type Gap } from '../../../console/checker/gaps.js';
import { expandPath } from '../../../console/files/paths.js';
import { messageOf } from '../../../console/base/errors.js';
import type { ScriptConsole } from '../../../console/script-console.js';
import type { Feature } from '../../kernel/feature.js';
import { bindings } from './bindings.generated.js';
import { readTer, TER_FILE } from './ter-format.js';

export const feature: Feature = {
  name: 'terrain',
  bindings,
  onDemand: true,
  install(console) {
    const gaps = console.service(Gaps);
    gaps.ignoreFields('TerrainBlock', 'baseTexSize', 'Layers are blended as they are drawn, at their full sharpness.');
    gaps.ignoreFields('TerrainBlock', 'lightMapSize', 'Terrain is lit as it is drawn, and has no light map.');
    gaps.ignoreFields(
      'TerrainMaterial',
      'normalMap parallaxScale',
      'Terrain is lit by the slope of its triangles alone.',
    );
    gaps.inspect('TerrainBlock', (block) =>
      checkFile(console, expandPath(block.field('terrainFile') ?? '', block.path)),
    );
  },
};

function checkFile({ files }: ScriptConsole, path: string): Gap[] {
  try {
    if (TER_FILE.test(path) && files.isFile(path)) readTer(files.read(path), path);
    return [];
  } catch (error) {
    return [{ kind: 'file', name: path, reason: `Flat ground stands in for it, because ${messageOf(error)}.` }];
  }
}
